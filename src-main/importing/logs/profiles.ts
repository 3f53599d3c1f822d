import type { NumberUnit } from '../../../src-shared/time';
import { kindOf, parseNumber, type CellKind } from './cells';
import { meaningsOf, unitOfHeader, type Meaning } from './headers';
import type { Table } from './read-table';
import { StampParser } from './stamps';
import { shareOf, tally } from './tally';
import { numberFormOf } from './time-column';

export interface ColumnProfile {
  index: number;
  name: string;
  meanings: Set<Meaning>;
  unit: NumberUnit | null;
  /** What most of its values are. Numbers that stand for dates count as dates. */
  kind: CellKind;
  /** The cells of the sample that are not missing. */
  cells: string[];
}

/** Whether the name of a column or a moment has any of these meanings. */
export const means = ({ meanings }: { meanings: Set<Meaning> }, ...any: Meaning[]): boolean =>
  any.some((meaning) => meanings.has(meaning));

export const numbersIn = ({ cells }: ColumnProfile): number[] => cells.map((cell) => parseNumber(cell, '.'));

export function isNamedAsSpan(column: ColumnProfile): boolean {
  if (means(column, 'duration', 'length', 'gaps', 'mean')) return true;
  if (means(column, 'start', 'end')) return false;
  return means(column, 'service', 'notService') || (column.unit !== null && !means(column, 'hour'));
}

/** Numbers are times if the header says so or, failing a telling header, if they are Unix times in order. */
function kindOfNumbers(column: ColumnProfile, hasHeader: boolean): CellKind {
  const { meanings, cells } = column;
  const form = numberFormOf(cells);
  if (!form || means(column, 'duration', 'length', 'gaps', 'id')) return 'number';
  const values = numbersIn(column).filter((value) => value > 0);
  const isNamed =
    means(column, 'time', 'start', 'end') ||
    (form === 'serial' && means(column, 'month', 'week') && !means(column, 'count'));
  const rising = shareOf(values.slice(1), (value, i) => value >= values[i]);
  if (form === 'digits') {
    const isDate = isNamed ? !meanings.has('service') || cells[0].length > 6 : !hasHeader && rising > 0.9;
    return !isDate ? 'number' : cells[0].length > 8 ? 'stamp' : 'date';
  }
  if (form === 'serial') {
    const isWhole = values.every(Number.isInteger);
    const isFine = shareOf(cells, (cell) => /[.,]\d{4}/.test(cell)) > 0.8;
    return isNamed || isFine || (!isWhole && rising > 0.9) ? (isWhole ? 'date' : 'stamp') : 'number';
  }
  return isNamed || (!meanings.has('user') && (rising > 0.8 || rising < 0.1)) ? 'stamp' : 'number';
}

export function profile(table: Table, rows: Int32Array, index: number): ColumnProfile {
  const stamps = new StampParser();
  const all = Array.from(rows, (row) => table.grid.cell(row, index));
  const allKinds = all.map((cell) => kindOf(cell, stamps));
  const kinds = allKinds.filter((kind) => kind !== 'missing');
  const name = table.columns[index];
  const header = table.hasHeader ? name : '';
  const cells = all.filter((_, i) => allKinds[i] !== 'missing');
  // A column with many unreadable values is still taken for what the others are, so that the fault is reported.
  const [[commonest] = ['text' as const]] = tally(kinds.filter((kind) => kind !== 'text'));
  const kind = !kinds.length ? 'missing' : shareOf(kinds, (other) => other === 'text') > 0.6 ? 'text' : commonest;
  const column = {
    index,
    name,
    meanings: meaningsOf(header),
    unit: unitOfHeader(header),
    kind,
    cells,
  } as ColumnProfile;
  if (kind === 'number') column.kind = kindOfNumbers(column, table.hasHeader);
  if (kind === 'date' && kinds.includes('stamp')) column.kind = 'stamp';
  if (kind === 'clock' && shareOf(kinds, (other) => other === 'span') > 0.02) column.kind = 'span';
  // Some exports write a date with a clock of midnight, and a time of day with a date of 1899.
  if (kind === 'stamp' && cells.every((cell) => !stamps.parse(cell) || !stamps.clock)) column.kind = 'date';
  if (kind === 'stamp' && cells.every((cell) => /\b(?:1899|1900)\b/.test(cell))) column.kind = 'clock';
  if (
    column.meanings.has('hour') &&
    cells.length &&
    shareOf(cells, (cell) => /^\d\d?\.[0-5]\d\.[0-5]\d$/.test(cell)) > 0.9
  ) {
    column.kind = 'clock';
  }
  return column;
}
