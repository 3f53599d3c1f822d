import { refuse } from '../../src-shared/errors';
import { pick, pickIntegers, placesWhere } from '../../src-shared/logs/arrays';
import { dayOf, formatDay, isUndated, parseDay, withinDates, type DateRange } from '../../src-shared/logs/dates';
import { mapTotals, pickTimed, type CountEvents, type LogEvents, type VisitEvents } from '../../src-shared/logs/events';
import type { LogSummary, Selection } from '../../src-shared/logs/fits';
import { DAY } from '../../src-shared/time';
import { quote } from '../../src-shared/words/format';
import { describeDates } from '../../src-shared/words/period';
import { clockOf, OpenTime } from './open-time';
import { skipRows } from './skip-rows';
import { recentStretch } from './trend';

type TimedEvents = VisitEvents | CountEvents;

/** Tests a time on the log's clock against the chosen dates and window. */
export function chosenTimes({ dates, window }: Selection): (clock: number) => boolean {
  const [isWithin, open] = [withinDates(dates), window && new OpenTime(window)];
  return (clock) => isWithin(clock) && (!open || open.holds(clock));
}

/** The arrivals in spans of seven days. They count back from the last day, so that only the first may be short. */
function countWeeks(events: TimedEvents): { first: number; last: number; counts: number[] } {
  let [first, last] = [Infinity, -Infinity];
  const days = events.times.map((_, row) => dayOf(clockOf(events, row)));
  // The total of a week or a month is shared out over its days.
  const daysIn = (row: number): number =>
    'counts' in events ? Math.ceil((events.lengths?.[row] ?? events.interval) / DAY) : 1;
  days.forEach((day, row) => ([first, last] = [Math.min(first, day), Math.max(last, day + daysIn(row) - 1)]));
  const counts = new Array<number>(Math.ceil((last - first + 1) / 7)).fill(0);
  days.forEach((start, row) => {
    const each = 'counts' in events ? events.counts[row] / daysIn(row) : 1;
    for (let day = start + daysIn(row) - 1; day >= start; day--) counts[Math.floor((last - day) / 7)] += each;
  });
  return { first, last, counts: counts.map(Math.round).reverse() };
}

function pickRows(events: TimedEvents, rows: Int32Array): TimedEvents {
  const timed = pickTimed(events, rows);
  if (events.shape === 'counts') {
    const ofRows = (values: Float64Array): Float64Array => pick(values, rows);
    const { counts, lengths, totals } = events;
    return {
      ...events,
      ...timed,
      counts: ofRows(counts),
      lengths: lengths && ofRows(lengths),
      totals: mapTotals(totals, ofRows),
    };
  }
  const { durations, users, waits, hungUp } = events;
  return {
    ...events,
    ...timed,
    durations: durations && pick(durations, rows),
    users: users && pickIntegers(users, rows),
    waits: waits && pick(waits, rows),
    hungUp: hungUp && Uint8Array.from(rows, (row) => hungUp[row]),
  };
}

const asOptions = (dates: DateRange): string => describeDates(dates).replace(/from|to/g, '--$&');

/** `own` is the log's first and last date. */
function rowsWithin(events: TimedEvents, dates: DateRange, own: DateRange): Int32Array {
  const hint = `The log runs ${describeDates(own)}.`;
  for (const end of ['from', 'to'] as const) {
    const text = dates[end];
    if (text !== undefined && Number.isNaN(parseDay(text)))
      refuse('', `--${end} ${quote(text)} is not a date such as ${own[end]}. ${hint}`);
  }
  if (dates.from && dates.to && dates.from > dates.to)
    refuse('', `--from ${dates.from} is after --to ${dates.to}. ${hint}`);
  const isWithin = withinDates(dates);
  const rows = placesWhere(events.lines.length, (row) => isWithin(clockOf(events, row)));
  return rows.length ? rows : refuse('', `No row lies in the chosen dates (${asOptions(dates)}). ${hint}`);
}

function noteTrend(summary: LogSummary, { first, last, counts }: ReturnType<typeof countWeeks>): void {
  const whole = counts.slice((last - first + 1) % 7 ? 1 : 0);
  const recent = recentStretch(whole);
  if (!recent) return;
  summary.growth = recent.growth;
  summary.suggestedDates = { from: formatDay(last + 1 - 7 * (whole.length - recent.start)), to: formatDay(last) };
}

/** The events on the chosen dates. The summary gets the whole log's weeks, the skipped rows, and any trend in the rest. */
export function takePeriod(summary: LogSummary, events: LogEvents, dates: DateRange = {}): LogEvents {
  const isCut = dates.from !== undefined || dates.to !== undefined;
  if (!('times' in events) || isUndated(events.times[events.times.length - 1]))
    return isCut ? refuse('', `The file has no dates, so none can be chosen (${asOptions(dates)}).`) : events;
  const weeks = countWeeks(events);
  summary.byWeek = { from: formatDay(weeks.first), to: formatDay(weeks.last), counts: weeks.counts };
  let chosen = events;
  if (isCut) {
    chosen = pickRows(events, rowsWithin(events, dates, summary.byWeek));
    const isWithin = withinDates(dates);
    const outside = events.lines.filter((_, row) => !isWithin(clockOf(events, row)));
    skipRows(summary.reading.rows, 'outside the dates', outside);
  }
  // Weeks that share out a month's total are alike, which would pass for a lack of noise.
  if (!('lengths' in events && events.lengths)) noteTrend(summary, isCut ? countWeeks(chosen) : weeks);
  return chosen;
}
