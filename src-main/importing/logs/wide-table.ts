import { range } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import { dayOf, formatDay } from '../../../src-shared/logs/dates';
import type { LogOptions } from '../../../src-shared/logs/reading';
import { isValue, kindOf } from './cells';
import { likeliestOrder } from './date-order';
import { monthOf, weekdayOf } from './dates';
import { GridWriter, quoteCell, refuseSize, type Grid } from './grid';
import { isTotalLabel, isTotalOfGroups, meaningsOf, plainWords } from './headers';
import { distinctNames } from './layout';
import { onOrAfter, parsePeriod, WEEKDAY_AND_DAY } from './periods';
import type { Table } from './read-table';
import { best, shareOf } from './tally';
import { readWrittenTimes, wallTimes } from './time-column';

const COUNTS = 'Arrivals';
const ROWS_SEARCHED = 20;
const ROWS_CHECKED = 50;
/** A spreadsheet's numbers for the dates from 2009 to 2036. */
const SERIAL = /^4\d{4}$/;

/** Hours as a table's margin has them, 8 or 08-09, written as a clock. */
const asClock = (text: string): string => text.replace(/^(\d\d?)(?: ?h| ?[-–] ?\d\d?)?$/, '$1:00');

const bareHour = (text: string): string => text.replace(/^(?:hour|stunde|heure|hora|hr?)[ _]?/i, '');

const isDate = (text: string): boolean => ['date', 'stamp'].includes(kindOf(text));

/** Numbers pass for labels only if at least `least` of them rise by small steps. */
const isRun =
  (least: number, step: number) =>
  (labels: string[]): boolean =>
    labels.length >= least &&
    labels.every((label, i) => !i || (+label > +labels[i - 1] && +label <= +labels[i - 1] + step));

interface Kind {
  name: string;
  test: (text: string) => boolean;
  fits?: (labels: string[]) => boolean;
  write?: (label: string, table: Table) => string;
}

/** What may stand across the top. */
const KINDS: Kind[] = [
  { name: 'Date', test: isDate },
  { name: 'Time', test: (text) => kindOf(text) !== 'number' && kindOf(asClock(text)) === 'clock', write: asClock },
  { name: 'Period', test: (text) => kindOf(text) === 'text' && !Number.isNaN(parsePeriod(text)) },
  { name: 'Period', test: (text) => WEEKDAY_AND_DAY.test(text), fits: ({ length }) => length > 1 && length <= 7 },
  {
    name: 'Period',
    test: (text) => /^day[ _]?(?:[12]?\d|3[01])$/i.test(text),
    write: (label) => `${label.replace(/\D/g, '')} Jan`,
  },
  { name: 'Year', test: (text) => /^(?:19|20)\d\d$/.test(text), fits: isRun(2, 1) },
  {
    name: 'Time',
    test: (text) => /^\d\d?$/.test(bareHour(text)),
    fits: (labels) => isRun(6, 1)(labels.map(bareHour)) && +bareHour(labels[labels.length - 1]) <= 24,
    write: (label) => asClock(bareHour(label)),
  },
  {
    name: 'Date',
    test: (text) => SERIAL.test(text),
    fits: isRun(3, 7),
    write: (serial, table) => formatDay(+serial - table.serialOf1970),
  },
];

interface Top extends Kind {
  row: number;
  /** The columns that have a label. */
  columns: number[];
}

function labelsIn(grid: Grid, row: number): Top[] {
  const cells = grid.cells(row);
  return KINDS.flatMap((kind) => {
    const columns = range(cells.length).filter((column) => column > 0 && kind.test(cells[column]));
    const fits = kind.fits?.(columns.map((column) => cells[column])) ?? columns.length > 1;
    const isNamed = cells.slice(0, columns[0]).every((cell) => !isValue(kindOf(cell)));
    return fits && isNamed ? [{ ...kind, row, columns }] : [];
  });
}

const hasCounts = (grid: Grid, row: number, { columns }: Top): boolean =>
  columns.some((column) => kindOf(grid.cell(row, column)) === 'number');

