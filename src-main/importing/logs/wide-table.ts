import { range } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import type { LogOptions } from '../../../src-shared/logs/reading';
import { isValue, kindOf } from './cells';
import { monthOf } from './dates';
import { GridWriter, quoteCell, refuseSize, type Grid } from './grid';
import { isTotalLabel, meaningsOf, plainWords } from './headers';
import { distinctNames } from './layout';
import { parsePeriod } from './periods';
import type { Table } from './read-table';
import { best, shareOf } from './tally';

const COUNTS = 'Arrivals';
const ROWS_SEARCHED = 20;
const ROWS_CHECKED = 50;

/** Hours as a table's margin has them, 8 or 08-09, written as a clock. */
const asClock = (text: string): string => text.replace(/^(\d\d?)(?: ?h| ?[-–] ?\d\d?)?$/, '$1:00');

const isDate = (text: string): boolean => ['date', 'stamp'].includes(kindOf(text));

/** What may stand across the top. A bare number is a label only in a run of neighbours that is at least `run` long. */
const KINDS: { name: string; test: (text: string) => boolean; run?: number }[] = [
  { name: 'Date', test: isDate },
  {
    name: 'Time',
    test: (text) => kindOf(text) === 'clock' || (kindOf(text) === 'text' && kindOf(asClock(text)) === 'clock'),
  },
  { name: 'Period', test: (text) => kindOf(text) === 'text' && !Number.isNaN(parsePeriod(text)) },
  { name: 'Year', test: (text) => /^(?:19|20)\d\d$/.test(text), run: 2 },
  { name: 'Time', test: (text) => /^\d\d?$/.test(text), run: 6 },
];

interface Top {
  row: number;
  name: string;
  /** The columns that have a label. */
  columns: number[];
}

function labelsIn(grid: Grid, row: number): Top[] {
  const cells = grid.cells(row);
  return KINDS.flatMap(({ name, test, run }) => {
    const columns = range(cells.length).filter((column) => column > 0 && test(cells[column]));
    const numbers = columns.map((column) => Number(cells[column]));
    const isRun =
      !run ||
      (numbers.length >= run && numbers.every((number, i) => number === numbers[0] + i && (run < 6 || number <= 24)));
    const isNamed = cells.slice(0, columns[0]).every((cell) => !isValue(kindOf(cell)));
    return columns.length > 1 && isRun && isNamed ? [{ row, name, columns }] : [];
  });
}

const hasCounts = (grid: Grid, row: number, { columns }: Top): boolean =>
  columns.some((column) => kindOf(grid.cell(row, column)) === 'number');

/** A row of days or times with numbers under them. Of two such rows, dates say more than weekdays. */
function findTop(grid: Grid): Top | undefined {
  const tops = range(Math.min(grid.height, ROWS_SEARCHED)).flatMap((row) => labelsIn(grid, row));
  const isOverCounts = (top: Top): boolean => {
    const below = range(ROWS_CHECKED)
      .map((i) => top.row + 1 + i)
      .filter((row) => row < grid.height && !tops.some((other) => other.row === row));
    if (!below.length) return false;
    const kinds = below
      .flatMap((row) => top.columns.map((column) => kindOf(grid.cell(row, column))))
      .filter((kind) => kind !== 'missing');
    const isDated = top.name !== 'Time' && range(top.columns[0]).some((column) => isDate(grid.cell(below[0], column)));
    return (
      !isDated && shareOf(kinds, (kind) => kind === 'number') > 0.8 && top.columns.length > grid.width(below[0]) / 2 - 1
    );
  };
  return best(tops.filter(isOverCounts), ({ name }) => Number(name === 'Date'))[0];
}

/**
 * A table with days or times across the top, rewritten with a row for each count. Any other table is returned as it is, and
 * so is one of which the options choose a single column.
 */
export function unfolded(table: Table, { count, shape = 'counts' }: LogOptions): Table {
  const { grid } = table;
  const top = shape === 'counts' && (count === undefined || count === COUNTS) ? findTop(grid) : undefined;
  if (!top) return table;
  const header = grid.cells(top.row);
  const margin = range(top.columns[0]).filter((column) => !column || !isTotalLabel(header[column]));
  const rows = range(grid.height).filter((row) => row > top.row && hasCounts(grid, row, top));
  if (rows.length * top.columns.length > LIMITS.log.rows) refuseSize('rows', grid.lines[top.row]);
  const labels = top.columns.map((column) => (top.name === 'Time' ? asClock(header[column]) : header[column]));
  const isByMonth = monthOf(plainWords(labels[0])) > 0;
  // Bare numbers down the side are hours, unless the corner calls them something else.
  const hasHours =
    ['Date', 'Period'].includes(top.name) &&
    !isByMonth &&
    margin.length === 1 &&
    (!header[0] || meaningsOf(header[0]).has('time') || meaningsOf(header[0]).has('hour'));
  const [long, totals] = [new GridWriter(), new Set<number>()];
  rows.forEach((row, place) => {
    const side = margin.map((column) => (hasHours ? asClock(grid.cell(row, column)) : grid.cell(row, column)));
    // Of several words, one that may mean "mean" is not enough: "Social media" is a queue.
    const isTotal = side.some((text) => isTotalLabel(text) && /^\S+$|total|sum|gesamt|average/i.test(text));
    top.columns.forEach((column, i) => {
      if (isTotal) totals.add(place * labels.length + i);
      long.add([...side, labels[i], grid.cell(row, column)].map(quoteCell), grid.lines[row]);
    });
  });
  const names = [
    ...margin.map((column) => (header[column] === COUNTS ? '' : header[column])),
    isByMonth ? 'Month' : top.name,
    COUNTS,
  ];
  const unread = header.filter(
    (name, column) => column > top.columns[0] && name && !top.columns.includes(column) && !isTotalLabel(name),
  );
  return {
    ...table,
    grid: long.toGrid(),
    format: `${table.format}, with a column for each ${top.name.toLowerCase()}`,
    columns: distinctNames(names, names.length),
    hasHeader: true,
    rows: Int32Array.from(range(rows.length * labels.length)),
    totals,
    overlongLines: [],
    wide: { count: names.length - 1, unread },
  };
}
