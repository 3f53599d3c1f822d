import type { LogOptions } from '../../../src-shared/logs/reading';
import { isValue, kindOf } from './cells';
import { GridWriter, quoteCell } from './grid';
import { meaningsOf, plainWords, type Meaning } from './headers';
import { distinctNames } from './layout';
import type { Table } from './read-table';
import { shareOf } from './tally';

const ROWS_CHECKED = 5000;
const MOST_MEASURES = 40;
const RATE = /%|service level|(?:talk|handl\w*|wait) time/i;
/** "Inbound sales" is a queue. */
const WHOLE = /\boffer|^(?:(?:total|all|inbound|incoming|presented|received|calls|contacts|volume) ?)+$/;

/** The rows that agree in all but the measure and its value. */
interface Group {
  row: number;
  values: Map<string, string>;
  isTotal: boolean;
}

/** Outcomes alone add up to the arrivals. Beside the offered calls, a mean or a share, they do not. */
function areMeasures(labels: string[]): boolean {
  const some = (...all: Meaning[]): boolean => labels.some((label) => all.every((each) => meaningsOf(label).has(each)));
  const hasRate = labels.some((label) => RATE.test(label)) || some('mean', 'service') || some('mean', 'notService');
  const hasWhole = labels.some((label) => WHOLE.test(plainWords(label)));
  return hasWhole ? hasRate || some('answered') || some('hungUp') : hasRate && (some('count') || some('answered'));
}

/** The measure is in `column`, and its value in the last one. */
function gather({ grid, columns, totals }: Table, rows: Int32Array, column: number): Map<string, Group> {
  const groups = new Map<string, Group>();
  for (const row of rows) {
    const cells = columns.map((_, at) => grid.cell(row, at));
    const [label, value] = [cells.splice(column, 1)[0], cells.pop() ?? ''];
    let key = cells.map(quoteCell).join('\t');
    // A repeated row stays a row of its own.
    if (groups.get(key)?.values.has(label)) key = `${key}\t${row}`;
    const group = groups.get(key) ?? { row, values: new Map(), isTotal: true };
    group.values.set(label, value);
    group.isTotal &&= totals.has(row);
    groups.set(key, group);
  }
  return groups;
}

/**
 * A report with a row for each measure, such as offered, answered and handling time, rewritten with a column for each. Any other
 * table is returned as it is, and so is one of which the options choose the measure by a filter.
 */
export function withMeasuresAcross(table: Table, { where = [], visit, shape = 'counts' }: LogOptions): Table {
  const { grid, columns, rows } = table;
  const [first, last] = [rows.subarray(0, ROWS_CHECKED), columns.length - 1];
  if (shape !== 'counts' || visit || !table.hasHeader || last < 2 || last > 8) return table;
  const labelsOf = (column: number, some = first): string[] => [
    ...new Set(Array.from(some, (row) => grid.cell(row, column))),
  ];
  const column = columns.findIndex((name, at) => {
    const labels = at < last ? labelsOf(at) : [];
    const isFiltered = where.some((filter) => [plainWords(name), `${at + 1}`].includes(plainWords(filter.column)));
    if (labels.length < 2 || labels.length > MOST_MEASURES || isFiltered || !areMeasures(labels)) return false;
    const hasValues = shareOf([...first], (row) => isValue(kindOf(grid.cell(row, last)))) > 0.5;
    const groups = [...gather(table, first, at).values()];
    return hasValues && shareOf(groups, ({ values }) => values.size > 1) > 0.6;
  });
  if (column < 0) return table;
  const labels = labelsOf(column, rows);
  const kept = [...columns.keys()].filter((at) => at !== column && at !== last);
  const wide = new GridWriter();
  const groups = [...gather(table, rows, column).values()];
  for (const { row, values } of groups) {
    const cells = [...kept.map((at) => grid.cell(row, at)), ...labels.map((label) => values.get(label) ?? '')];
    wide.add(cells.map(quoteCell), grid.lines[row]);
  }
  const names = [...kept.map((at) => columns[at]), ...labels];
  return {
    ...table,
    grid: wide.toGrid(),
    format: `${table.format}, with a row for each measure`,
    columns: distinctNames(names, names.length),
    rows: Int32Array.from(groups.keys()),
    // In a wide table, a measure such as "Average handling time" has passed for a total.
    totals: new Set([...groups.keys()].filter((i) => groups[i].isTotal)),
    wide: table.wide && { ...table.wide, count: undefined },
  };
}
