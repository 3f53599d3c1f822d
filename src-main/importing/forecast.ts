import type { Forecast } from '../../src-shared/contract/api';
import { refuse } from '../../src-shared/errors';
import { readBlock, type Entry } from '../../src-shared/input/block';
import { readLabel, type Label } from '../../src-shared/input/block-cells';
import { placeEntries, stepOf } from '../../src-shared/input/place-block';
import { filled, range } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import type { DateOrder } from '../../src-shared/logs/reading';
import { sinceFirstMonday } from '../../src-shared/logs/window';
import { intervalsInDay } from '../../src-shared/scenario/schedule';
import { DAY, DAY_NAMES, MINUTE } from '../../src-shared/time';
import { listInWords, plural, quote } from '../../src-shared/words/format';
import type { DecimalMark } from './logs/cells';
import type { WrittenDate } from './logs/dates';
import { readTable } from './logs/read-table';
import { StampParser } from './logs/stamps';

/** A forecast has dates close together, so the order that reads them all within the shortest span is the right one. */
function orderOf(dates: WrittenDate[]): DateOrder {
  const readings = (['day-first', 'month-first', 'year-first'] as const)
    .map((order) => {
      const days = dates.map((date) => date.days[order]).sort((a, b) => a - b);
      return { order, days, span: days.some(Number.isNaN) ? Infinity : days[days.length - 1] - days[0] };
    })
    .sort((a, b) => a.span - b.span || 0);
  const [best, next] = readings;
  const doubtful = dates.find(({ days }) => days[best.order] !== days[next.order]);
  if (doubtful && next.span <= 4 * best.span)
    refuse('', `${quote(doubtful.text)} could have the day or the month first. Write dates as 2027-01-31.`);
  return best.order;
}

/** Reads headings that may also be dates, or times in any form that a log may have. */
function labelReader(cells: string[][]): (text: string) => Label | null {
  const stamps = new StampParser();
  const isStamp = (text: string): boolean => !/^[\d\s]*[.,]?\d*$/.test(text) && stamps.parse(text);
  for (const row of cells) row.forEach(isStamp);
  const order = orderOf(stamps.dates);
  return (text) => {
    const label = readLabel(text);
    if (label || !isStamp(text)) return label;
    return {
      ...(stamps.date >= 0 && { day: sinceFirstMonday(DAY * stamps.dates[stamps.date].days[order]) / DAY }),
      ...(!Number.isNaN(stamps.clock) && { minute: Math.round(stamps.clock / MINUTE) }),
    };
  };
}

/** Each interval of the week is the mean over the dates of its weekday. A missing row is 0, except before the first and after the last. */
function averaged(placed: Map<number, Entry>, inDay: number, length: number): { users: number[]; days: number[] } {
  const indices = [...placed.keys()].sort((a, b) => a - b);
  const days = [...new Set(indices.map((index) => Math.floor(index / inDay)))];
  const [totals, counts] = [filled(length, 0), filled(length, 0)];
  for (const index of days.flatMap((day) => range(inDay).map((slot) => day * inDay + slot))) {
    totals[index % length] += placed.get(index)?.value ?? 0;
    if (index >= indices[0] && index <= indices[indices.length - 1]) counts[index % length]++;
  }
  return { users: totals.map((total, index) => total / (counts[index] || 1)), days };
}

/** Forecast volumes from text or a workbook: a grid of days and times, or rows of day or date, time and count. */
export async function readForecast({
  bytes,
  decimalMark,
}: {
  bytes: Uint8Array;
  decimalMark: DecimalMark;
}): Promise<Forecast> {
  const { grid, favoursPoint, sheets, sheet } = await readTable(bytes);
  const cells = range(grid.height).map((row) => grid.cells(row));
  const entries = readBlock(cells, {
    decimalMark: favoursPoint ? '.' : decimalMark,
    labelOf: labelReader(cells),
    rowNumbers: grid.lines,
  });
  const intervalMinutes = stepOf(entries);
  if (intervalMinutes === Infinity)
    refuse('', 'The file has no times of day. Add them, written as 08:00, or paste its numbers into the grid.');
  const inDay = intervalsInDay({ intervalMinutes });
  if (!Number.isInteger(inDay) || 7 * inDay > LIMITS.listLength)
    refuse(
      '',
      `Some times are ${plural(intervalMinutes, 'minute')} apart. Give one count for each interval of 3 minutes or more that divides the day.`,
    );
  const isWeek = new Set(entries.map(({ minute }) => minute)).size < entries.length;
  const length = isWeek || entries.some(({ day }) => day !== entries[0].day) ? 7 * inDay : inDay;
  const { users, days } = averaged(placeEntries(entries, { intervalMinutes, length, at: 0 }), inDay, length);
  if (!users.some(Boolean)) refuse('', 'Every count in the file is 0. Check the export.');
  const missing = DAY_NAMES.filter((_, weekday) => !days.some((day) => day % 7 === weekday));
  const notes = [
    sheets.length > 1 && `The sheet ${quote(sheet)} was read.`,
    days.length > 7 - missing.length && `${plural(days.length, 'date')} were averaged by weekday.`,
    isWeek && entries[0].day === undefined && 'It names no days, so the first was taken as Monday.',
    length > inDay && missing.length > 0 && `It has nothing for ${listInWords(missing)}, taken as closed.`,
  ];
  return { intervalMinutes, users, notes: notes.filter((note) => note !== false) };
}
