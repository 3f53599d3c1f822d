import { InputError, refuse, type Problem } from '../../../src-shared/errors';
import { range, sum, type Matrix } from '../../../src-shared/laws/matrix';
import { plural, quote } from '../../../src-shared/words/format';

/** `rounding` is how far printing may have moved the value: 0 for one that was typed or computed. */
export interface Entry {
  value: number;
  rounding: number;
}

/** A `flat` row is a vector of R or NumPy, which is neither a row nor a column. A `literal` is bare brackets. */
export interface Numbers {
  kind: 'numbers';
  rows: Entry[][];
  flat?: boolean;
  literal?: boolean;
}

export interface Item {
  name: string;
  value: Value;
}

/** What was not understood. It is an error only once a law needs it. */
export interface Unread {
  kind: 'unread';
  problem: Problem;
}

export type Value = Numbers | Unread | { kind: 'list'; items: Item[] } | { kind: 'text'; text: string };

export const WRITE_OUT = 'Write the numbers out, or print the finished matrices and paste those.';

export const TOO_MUCH = 'The text holds far more than the matrices of a law. Give only those.';

export const exact = (value: number): Entry => ({ value, rounding: 0 });
export const numbers = (rows: Entry[][]): Numbers => ({ kind: 'numbers', rows });
export const flat = (entries: Entry[]): Numbers => ({ kind: 'numbers', rows: [entries], flat: true });
export const scalar = (value: number): Numbers => flat([exact(value)]);
export const unread = (path: string, message: string): Unread => ({ kind: 'unread', problem: { path, message } });
export const height = ({ rows }: Numbers): number => rows.length;
export const width = ({ rows }: Numbers): number => rows[0].length;
export const isScalar = (value: Numbers): boolean => height(value) === 1 && width(value) === 1;
export const isVector = (value: Numbers): boolean => height(value) === 1 || width(value) === 1;
export const shapeOf = (value: Numbers): string => `${height(value)} × ${width(value)}`;
export const matrixOf = ({ rows }: Numbers): Matrix => rows.map((row) => row.map(({ value }) => value + 0));
export const transposed = <T>(rows: T[][]): T[][] => rows[0].map((_, column) => rows.map((row) => row[column]));

export const isGenerator = (value: Value): boolean =>
  value.kind === 'numbers' && height(value) === width(value) && value.rows.some((row, i) => row[i].value < 0);

/** Like D0 and S, and unlike D0 + D1 or its transpose, it loses more than `share` of some phase's rate. */
export const isSubgenerator = (value: Numbers, share: number): boolean =>
  isGenerator(value) &&
  [matrixOf(value), transposed(matrixOf(value))].every((rows) => rows.some((row, i) => sum(row) < share * row[i]));

/** Matrices saved as one table: above or beside each other, or a vector above or below a matrix. */
export function blocksOf(value: Numbers): Numbers[] {
  const { rows } = value;
  const [tall, wide] = [height(value), width(value)];
  if (wide % tall === 0)
    return range(wide / tall).map((k) => numbers(rows.map((row) => row.slice(k * tall, (k + 1) * tall))));
  if (tall % wide === 0) return range(tall / wide).map((k) => numbers(rows.slice(k * wide, (k + 1) * wide)));
  const cut = rows[0][0].value < 0 ? wide : 1;
  return tall === wide + 1 ? [numbers(rows.slice(0, cut)), numbers(rows.slice(cut))] : [value];
}

/** Fewer decimals than any tool prints were typed, and are meant exactly. */
const PRINTED_DECIMALS = 4;

export function entryOf(written: string): Entry {
  const [mantissa, exponent = '0'] = written.split(/[ed]|\*\^/i);
  const decimals = mantissa.split('.')[1]?.length ?? 0;
  return {
    value: Number(`${mantissa}e${exponent}`),
    rounding: decimals < PRINTED_DECIMALS ? 0 : 0.5 * 10 ** (Number(exponent) - decimals),
  };
}

export function needNumbers(value: Value, place: string): Numbers {
  if (value.kind === 'unread') throw new InputError([value.problem]);
  if (value.kind === 'text') refuse(place, `${quote(value.text)} is not a number. Put a finite number in its place.`);
  if (value.kind === 'list') refuse(place, `A list stands where numbers belong. ${WRITE_OUT}`);
  return value;
}

export function rectangular(rows: Entry[][], place: string): Numbers {
  if (!rows[0]?.length) refuse(place, 'The matrix is empty. Give its entries.');
  const odd = rows.findIndex((row) => row.length !== rows[0].length);
  if (odd < 0) return numbers(rows);
  const count = plural(rows[odd].length, 'entry', 'entries');
  refuse(place, `Row ${odd + 1} has ${count}, but row 1 has ${rows[0].length}. Give every row in full, zeros too.`);
}

/** The result, or the refusal kept for later. */
export function attempt(read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { kind: 'unread', problem: error.problems[0] };
  }
}

/** Whether the two hold the same numbers, as far as their printed decimals tell. */
export function agree(a: Value, b: Value): boolean {
  if (a.kind !== 'numbers' || b.kind !== 'numbers') return a === b;
  if (height(a) * width(a) !== height(b) * width(b)) return false;
  const columns = width(b);
  const other = (index: number): Entry => b.rows[Math.floor(index / columns)][index % columns];
  const isNear = (x: Entry, y: Entry): boolean =>
    Math.abs(x.value - y.value) <= 1.001 * Math.max(x.rounding, y.rounding);
  return a.rows.every((row, i) => row.every((entry, j) => isNear(entry, other(i * row.length + j))));
}
