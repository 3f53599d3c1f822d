import { refuse } from '../../src-shared/errors';
import { formatDuration } from '../../src-shared/input/typed-numbers';
import { dot, meanOf, range, sum } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import { CycleGrid, type Span } from '../../src-shared/logs/cycle-grid';
import type { CountEvents, VisitEvents } from '../../src-shared/logs/events';
import type { Profile, WeekSummary } from '../../src-shared/logs/fits';
import { intervalChoices } from '../../src-shared/logs/window';
import { DAY, MINUTE } from '../../src-shared/time';
import { formatNumber, listInWords, plural } from '../../src-shared/words/format';
import { formatMoment } from './demand-warnings';
import { evenCounts } from './even-counts';
import { gapsBetween } from './gaps';
import { daysCovered, observedReport, observedVisits } from './observed-time';
import { clockOf, type OpenTime } from './open-time';
import { smoothProfile } from './smooth-profile';
import { collect, countUpTo } from './statistics';

const USUAL_MINUTES = 60;
/** Ten years. Dates that lie further apart are more likely misread than real, and each day costs time and memory. */
const MOST_DAYS = 3660;
const HOLIDAYS_NAMED = 3;
/** An interval that was all but never seen must not give a rate without bound. */
const LEAST_SEEN = 0.05;

/** The shortest span that the log tells apart. */
export const tickOf = (events: VisitEvents | CountEvents): number =>
  events.shape === 'counts' ? events.interval : events.resolution;

/** Whether a week of the usual intervals would not be refused. */
export const allowsWeek = (events: VisitEvents | CountEvents): boolean =>
  intervalChoices(tickOf(events)).length > 0 &&
  events.times[events.times.length - 1] - events.times[0] < (MOST_DAYS - 2) * DAY;

function gridFor(events: VisitEvents | CountEvents, days: number, asked: number | null): CycleGrid {
  const choices = intervalChoices(tickOf(events));
  const tick = formatDuration(tickOf(events), 'second');
  const reason =
    events.shape === 'counts' ? `The report has intervals of ${tick}` : `The log's clock ticks in steps of ${tick}`;
  const usual = choices.find((minutes) => minutes >= USUAL_MINUTES);
  if (!usual) return refuse('', `${reason}, which do not divide the day, so it cannot give a week.`);
  const minutes = asked ?? usual;
  if (!choices.includes(minutes))
    refuse(
      '',
      `${reason}, so it cannot give intervals of ${plural(minutes, 'minute')}. Choose a multiple that divides the day, such as ${usual} minutes.`,
    );
  if (days > MOST_DAYS)
    refuse('', `The log spans ${plural(days, 'day')}, and a week is fitted to ten years at most. Check its dates.`);
  const grid = new CycleGrid(minutes * MINUTE, days < 7 ? 1 : 7);
  if (grid.size > LIMITS.listLength)
    refuse(
      '',
      `A week has ${formatNumber(grid.size)} intervals of ${plural(minutes, 'minute')}, and the limit is ${formatNumber(LIMITS.listLength)}. Choose longer ones.`,
    );
  return grid;
}

export const withMeanOne = (values: number[]): number[] => {
  const mean = meanOf(values);
  return values.map((value) => value / mean);
};

/** Demand by interval of a log's week, and its arrivals with that pattern taken out. */
export class Week {
  readonly grid: CycleGrid;
  readonly summary: WeekSummary;
  readonly warnings: string[] = [];
  private readonly spans: Span[];

  /** `rows` are those inside the window. Time outside it is closed. */
  constructor(
    private readonly events: VisitEvents | CountEvents,
    rows: number[],
    open: OpenTime | null,
    minutes: number | null,
  ) {
    const clocks = this.clocksOf(range(events.times.length)).sort();
    const days = daysCovered(clocks);
    const grid = (this.grid = gridFor(events, days, minutes));
    const { spans, holidays } =
      events.shape === 'counts'
        ? observedReport(clocks, events.counts, new CycleGrid(events.interval, grid.days))
        : observedVisits(clocks, grid);
    // A day stands for the days of the window, so the others do not count as quiet ones.
    this.spans = open && grid.days === 1 ? spans.flatMap((span) => onOpenDays(span, open)) : spans;
    const shape = this.possibleIntervals(rows, open);
    const visits = this.profile(rows, -Infinity, shape);
    this.summary = {
      intervalMinutes: grid.length / MINUTE,
      cycle: grid.days === 1 ? 'day' : 'week',
      holidays: holidays.map((midnight) => formatMoment(midnight).slice(0, -' 00:00'.length)),
      visits,
      demand: withMeanOne(visits.fitted),
      returning: null,
    };
    this.warn(days);
  }

  /** Of these rows, which are all of their kind from the moment `since`. */
  profile(rows: number[], since = -Infinity, shape = this.summary.visits.fitted): Profile {
    const { events, grid } = this;
    const counts = grid.tally(this.clocksOf(rows), (i) => (events.shape === 'counts' ? events.counts[rows[i]] : 1));
    return this.smoothed(counts, this.exposure(since), shape);
  }

