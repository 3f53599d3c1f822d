import { isMissing } from './cells';
import { meaningsOf } from './headers';
import { shareOf, tally } from './tally';
import type { Recurrences, VisitIds } from './visit-ids';

/** The values of one column that begin a visit and that end it. */
export interface EventValues {
  start: string;
  ends: string[];
}

/** Two values, about equally common, that are named as a start and an end. */
export function eventsByName(values: string[]): EventValues | null {
  const counts = tally(values);
  const [start, end] = (['start', 'end'] as const).map((meaning) =>
    counts.find(([value]) => meaningsOf(value).has(meaning)),
  );
  if (!start || !end || start[0] === end[0] || start[1] + end[1] < Math.max(10, values.length / 5)) return null;
  // A car comes in and then goes out, but a licence goes out and then comes in.
  const meanPlace = ([value, count]: [string, number]): number =>
    values.reduce((sum, other, k) => sum + (other === value ? k / count : 0), 0);
  const [first, second] = [start, end].sort((a, b) => meanPlace(a) - meanPlace(b));
  return Math.abs(Math.log(start[1] / end[1])) < 0.35 ? { start: first[0], ends: [second[0]] } : null;
}

/** The share of the ends that find an open start with their id. */
export function pairedShare({ ids, size }: VisitIds, values: string[], { start, ends }: EventValues): number {
  const open = new Int32Array(size);
  let [all, paired] = [0, 0];
  ids.forEach((id, k) => {
    if (values[k] === start && id >= 0) open[id]++;
    if (!ends.includes(values[k])) return;
    all++;
    if (open[id] > 0) [open[id], paired] = [open[id] - 1, paired + 1];
  });
  return paired / all;
}

/** Rows are events if one value opens nearly every id, and after certain others the id rests or opens again. */
export function eventsByOrder({ ids, next, firsts }: Recurrences, values: string[]): EventValues | null {
  const [[start, opened]] = tally(firsts.map((k) => values[k]));
  if (opened < 0.7 * firsts.length || isMissing(start)) return null;
  const rowsOf = new Map(values.map((value): [string, number[]] => [value, []]));
  ids.forEach((id, k) => id >= 0 && rowsOf.get(values[k])?.push(k));
  const rowsWith = (value: string): number[] => rowsOf.get(value) ?? [];
  const isLast = (k: number): boolean => next[k] < 0 || values[next[k]] === start;
  const lasts = [...rowsOf.keys()].filter((value) => value !== start && shareOf(rowsWith(value), isLast) >= 0.7);
  // A refusal is the last row of its id too, but it ends nothing that had begun.
  const afterOpen = new Set(next.filter((_, k) => !lasts.includes(values[k])));
  const ends = lasts.filter((value) => shareOf(rowsWith(value), (k) => afterOpen.has(k)) >= 0.6);
  const starts = rowsWith(start);
  const closed = ends.flatMap(rowsWith).length / starts.length;
  const isAlternating = shareOf(starts, (k) => values[next[k]] === start) <= 0.4;
  return isAlternating && rowsOf.size <= starts.length && closed >= 0.5 && closed <= 1.25 ? { start, ends } : null;
}
