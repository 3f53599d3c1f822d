import { formatDay } from '../../../src-shared/logs/dates';
import { DAY, HOUR } from '../../../src-shared/time';
import { plural } from '../../../src-shared/words/format';
import { likeliestOrder } from './date-order';
import { describeLines, type Findings } from './findings';
import type { Table } from './read-table';
import { StampParser } from './stamps';
import { tally } from './tally';

/** The days that some lines give as their last cell, under the label that most such lines have. Empty if they ever fall. */
function datesOnLines({ grid }: Table, rows: Int32Array): Map<number, number> {
  const stamps = new StampParser();
  const lines = [...rows].flatMap((row) => {
    const last = grid.width(row) - 1;
    const text = grid.cell(row, last);
    const isDate = /^\d+([-/.])\d+\1\d+$/.test(text) && /\d{4}/.test(text) && stamps.parse(text);
    return isDate && last > 1 ? [{ row, date: stamps.date, label: grid.cell(row, last - 1) }] : [];
  });
  const [[label] = []] = tally(lines.map((line) => line.label));
  const dated = lines.filter((line) => line.label === label);
  const dateIndices = Int32Array.from(dated, ({ date }) => date);
  const order = likeliestOrder([{ dates: stamps.dates, dateIndices }]);
  const days = dated.map(({ date }) => stamps.dates[date].days[order]);
  return new Map(days.every((day, i) => day >= (days[i - 1] ?? 0)) ? dated.map(({ row }, i) => [row, days[i]]) : []);
}

/** Adds days to times of day. A line that gives a date sets the day, and a fall of the clock is the next midnight. */
export function runThroughDays(findings: Findings, rows: Int32Array, wall: Float64Array, name: string): void {
  // Events are written as they happen. Other rows may be in any order, so only a long fall counts.
  const leastFall = findings.options.endWhen?.length ? HOUR : DAY / 2;
  const dates = datesOnLines(findings.table, rows);
  let [day, last] = [0, NaN];
  const linesOf = (some: number[]): string => describeLines(some.map((row) => findings.table.grid.lines[row]));
  const falls: number[] = [];
  let shift: number | undefined;
  wall.forEach((clock, i) => {
    if (last - clock > leastFall) day++;
    else if (last - clock > HOUR) falls.push(rows[i]);
    if (!Number.isNaN(clock)) last = clock;
    const date = dates.get(rows[i]);
    if (date !== undefined) day = Math.max(day, date - (shift ??= date - day));
    wall[i] += day * DAY;
  });
  if (shift === undefined) {
    if (falls.length && falls.length < rows.length / 10)
      findings.warn(
        `${name} goes back by some hours on ${linesOf(falls)}. If a new day begins there, add the dates to the file.`,
      );
    const period = day ? `${day + 1} days in a row` : 'one day';
    return findings.warn(`${name} has no dates, so the log is read as ${period} and weekdays mean nothing.`);
  }
  wall.set(wall.map((time) => time + DAY * (shift ?? 0)));
  findings.warn(
    `${name} has no dates, so they are taken from ${linesOf([...dates.keys()])}: the log covers ${plural(day + 1, 'day')} from ${formatDay(shift)}.`,
  );
}