  /** The same of arrivals at these times, none of which could have been seen in the `blind` spans. */
  profileOf(clocks: Float64Array, since: number, blind: Span[] = []): Profile {
    const unseen = this.grid.coverage(blind.filter(([from]) => from >= since));
    const exposure = this.exposure(since).map((all, index) => Math.max(LEAST_SEEN * all, all - unseen[index]));
    return this.smoothed(this.grid.tally(clocks), exposure, this.summary.visits.fitted);
  }

  /** How many times each interval was observed. */
  exposure(since = -Infinity): number[] {
    return this.grid.coverage(
      this.spans.filter(([, to]) => to > since).map(([from, to]): Span => [Math.max(from, since), to]),
    );
  }

  /** A clock that runs as fast as demand, and stands still on holidays. */
  clock({ fitted }: Profile): (clock: number) => number {
    const stretch = this.grid.stretch(withMeanOne(fitted));
    const starts = Float64Array.from(this.spans, ([from]) => from);
    let skipped = stretch(starts[0]);
    const skippedBefore = this.spans.map(
      ([from], i) => (skipped += i && stretch(from) - stretch(this.spans[i - 1][1])),
    );
    return (clock) => stretch(clock) - skippedBefore[Math.max(0, countUpTo(starts, clock) - 1)];
  }

  /**
   * The gaps on that clock. If the profile is all the pattern there is, they are those of a Poisson process (the time-rescaling
   * theorem; Brown et al. 2002).
   */
  gaps(rows: number[], profile: Profile): Float64Array {
    return this.gapsOf(this.clocksOf(rows).sort(), profile);
  }

  /** The same between these rising times. */
  gapsOf(clocks: Float64Array, profile: Profile): Float64Array {
    const { gaps } = gapsBetween(clocks, tickOf(this.events), this.clock(profile));
    const factor = (this.grid.length / meanOf(profile.fitted)) * (gaps.length / gaps.reduce((a, b) => a + b));
    return gaps.map((gap) => gap * factor);
  }

  /** The same for a report: its counts in equal spans of that clock, and their length. */
  counts(rows: number[], counts: Float64Array): { values: Float64Array; interval: number } {
    const { grid } = this;
    const { fitted } = this.summary.visits;
    const clocks = this.clocksOf(rows);
    const [exposure, rowsIn] = [this.exposure(), grid.tally(clocks)];
    const expected = Array.from(clocks, (clock) => {
      const index = grid.indexOf(clock);
      return (fitted[index] * exposure[index]) / rowsIn[index];
    });
    const values = evenCounts(counts, expected);
    return { values, interval: (grid.length * dot(withMeanOne(fitted), exposure)) / values.length };
  }

  private smoothed(counts: number[], exposure: number[], shape: number[]): Profile {
    return {
      observed: counts.map((count, index) => (exposure[index] ? count / exposure[index] : null)),
      fitted: smoothProfile(counts, exposure, shape, this.grid.inDay),
    };
  }

  private clocksOf(rows: number[]): Float64Array {
    return collect(rows, (row) => clockOf(this.events, row));
  }

  /** 0 where nobody can come: outside the window, where a report has no rows, or at a time of day that was never observed. */
  private possibleIntervals(rows: number[], open: OpenTime | null): number[] {
    const { grid } = this;
    const exposure = this.exposure();
    // 5 January 1970 was a Monday.
    const startOf = (index: number): number => 4 * DAY + index * grid.length;
    return grid.tally(this.clocksOf(rows)).map((rowsIn, index) => {
      if (rowsIn) return 1;
      if (this.events.shape === 'counts' || (grid.days === 1 && !exposure[index])) return 0;
      const alike = range(7 / grid.days).map((day) => startOf(index) + day * DAY);
      return Number(!open || alike.some((start) => open.upTo(start + grid.length) > open.upTo(start)));
    });
  }

  private warn(days: number): void {
    const { cycle, holidays, visits } = this.summary;
    if (cycle === 'day') {
      const unseen = sum(visits.observed.map((users) => Number(users === null)));
      const closed = unseen ? ' Times of day that it does not reach count as closed.' : '';
      this.warnings.push(
        `The log covers only ${plural(days, 'day')}, so it gives one repeating day and not a week.${closed}`,
      );
    }
    if (!holidays.length) return;
    const more = holidays.length - HOLIDAYS_NAMED;
    const named = listInWords([...holidays.slice(0, HOLIDAYS_NAMED), ...(more > 0 ? [`${more} more`] : [])]);
    this.warnings.push(`Left out as holidays, since nobody came on a day that is usually busy: ${named}.`);
  }
}

/** The pieces of a span on the dates that the window touches. */
function onOpenDays([from, to]: Span, open: OpenTime): Span[] {
  const first = Math.floor(from / DAY);
  return range(Math.ceil(to / DAY) - first)
    .map((day) => DAY * (first + day))
    .filter((midnight) => open.upTo(midnight + DAY) > open.upTo(midnight))
    .map((midnight) => [Math.max(from, midnight), Math.min(to, midnight + DAY)]);
}
