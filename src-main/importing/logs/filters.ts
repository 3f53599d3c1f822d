import type { RowFilter } from '../../../src-shared/logs/reading';
import type { Findings } from './findings';
import type { Table } from './read-table';
import { findColumn } from './roles';
import { sampleOf, tally } from './tally';

/** The values in a sample of a column, commonest first. */
export function commonValues({ grid, rows }: Table, column: number, size = 2000): string[] {
  return tally(Array.from(sampleOf(rows, size), (row) => grid.cell(row, column))).map(([value]) => value);
}

/** Tests a row for the filter's value, whether or not it is negated. Case counts only if some row has the value exactly. */
export function matcherOf(
  findings: Findings,
  option: 'where' | 'hungUp',
  filter: RowFilter,
): { column: number; hasValue: (row: number) => boolean } {
  const { grid, rows } = findings.table;
  const column = findColumn(findings, option, filter.column);
  const wanted = filter.value.trim();
  const isExact = rows.some((row) => grid.cell(row, column) === wanted);
  const fold = (text: string): string => (isExact ? text : text.normalize('NFKC').toLowerCase());
  const folded = fold(wanted);
  return { column, hasValue: (row) => fold(grid.cell(row, column)) === folded };
}
