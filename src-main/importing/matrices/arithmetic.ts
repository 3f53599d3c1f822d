import { refuse } from '../../../src-shared/errors';
import { multiply, range } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import { quote } from '../../../src-shared/words/format';
import type { Dialect } from './source';
import { exact, height, isScalar, matrixOf, numbers, shapeOf, transposed, width, WRITE_OUT } from './values';
import type { Entry, Numbers } from './values';

/** Where an operation stands. `spend` counts the entries that it handles, and refuses once a text has had its share. */
export interface Context {
  place: string;
  dialect: Dialect;
  spend: (entries: number) => void;
}

type EntryAt = (i: number, j: number) => Entry;

export function build(rows: number, columns: number, entry: EntryAt, context: Context): Numbers {
  if (rows * columns > 2 * LIMITS.phases ** 2)
    refuse(context.place, `A ${rows} × ${columns} matrix is too large. Give at most ${LIMITS.phases} phases.`);
  if (![rows, columns].every((size) => Number.isInteger(size) && size > 0))
    refuse(context.place, `${rows} × ${columns} is no size for a matrix. ${WRITE_OUT}`);
  context.spend(rows * columns);
  return numbers(range(rows).map((i) => range(columns).map((j) => entry(i, j))));
}

export function transpose(value: Numbers, context: Context): Numbers {
  context.spend(height(value) * width(value));
  return value.flat && context.dialect === 'python' ? value : numbers(transposed(value.rows));
}

const ENTRYWISE: Record<string, (a: Entry, b: Entry) => Entry> = {
  '+': (a, b) => exact(a.value + b.value),
  '-': (a, b) => exact(a.value - b.value),
  '*': (a, b) => ({
    value: a.value * b.value,
    rounding: Math.abs(a.value) * b.rounding + Math.abs(b.value) * a.rounding,
  }),
  '/': (a, b) => ({ value: a.value / b.value, rounding: a.rounding / Math.abs(b.value) }),
  '^': (a, b) => exact(a.value ** b.value),
};

function mismatch(operator: string, a: Numbers, b: Numbers, { place }: Context): never {
  refuse(place, `${quote(operator)} between ${shapeOf(a)} and ${shapeOf(b)} is not understood. ${WRITE_OUT}`);
}

function product(a: Numbers, b: Numbers, context: Context): Numbers {
  const right = b.flat && width(a) > 1 && context.dialect !== 'matlab' ? numbers(transposed(b.rows)) : b;
  if (width(a) !== height(right)) mismatch('*', a, b, context);
  context.spend((height(a) * width(a) * width(right)) / 10 + height(a) * width(right));
  const result = multiply(matrixOf(a), matrixOf(right)).map((row) => row.map(exact));
  return context.dialect === 'python' && (a.flat || b.flat)
    ? { ...numbers([result.flat()]), flat: true }
    : numbers(result);
}

export function operate(operator: string, a: Numbers, b: Numbers, context: Context): Numbers {
  const { dialect, place } = context;
  if (operator === '@' || operator === '%*%') return product(a, b, context);
  if (dialect === 'python' && ((a.literal && (b.literal || isScalar(b))) || (b.literal && isScalar(a))))
    refuse(place, `${quote(operator)} joins or repeats a Python list. For arithmetic, put the list in np.array().`);
  const neitherScalar = !isScalar(a) && !isScalar(b);
  if (operator === '*' && neitherScalar && dialect === 'matlab') return product(a, b, context);
  // Entry by entry in R and for NumPy's arrays, but matrix algebra in MATLAB and for np.matrix.
  const isAlgebra =
    (operator === '*' && neitherScalar) ||
    (operator === '/' && !isScalar(b)) ||
    (/^(\^|\*\*)$/.test(operator) && !(isScalar(a) && isScalar(b)));
  const onArrays = dialect === 'r' || (dialect === 'python' && [a, b].every((value) => value.flat));
  if (isAlgebra && !onArrays) mismatch(operator, a, b, context);
  if (neitherScalar && shapeOf(a) !== shapeOf(b)) mismatch(operator, a, b, context);
  const apply = ENTRYWISE[operator === '**' ? '^' : operator.replace('.', '')];
  const at = (value: Numbers, i: number, j: number): Entry => (isScalar(value) ? value.rows[0][0] : value.rows[i][j]);
  const shape = isScalar(a) ? b : a;
  const result = build(height(shape), width(shape), (i, j) => apply(at(a, i, j), at(b, i, j)), context);
  return { ...result, flat: shape.flat };
}
