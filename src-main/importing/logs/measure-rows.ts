import type { LogOptions, RowFilter } from '../../../src-shared/logs/reading';
import { isAmount, kindOf } from './cells';
import { GridWriter, quoteCell } from './grid';
import { indexOfColumn, plainWords } from './headers';
import { distinctNames } from './layout';
import type { Table } from './read-table';
import { shareOf } from './tally';

const ROWS_CHECKED = 2000;
const MOST_MEASURES = 40;
const MOST_COLUMNS = 9;
const RATE =
  /%|service level|\b(?:aht|asa)\b|(?:talk|handl\w*|wait) time|\b(?:avg|average|mean)\b.*(?:talk|handl|wait|answer|duration)/i;
/** The whole label, since "Special offers" and "Lost property" are queues. */
const countOf = (word: string): RegExp => new RegExp(`^(?:(?:total|number|of|calls|contacts|volume|${word}) ?)+$`);
const OFFERED = countOf('offered|inbound|incoming|presented|received');
const OUTCOME = countOf('answered|handled|abandoned');

const keyOf = (label: string): string => label.normalize('NFKC').toLowerCase().replace(/\.$/, '');

/** The rows that agree in all but the measure and its value. */
interface Group {
  row: number;
  values: Map<string, string>;
  isTotal: boolean;
}

/** Outcomes alone add up to the arrivals. Beside the offered calls, a mean or a share, they do not. */
function areMeasures(labels: string[]): boolean {
  const words = labels.map(plainWords);
  const hasOffered = words.some((label) => OFFERED.test(label));
  const hasOutcome = words.some((label) => OUTCOME.test(label) && !OFFERED.test(label));
  return labels.some((label) => RATE.test(label)) ? hasOffered || hasOutcome : hasOffered && hasOutcome;
}

/** The columns that name a row's measure and hold its value, and the others. */
interface Parts {
  label: number;
  value: number;
  kept: number[];
}

function gather({ grid, totals }: Table, rows: Int32Array, parts: Parts): Group[] {
  const groups = new Map<string, Group>();
  for (const row of rows) {
    const cells = parts.kept.map((at) => grid.cell(row, at));
    const label = keyOf(grid.cell(row, parts.label));
    let key = cells.map(quoteCell).join('\t');
    // A repeated row stays a row of its own.
    if (groups.get(key)?.values.has(label)) key = `${key}\t${row}`;
    const group = groups.get(key) ?? { row, values: new Map(), isTotal: true };
    group.values.set(label, grid.cell(row, parts.value));
    group.isTotal &&= totals.has(row);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** The first spelling of each label. */
function labelsOf({ grid }: Table, rows: Int32Array, column: number): string[] {
  const written = [...new Set(Array.from(rows, (row) => grid.cell(row, column)))];
  const firsts = new Map(written.toReversed().map((label) => [keyOf(label), label]));
  return written.filter((label) => firsts.get(keyOf(label)) === label);
}

function findParts(table: Table, where: RowFilter[]): Parts | undefined {
  const { grid, columns } = table;
  const [rows, all] = [table.rows.subarray(0, ROWS_CHECKED), [...columns.keys()]];
  const isLabel = (at: number): boolean => {
    const isFiltered = where.some(({ column }) => indexOfColumn(columns, column) === at);
    const labels = labelsOf(table, rows, at);
    return !isFiltered && labels.length > 1 && labels.length <= MOST_MEASURES && areMeasures(labels);
  };
  const hasAmounts = (at: number): boolean => shareOf([...rows], (row) => isAmount(kindOf(grid.cell(row, at)))) > 0.5;
  const partsOf = (label: number, value: number): Parts => ({
    label,
    value,
    kept: all.filter((at) => at !== label && at !== value),
  });
  return all
    .filter(isLabel)
    .flatMap((label) => all.filter(hasAmounts).map((value) => partsOf(label, value)))
    .findLast((parts) => shareOf(gather(table, rows, parts), ({ values }) => values.size > 1) > 0.6);
}

/**
 * A report with a row for each measure, such as offered, answered and handling time, rewritten with a column for each. Any other
 * table is returned as it is, and so is one of which the options choose the measure by a filter, or the values as the count.
 */
export function withMeasuresAcross(table: Table, { where = [], count, visit, shape = 'counts' }: LogOptions): Table {
  const { grid, columns, rows } = table;
  const mayBeReport =
    shape === 'counts' && !visit && table.hasHeader && columns.length > 2 && columns.length <= MOST_COLUMNS;
  const parts = mayBeReport && findParts(table, where);
  if (!parts || (count && indexOfColumn(columns, count) === parts.value)) return table;
  const [{ kept }, labels, groups] = [parts, labelsOf(table, rows, parts.label), gather(table, rows, parts)];
  const [wide, keys] = [new GridWriter(), labels.map(keyOf)];
  for (const { row, values } of groups) {
    const cells = [...kept.map((at) => grid.cell(row, at)), ...keys.map((key) => values.get(key) ?? '')];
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
