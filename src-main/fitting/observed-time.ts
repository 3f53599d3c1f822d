import { filled, range } from '../../src-shared/laws/matrix';
import type { CycleGrid, Span } from '../../src-shared/logs/cycle-grid';
import { DAY } from '../../src-shared/time';

/** When an arrival would have been logged. An hour that is always closed counts: it was seen to have no demand. */
export interface ObservedTime {
  /** In rising order. */
  spans: Span[];
  /** The midnights that begin the days that were left out. */
  holidays: number[];
}

/** A day that usually has this many arrivals has none by chance about once in 160,000. */
const SURELY_NOT_EMPTY = 12;

const midnightOf = (clock: number): number => DAY * Math.floor(clock / DAY);

/** The dates from the first of the rising times to the last, both included. */
export const daysCovered = (clocks: Float64Array): number =>
  (midnightOf(clocks[clocks.length - 1]) - midnightOf(clocks[0])) / DAY + 1;

/** Dates without arrivals, where the median date at that place in the cycle has many. */
function findHolidays(clocks: Float64Array, counts: Float64Array | null, cycleDays: number): number[] {
  const first = midnightOf(clocks[0]);
  const totals = filled(daysCovered(clocks), 0);
  clocks.forEach((clock, row) => (totals[Math.floor((clock - first) / DAY)] += counts?.[row] ?? 1));
  const usual = range(cycleDays).map((place) => {
    const alike = totals.filter((_, day) => day % cycleDays === place).sort((a, b) => a - b);
    return alike[alike.length >> 1];
  });
  return totals.flatMap((total, day) =>
    !total && usual[day % cycleDays] >= SURELY_NOT_EMPTY ? [first + day * DAY] : [],
  );
}

/** What the rising `holes` leave of a span. */
function without([from, to]: Span, holes: Span[]): Span[] {
  const starts = [from, ...holes.map(([, end]) => Math.max(from, end))];
  return starts
    .map((start, index): Span => [start, Math.min(to, holes[index]?.[0] ?? to)])
    .filter(([start, end]) => end > start);
}

/** A log of visits began about one gap before its first row, and ended about one after its last. */
export function observedVisits(clocks: Float64Array, { length, days }: CycleGrid): ObservedTime {
  const [first, last] = [clocks[0], clocks[clocks.length - 1]];
  const gap = (last - first) / (clocks.length - 1);
  const whole: Span = [
    Math.max(first - gap, length * Math.floor(first / length)),
    Math.min(last + gap, length * (Math.floor(last / length) + 1)),
  ];
  const holidays = findHolidays(clocks, null, days);
  const holes = holidays.map((start): Span => [start, start + DAY]);
  return { spans: without(whole, holes), holidays };
}

/** An absent row of a report is closed time if it is absent on most such days, and otherwise a hole in the record. */
export function observedReport(clocks: Float64Array, counts: Float64Array, own: CycleGrid): ObservedTime {
  const holidays = findHolidays(clocks, counts, own.days);
  const first = midnightOf(clocks[0]);
  const whole: Span = [first, first + DAY * daysCovered(clocks)];
  const holes = holidays.map((start): Span => [start, start + DAY]);
  const working = without(whole, holes);
  const [possible, present] = [own.coverage(working), own.tally(clocks)];
  const spans: Span[] = [];
  let row = 0;
  for (const [from, to] of working) {
    for (let start = from; start < to; start += own.length) {
      while (clocks[row] < start) row++;
      const [index, end, last] = [own.indexOf(start), start + own.length, spans.at(-1)];
      if (!(clocks[row] < end) && 2 * present[index] >= possible[index]) continue;
      if (last?.[1] === start) last[1] = end;
      else spans.push([start, end]);
    }
  }
  return { spans, holidays };
}
