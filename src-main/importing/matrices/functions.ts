import { refuse } from '../../../src-shared/errors';
import { sum } from '../../../src-shared/laws/matrix';
import { quote } from '../../../src-shared/words/format';
import { build, operate, transpose, type Context } from './arithmetic';
import { sideBySide } from './brackets';
import {
  entryOf,
  exact,
  flat,
  height,
  isScalar,
  isVector,
  matrixOf,
  needNumbers,
  numbers,
  rectangular,
  transposed,
  unread,
  width,
  WRITE_OUT,
  type Entry,
  type Item,
  type Numbers,
  type Value,
} from './values';

/** These only hold their arguments together. */
const CONTAINERS = /^(list|dict|struct)$/;
/** So do the toolboxes' constructors, but `map` also applies a function to a list. */
const CONSTRUCTORS = /^(m?map|[ag]?ph)$/i;
/** These, and the named arguments below, change how numbers are stored and not what they are. */
const CONVERSIONS = /^(array|asarray|asmatrix|mat|matrix|as\.matrix|double|float|float64|full|sparse|N|MatrixForm)$/;
const STORAGE_OPTIONS = /^(dtype|dimnames|sparse|copy)$/;
const MODULE = /^(np|numpy|ml|matlib|numpy\.matlib|sp|sympy|math)\./;

class Call {
  readonly given: Item[];

  constructor(
    readonly name: string,
    items: Item[],
    readonly context: Context,
  ) {
    this.given = items.filter((item) => !STORAGE_OPTIONS.test(item.name));
  }

  refuse(): never {
    refuse(this.context.place, `This use of ${quote(this.name)} is not understood. ${WRITE_OUT}`);
  }

  /** The arguments in the order of `parameters`, matched as R does. Any other argument could change the result. */
  match(...parameters: string[]): (Numbers | undefined)[] {
    const unnamed = this.given.filter((item) => !item.name);
    const matched = parameters.map((name) => this.given.find((item) => item.name === name) ?? unnamed.shift());
    if (matched.filter(Boolean).length !== this.given.length) this.refuse();
    return matched.map((item) => item && this.numbersOf(item));
  }

  all(): Numbers[] {
    return this.given.length ? this.given.map((item) => this.numbersOf(item)) : this.refuse();
  }

  only(): Numbers {
    return this.match('x')[0] ?? this.refuse();
  }

  single(value: Numbers | undefined): number | undefined {
    return value && (isScalar(value) ? value.rows[0][0].value : this.refuse());
  }

  private numbersOf({ value }: Item): Numbers {
    const result = needNumbers(value, this.context.place);
    this.context.spend(height(result) * width(result));
    return result;
  }
}

const byColumn = (value: Numbers): Entry[] => transposed(value.rows).flat();

function fill(call: Call, entries: Entry[], rows: number, columns: number, byRow: boolean): Numbers {
  if (entries.length !== 1 && entries.length !== rows * columns) {
    refuse(
      call.context.place,
      `${entries.length} numbers do not fill a ${rows} × ${columns} matrix. Give one for each entry.`,
    );
  }
  return build(
    rows,
    columns,
    (i, j) => entries[(byRow ? i * columns + j : j * rows + i) % entries.length],
    call.context,
  );
}

/** R fills a matrix column by column unless it is told otherwise. */
function matrixOfR(call: Call): Numbers {
  const [data, nrow, ncol, byrow] = call.match('data', 'nrow', 'ncol', 'byrow');
  if (!data) call.refuse();
  if (!nrow && !ncol && !data.flat) return data;
  const entries = byColumn(data);
  const rows = call.single(nrow) ?? entries.length / (call.single(ncol) ?? 1);
  return fill(call, entries, rows, call.single(ncol) ?? entries.length / rows, Boolean(call.single(byrow)));
}

function matrixOfText(text: string, { place }: Context): Numbers {
  const rows = text.replace(/[[\]]/g, '').split(';');
  const entries = rows.map((row) =>
    (row.match(/[^\s,]+/g) ?? []).map((cell) =>
      Number.isFinite(Number(cell)) && /^[-+.\de]+$/i.test(cell)
        ? entryOf(cell)
        : refuse(place, `${quote(cell)} is not a number. Correct it.`),
    ),
  );
  return rectangular(entries, place);
}

function diagonal(call: Call): Numbers {
  const { context } = call;
  const [value, size] = context.dialect === 'r' ? call.match('x', 'nrow') : [call.only()];
  if (!value) call.refuse();
  if (!isVector(value)) {
    if (size || height(value) !== width(value)) call.refuse();
    const entries = value.rows.map((row, i) => row[i]);
    return context.dialect === 'matlab' ? numbers(transposed([entries])) : flat(entries);
  }
  const entries = value.rows.flat();
  // In R, diag(3) is the identity.
  const isIdentity = context.dialect === 'r' && isScalar(value) && !size;
  const phases = isIdentity ? entries[0].value : (call.single(size) ?? entries.length);
  if (entries.length > 1 && entries.length !== phases) call.refuse();
  return build(
    phases,
    phases,
    (i, j) => (i !== j ? exact(0) : isIdentity ? exact(1) : entries[i % entries.length]),
    context,
  );
}

