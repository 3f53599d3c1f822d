import type { Marks, RowFilter } from '../../../src-shared/logs/reading';
import { quote } from '../../../src-shared/words/format';
import { ask, listNames, type Findings } from './findings';
import type { Table } from './read-table';
import { findColumn } from './roles';
import { sampleOf, tally } from './tally';

const MOST_ROWS_LISTED = 100_000;

/** The values in a sample of a column, commonest first. */
export function commonValues({ grid, rows }: Table, column: number, size = 2000): string[] {
  return tally(Array.from(sampleOf(rows, size), (row) => grid.cell(row, column))).map(([value]) => value);
}

/** Tests a row for the filter's value, whether or not it is negated. Case counts only if some row has the value exactly. */
export function matcherOf(
  findings: Findings,
  option: 'where' | Marks,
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

/** A row is marked if it has any of the values, and none of the negated ones. */
export function rowTest(findings: Findings, option: Marks, marks: RowFilter[]): (row: number) => boolean {
  const { table } = findings;
  const tests = marks.map((mark) => {
    const { column, hasValue } = matcherOf(findings, option, mark);
    if (!table.rows.some(hasValue)) {
      const values = listNames(commonValues(table, column, MOST_ROWS_LISTED));
      ask(option, `No row has ${quote(mark.value)} in ${findings.nameOf([column])}. That column has ${values}.`);
    }
    return hasValue;
  });
  const [wanted, barred] = [false, true].map((negated) => tests.filter((_, i) => !!marks[i].negated === negated));
  return (row) => (!wanted.length || wanted.some((has) => has(row))) && !barred.some((has) => has(row));
}
