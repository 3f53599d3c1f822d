import type { Span } from '../../src-shared/logs/cycle-grid';
import type { VisitEvents } from '../../src-shared/logs/events';
import { waitEnds } from './returns';

/** An unlimited system goes past a level at which this many arrivals were due, all but once in millions. */
const FEWEST_MISSING = 15;
/** Of the log's visits. Fewer missing users than this change no decision. */
const LEAST_MISSING_SHARE = 0.005;

/** When services began and ended, each in rising order, with every service cut short by `slack`. */
function edgesOf(events: VisitEvents, slack: number): { starts: Float64Array; ends: Float64Array } {
  const starts = waitEnds(events);
  const ends = starts.map((start, row) => start + Math.max(0, (events.durations?.[row] || 0) - slack)).sort();
  return { starts: starts.toSorted(), ends };
}

/**
 * The most servers ever in use, and whether the log stays there for far longer than an unlimited system could without one more
 * arrival. An overlap within the clock's tick may be rounding, and does not count.
 */
export function findPeak(events: VisitEvents): { peak: number; isCeiling: boolean } {
  const { starts, ends } = edgesOf(events, events.resolution);
  const [timeAt, arrivalsAt] = [[0], [0]];
  for (let begun = 0, ended = 0, now = starts[0]; begun < starts.length;) {
    const inUse = begun - ended;
    const isEnd = inUse > 0 && ends[ended] <= starts[begun];
    const next = isEnd ? ends[ended++] : starts[begun++];
    timeAt[inUse] = (timeAt[inUse] ?? 0) + next - now;
    if (!isEnd) arrivalsAt[inUse] = (arrivalsAt[inUse] ?? 0) + 1;
    now = next;
  }
  const peak = arrivalsAt.length;
  // Users came at this rate with one server left. Two arrivals in one tick must not make it boundless.
  const rate = arrivalsAt[peak - 1] / Math.max(timeAt[peak - 1], arrivalsAt[peak - 1] * events.resolution);
  const missing = Math.min(rate * (timeAt[peak] ?? 0), arrivalsAt[peak - 1]);
  return { peak, isCeiling: missing >= Math.max(FEWEST_MISSING, LEAST_MISSING_SHARE * starts.length) };
}

/** The spells with every server in use, by the row whose arrival began each. None has an arrival inside it. */
export function fullSpells(events: VisitEvents, servers: number): Map<number, Span> {
  const { starts, ends } = edgesOf(events, 0);
  const spells = new Map<number, Span>();
  for (let row = servers - 1; row < starts.length - 1; row++) {
    const until = Math.min(ends[row + 1 - servers], starts[row + 1]);
    if (until > starts[row]) spells.set(row, [starts[row], until]);
  }
  return spells;
}
