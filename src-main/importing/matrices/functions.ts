import { refuse } from '../../../src-shared/errors';
import { sum } from '../../../src-shared/laws/matrix';
import { quote } from '../../../src-shared/words/format';
import { build, operate, transpose, type Context } from './arithmetic';
import { sideBySide } from './brackets';
import { cellValue } from './cells';
import { exact, flat, height, isScalar, isVector, matrixOf, needNumbers, numbers, rectangular } from './values';
import { scalar, transposed, unread, width, WRITE_OUT, type Entry, type Item } from './values';
import type { Numbers, Value } from './values';

/** Gives undefined for a use that it does not know. */
type Builder = (given: Numbers[], context: Context) => Numbers | undefined;

/** These only hold their arguments together. */
const CONTAINERS = /^(list|dict|struct)$/;
/** So do the toolboxes' constructors, but `map` also applies a function to a list. */
const CONSTRUCTORS = /^(m?map|[ag]?ph)$/i;
/** These, and the named arguments below, change how numbers are stored and not what they are. */
const CONVERSIONS = /^(array|asarray|mat|[mM]atrix|as\.matrix|float|N)$/;
const STORAGE_OPTIONS = /^(dtype|dimnames|sparse)$/;
const MODULE = /^(np|numpy|ml|math)\./;
/** The functions whose arguments may be named. Those of `c`, `rbind` and `cbind` only label the entries. */
const PARAMETERS = new Map([
  ['matrix', ['data', 'nrow', 'ncol', 'byrow']],
  ['diag', ['x', 'nrow']],
  ['sum', ['x', 'axis']],
]);

const byColumn = (value: Numbers): Entry[] => transposed(value.rows).flat();
const column = (entries: Entry[]): Numbers => numbers(transposed([entries]));
const sizesOf = (values: Numbers[]): number[] => values.flatMap((value) => matrixOf(value).flat());
const sumsOf = (rows: Entry[][]): Entry[] => rows.map((row) => exact(sum(row.map(({ value }) => value))));
const single = (value: Numbers | undefined): number | undefined =>
  value && (isScalar(value) ? value.rows[0][0].value : NaN);

function fill(entries: Entry[], [rows, columns]: number[], byRow: boolean, context: Context): Numbers {
  if (entries.length !== 1 && entries.length !== rows * columns)
    refuse(context.place, `${entries.length} numbers do not fill a ${rows} × ${columns} matrix. Give every entry.`);
  return build(rows, columns, (i, j) => entries[(byRow ? i * columns + j : j * rows + i) % entries.length], context);
}

/** R fills a matrix column by column unless it is told otherwise. */
const matrixOfR: Builder = ([data, nrow, ncol, byrow], context) => {
  if (!nrow && !ncol && !data.flat) return data;
  const entries = byColumn(data);
  const rows = single(nrow) ?? entries.length / (single(ncol) ?? 1);
  return fill(entries, [rows, single(ncol) ?? entries.length / rows], Boolean(single(byrow)), context);
};

/** `np.matrix("1 2; 3 4")` */
function matrixOfText(text: string, place: string): Numbers {
  const entry = (cell: string): Entry => cellValue(cell) ?? refuse(place, `${quote(cell)} is no number. Correct it.`);
  const rows = text.split(';').map((row) => row.match(/[^\s,[\]]+/g)?.map(entry) ?? []);
  return rectangular(rows, place);
}

const diagonal: Builder = ([value, size], context) => {
  if (size && (context.dialect !== 'r' || !isVector(value))) return undefined;
  if (!isVector(value)) {
    const entries = value.rows.slice(0, width(value)).map((row, i) => row[i]);
    return context.dialect === 'matlab' ? column(entries) : flat(entries);
  }
  // In R, diag(3) is the identity.
  const isIdentity = context.dialect === 'r' && isScalar(value) && !size;
  const entries = isIdentity ? [exact(1)] : value.rows.flat();
  const phases = single(isIdentity ? value : size) ?? entries.length;
  if (entries.length > 1 && entries.length !== phases) return undefined;
  return build(phases, phases, (i, j) => (i === j ? entries[i % entries.length] : exact(0)), context);
};