const isByWeekday = (grid: Grid, { row, columns }: Top): boolean =>
  columns.length >= 5 && columns.every((column) => weekdayOf(grid.cell(row, column)) >= 0);

const dateColumnOf = (grid: Grid, row: number, { columns }: Top): number =>
  range(columns[0]).findIndex((column) => isDate(grid.cell(row, column)) || SERIAL.test(grid.cell(row, column)));

/** With a row for each week and a column for each weekday: the dates of each row's counts. */
function datesInWeeks(table: Table, rows: number[], top: Top, column: number): string[][] {
  const header = table.grid.cells(top.row);
  const written = readWrittenTimes(table, Int32Array.from(rows), [column]);
  const isLastDay = meaningsOf(header[column]).has('end') || /^w\/?e$/i.test(header[column]);
  return Array.from(wallTimes(written, likeliestOrder([written])), (time, i) => {
    const first = dayOf(time) - (isLastDay ? 6 : 0);
    const dateOf = (at: number): string => formatDay(onOrAfter(first, weekdayOf(header[at])));
    return top.columns.map((at) => (Number.isNaN(time) ? table.grid.cell(rows[i], column) : dateOf(at)));
  });
}

/** A row of days or times with numbers under them. Of two such rows, dates say more than weekdays. */
function findTop(grid: Grid): Top | undefined {
  const tops = range(Math.min(grid.height, ROWS_SEARCHED)).flatMap((row) => labelsIn(grid, row));
  // Where many rows look like headings, they are the data.
  if (tops.length > 3) return undefined;
  const isOverCounts = (top: Top): boolean => {
    const below = range(ROWS_CHECKED)
      .map((i) => top.row + 1 + i)
      .filter((row) => row < grid.height && !tops.some((other) => other.row === row));
    if (!below.length) return false;
    const kinds = below
      .flatMap((row) => top.columns.map((column) => kindOf(grid.cell(row, column))))
      .filter((kind) => kind !== 'missing');
    const isDated = top.name !== 'Time' && !isByWeekday(grid, top) && dateColumnOf(grid, below[0], top) >= 0;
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
  const rows = range(grid.height).filter((row) => row > top.row && hasCounts(grid, row, top));
  if (rows.length * top.columns.length > LIMITS.log.rows) refuseSize('rows', grid.lines[top.row]);
  const weeks = isByWeekday(grid, top) ? dateColumnOf(grid, rows[0], top) : -1;
  const dates = weeks < 0 ? null : datesInWeeks(table, rows, top, weeks);
  const margin = range(top.columns[0]).filter(
    (column) => column !== weeks && (!column || !isTotalLabel(header[column])),
  );
  const labels = top.columns.map((column) => top.write?.(header[column], table) ?? header[column]);
  const isByMonth = monthOf(plainWords(labels[0])) > 0;
  // Bare numbers down the side are hours, unless the corner calls them something else.
  const hasHours =
    ['Date', 'Period'].includes(top.name) &&
    !isByMonth &&
    margin.length === 1 &&
    (!header[0] || meaningsOf(header[0]).has('time') || meaningsOf(header[0]).has('hour'));
  const [long, totals] = [new GridWriter(), new Set<number>()];
  rows.forEach((row, place) => {
    const side = margin.map((column) =>
      hasHours ? asClock(bareHour(grid.cell(row, column))) : grid.cell(row, column),
    );
    const isTotal = [...side, grid.cell(row, 0)].some(isTotalOfGroups);
    top.columns.forEach((column, i) => {
      if (isTotal) totals.add(place * labels.length + i);
      long.add([...side, (dates?.[place] ?? labels)[i], grid.cell(row, column)].map(quoteCell), grid.lines[row]);
    });
  });
  const names = [
    ...margin.map((column) => (header[column] === COUNTS ? '' : header[column])),
    isByMonth ? 'Month' : dates ? 'Date' : top.name,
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
