import { refuse } from '../errors';
import { formatClock } from '../logs/window';
import { intervalsInDay } from '../scenario/schedule';
import { DAY, DAY_NAMES, MINUTE } from '../time';
import { plural } from '../words/format';
import { readBlock, type Entry } from './block';
import type { NumberRules } from './block-cells';

export interface BlockTarget {
  intervalMinutes: number;
  /** The number of intervals in the day or week. */
  length: number;
  /** The interval at which a block starts, as far as its headings do not say. */
  at: number;
}

const clock = (minute: number): string => formatClock(minute * MINUTE);

/** The least gap between the times of a block. Infinite where it has fewer than two. */
export function stepOf(entries: Entry[]): number {
  const minutes = [...new Set(entries.flatMap(({ minute }) => minute ?? []))].sort((a, b) => a - b);
  return Math.min(...minutes.slice(1).map((minute, i) => minute - minutes[i]));
}

/** Whether times run along the rows, and days down them. */
function isTransposed(entries: Entry[], days: number): boolean {
  const [first, { row, column }] = [entries[0], entries[entries.length - 1]];
  const [right, below] = [column ? entries[1] : first, row ? entries[column + 1] : first];
  if (right.day !== first.day || below.minute !== first.minute) return false;
  if (right.minute !== first.minute || below.day !== first.day) return true;
  return first.minute === undefined && column >= days && row < days;
}

/** By interval, counted from a Monday, the entry that belongs there. Days that are dates lie past the end of the week. */
export function placeEntries(entries: Entry[], { intervalMinutes, length, at }: BlockTarget): Map<number, Entry> {
  const inDay = intervalsInDay({ intervalMinutes });
  const days = length / inDay;
  const step = stepOf(entries);
  if (step !== Infinity && step !== intervalMinutes)
    refuse(
      '',
      `The times are ${plural(step, 'minute')} apart, and the intervals here have ${intervalMinutes}. Make them the same.`,
    );
  const isAcross = isTransposed(entries, days);
  const axes = ({ row, column }: Entry): number[] => (isAcross ? [column, row] : [row, column]);
  const [times, lines] = axes(entries[entries.length - 1]).map((last) => last + 1);
  const isRun = lines === 1 && entries[0].day === undefined;
  // Whole days, and a whole week, fit in only one way.
  const firstTime = times % inDay === 0 ? 0 : at % inDay;
  const firstDay = lines === days || (isRun && times === length) ? 0 : Math.floor(at / inDay);
  const placed = new Map<number, Entry>();
  let laps = 0;
  entries.forEach((entry, i) => {
    const { minute, place, value } = entry;
    const [time, line] = axes(entry);
    if (minute !== undefined && minute % intervalMinutes)
      refuse(
        place,
        `is for ${clock(minute)}, inside an interval of ${intervalMinutes} minutes. Give the start of one.`,
      );
    const earlier = time ? entries[i - (isAcross ? 1 : lines)] : entry;
    if ((minute ?? 0) < (earlier.minute ?? 0) && entry.day === earlier.day && days > 1) {
      if (isRun) laps++;
      else if (lines > 1)
        refuse(place, `is for ${clock(minute ?? 0)}, which could be on either day. List each day from midnight.`);
    }
    const slot = minute === undefined ? firstTime + time : minute / intervalMinutes;
    if (days === 1 && entry.day !== entries[0].day)
      refuse(place, 'is for a second day, and the grid has one. Give one day, or change to a week.');
    const day = days === 1 ? line : (entry.day ?? firstDay + line + laps);
    const index = day * inDay + slot;
    if ((slot >= inDay && !isRun) || (entry.day === undefined && index >= length) || (days === 1 && line))
      refuse(
        place,
        `${value} falls past the end of the ${slot >= inDay && !isRun ? 'day' : 'grid'}. Start at an earlier cell, or include the days and times.`,
      );
    const other = placed.get(index);
    if (other)
      refuse(
        place,
        `${value} is a second number for ${days > 1 ? `${DAY_NAMES[day % 7]} ` : ''}${clock((slot * intervalMinutes) % (DAY / MINUTE))}, after ${other.place.toLowerCase()}. Keep one of them.`,
      );
    placed.set(index, entry);
  });
  return placed;
}

/** The numbers of a block copied from a spreadsheet, by interval. Throws an `InputError` that names the cell at fault. */
export function readPastedBlock(text: string, target: BlockTarget, rules: NumberRules): Map<number, number> {
  const separator = text.includes('\t') ? '\t' : ';';
  const lines = text.replace(/\r?\n$|\r$/, '').split(/\r\n|[\r\n]/);
  const cells = lines.map((line) => line.split(separator).map((cell) => cell.normalize('NFKC').trim()));
  return new Map([...placeEntries(readBlock(cells, rules), target)].map(([index, { value }]) => [index, value]));
}