function constant(entry: (i: number, j: number) => number, isSquare = false): Builder {
  return (given, context) => {
    const sizes = sizesOf(given);
    const isFlat = context.dialect === 'python' && sizes.length === 1 && !isSquare;
    const result = build(isFlat ? 1 : sizes[0], sizes[1] ?? sizes[0], (i, j) => exact(entry(i, j)), context);
    return sizes.length > 2 ? undefined : { ...result, flat: isFlat };
  };
}

const reshape: Builder = ([value, ...rest], context) => {
  const byRow = context.dialect === 'python';
  const entries = byRow ? value.rows.flat() : byColumn(value);
  const sizes = sizesOf(rest).map((size, i, all) => (size === -1 ? entries.length / all[1 - i] : size));
  return sizes.length === 2 ? fill(entries, sizes, byRow, context) : undefined;
};

const total: Builder = ([value, axis], { dialect }) => {
  if (!axis) return isVector(value) || dialect === 'r' ? flat(sumsOf([value.rows.flat()])) : undefined;
  const dimension = dialect === 'r' ? 0 : (single(axis) ?? 0) + Number(dialect === 'python');
  if (dimension === 1) return flat(sumsOf(transposed(value.rows)));
  return dimension === 2 ? (dialect === 'python' ? flat : column)(sumsOf(value.rows)) : undefined;
};

function unary(apply: (value: Numbers, context: Context) => Numbers): Builder {
  return (given, context) => (given.length === 1 ? apply(given[0], context) : undefined);
}

const FUNCTIONS = new Map(
  Object.entries<Builder>({
    c: (given) => flat(given.flatMap(byColumn)),
    rbind: (given, { place }) => rectangular(given.map(({ rows }) => rows).flat(), place),
    cbind: (given, context) =>
      numbers(
        sideBySide(
          given.map((each) => (each.flat ? column(each.rows[0]) : each)),
          context,
        ),
      ),
    t: unary((value, context) => (value.flat ? numbers(value.rows) : transpose(value, context))),
    sqrt: unary((value, context) => operate('.^', value, scalar(0.5), context)),
    copy: unary((value, context) => operate('*', { ...value, literal: false }, scalar(1), context)),
    rowSums: unary(({ rows }) => flat(sumsOf(rows))),
    zeros: constant(() => 0),
    ones: constant(() => 1),
    eye: constant((i, j) => Number(i === j), true),
    matrix: matrixOfR,
    diag: diagonal,
    sum: total,
    reshape,
  }),
);

/** The arguments in the order of the function's parameters, matched as R does. None if any is left over. */
function matched(name: string, given: Item[]): (Item | undefined)[] {
  const unnamed = given.filter((item) => !item.name);
  const items = PARAMETERS.get(name)?.map((key) => given.find((item) => item.name === key) ?? unnamed.shift());
  const found = items ?? (/^(c|[rc]bind)$/.test(name) ? given : unnamed);
  return found.filter(Boolean).length === given.length ? found : [];
}

export function callFunction(fullName: string, items: Item[], context: Context): Value {
  const { place, dialect } = context;
  const name = fullName.replace(MODULE, '').replace(/^Matrix$/, 'matrix');
  if (CONTAINERS.test(name) || (CONSTRUCTORS.test(name) && items.every(({ value }) => value.kind === 'numbers'))) {
    const fields = items.flatMap(({ value }, i) =>
      name === 'struct' && i % 2 === 0 && value.kind === 'text' && items[i + 1]
        ? [{ name: value.text, value: items[i + 1].value }]
        : [],
    );
    return { kind: 'list', items: fields.length ? fields : items };
  }
  const given = items.filter((item) => !STORAGE_OPTIONS.test(item.name));
  const only = given.length === 1 ? given[0].value : undefined;
  const isFromPython = dialect === 'python' || only?.kind !== 'numbers' || only.literal;
  if (only && CONVERSIONS.test(name) && (name !== 'matrix' || isFromPython)) {
    if (only.kind !== 'numbers') return only.kind === 'text' ? matrixOfText(only.text, place) : only;
    return { ...only, literal: false, flat: only.flat && !name.includes('mat') };
  }
  const builder = name === 'matrix' && dialect === 'python' ? undefined : FUNCTIONS.get(name);
  const values = builder ? matched(name, given).map((item) => item && needNumbers(item.value, place)) : [];
  for (const value of values) context.spend(value ? height(value) * width(value) : 0);
  const result = values[0] && builder?.(values as Numbers[], context);
  return result ?? unread(place, `This call of ${quote(fullName)} is not understood. ${WRITE_OUT}`);
}