const sizesOf = (values: Numbers[]): number[] => values.flatMap((value) => matrixOf(value).flat());

function constant(call: Call, entry: (i: number, j: number) => number, isSquare = false): Numbers {
  const sizes = sizesOf(call.all());
  if (sizes.length > 2 || call.given.some((item) => item.name)) call.refuse();
  const isFlat = call.context.dialect === 'python' && sizes.length === 1 && !isSquare;
  const result = build(isFlat ? 1 : sizes[0], sizes[1] ?? sizes[0], (i, j) => exact(entry(i, j)), call.context);
  return { ...result, flat: isFlat };
}

function reshape(call: Call): Numbers {
  const [value, ...rest] = call.all();
  const sizes = sizesOf(rest);
  if (sizes.length !== 2 || call.given.some((item) => item.name)) call.refuse();
  const byRow = call.context.dialect === 'python';
  const entries = byRow ? value.rows.flat() : byColumn(value);
  const [rows, columns] = sizes.map((size, i) => (size === -1 ? entries.length / sizes[1 - i] : size));
  return fill(call, entries, rows, columns, byRow);
}

const sumsOfRows = (rows: Entry[][]): Entry[] => rows.map((row) => exact(sum(row.map(({ value }) => value))));

function total(call: Call): Numbers {
  const { dialect } = call.context;
  const [value, axis] = dialect === 'r' ? [call.only()] : call.match('x', 'axis');
  if (!value) call.refuse();
  if (!axis) return isVector(value) || dialect === 'r' ? flat(sumsOfRows([value.rows.flat()])) : call.refuse();
  const dimension = (call.single(axis) ?? 0) + Number(dialect === 'python');
  if (dimension === 1) return flat(sumsOfRows(transposed(value.rows)));
  if (dimension !== 2) call.refuse();
  return dialect === 'python' ? flat(sumsOfRows(value.rows)) : numbers(transposed([sumsOfRows(value.rows)]));
}

/** R's `dput` writes a matrix so. */
function structure(call: Call): Numbers {
  const [data, sizes] = call.match('.Data', 'dim');
  const [rows, columns, more] = sizes ? sizesOf([sizes]) : [];
  return data && columns && !more ? fill(call, byColumn(data), rows, columns, false) : call.refuse();
}

const asColumn = (value: Numbers): Numbers => (value.flat ? numbers(transposed(value.rows)) : value);

const FUNCTIONS = new Map<string, (call: Call) => Numbers>(
  Object.entries({
    c: (call: Call) => flat(call.all().flatMap(byColumn)),
    rbind: (call: Call) =>
      rectangular(
        call.all().flatMap((value) => value.rows),
        call.context.place,
      ),
    cbind: (call: Call) => numbers(sideBySide(call.all().map(asColumn), call.context)),
    t: (call: Call) => (call.only().flat ? numbers(call.only().rows) : transpose(call.only(), call.context)),
    transpose: (call: Call) => transpose(call.only(), call.context),
    sqrt: (call: Call) => operate('.^', call.only(), flat([exact(0.5)]), call.context),
    zeros: (call: Call) => constant(call, () => 0),
    ones: (call: Call) => constant(call, () => 1),
    eye: (call: Call) => constant(call, (i, j) => Number(i === j), true),
    rowSums: (call: Call) => flat(sumsOfRows(call.only().rows)),
    copy: (call: Call) => operate('*', { ...call.only(), literal: false }, flat([exact(1)]), call.context),
    diag: diagonal,
    sum: total,
    reshape,
    structure,
  }),
);

export function callFunction(fullName: string, items: Item[], context: Context): Value {
  const name = fullName.replace(MODULE, '');
  if (CONTAINERS.test(name) || (CONSTRUCTORS.test(name) && items.every(({ value }) => value.kind === 'numbers'))) {
    const isStruct = name === 'struct' && items.length % 2 === 0;
    const fields = items.flatMap(({ value }, i) =>
      isStruct && i % 2 === 0 && value.kind === 'text' ? [{ name: value.text, value: items[i + 1].value }] : [],
    );
    return { kind: 'list', items: fields.length ? fields : items };
  }
  const call = new Call(fullName, items, context);
  const first = call.given[0]?.value;
  const isFromPython =
    first?.kind === 'text' || (first?.kind === 'numbers' && first.literal) || context.dialect === 'python';
  if (/^matrix$/i.test(name) && !isFromPython) return matrixOfR(call);
  if (CONVERSIONS.test(name) || name === 'Matrix') {
    if (call.given.length === 1 && first.kind === 'text') return matrixOfText(first.text, context);
    if (call.given.length === 1 && first.kind === 'list') return first;
    return { ...call.only(), literal: false, flat: call.only().flat && !/mat/i.test(name) };
  }
  return (
    FUNCTIONS.get(name)?.(call) ??
    unread(context.place, `The function ${quote(fullName)} is not understood. ${WRITE_OUT}`)
  );
}
