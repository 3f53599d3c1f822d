import { refuse } from '../../src-shared/errors';
import { formatDuration } from '../../src-shared/input/typed-numbers';
import { range, sum } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import type { CountEvents, LogEvents, VisitEvents } from '../../src-shared/logs/events';
import type { LawName, LogSummary, Profile, Selection } from '../../src-shared/logs/fits';
import type { LoggedVisits } from '../../src-shared/logs/logged-visits';
import type { LogReading } from '../../src-shared/logs/reading';
import { formatClock, windowLength, type TimeWindow } from '../../src-shared/logs/window';
import { USUAL_GIVE_UP } from '../../src-shared/scenario/from-fit';
import type { DayPart } from '../../src-shared/scenario/scenario';
import { DAY } from '../../src-shared/time';
import { WEEK_OFFER } from '../../src-shared/words/fit';
import { formatPercent, plural } from '../../src-shared/words/format';
import { askOfCeiling, SERVED_ONLY_OFFER } from '../../src-shared/words/served-only';
import { findDayParts } from './day-parts';
import { formatMoment, warnOfHoles, warnOfOverhang, warnOfPattern } from './demand-warnings';
import { evenCounts } from './even-counts';
import { gapsBetween, withoutZeroGaps } from './gaps';
import { loggedVisits } from './logged-visits';
import { findPeak } from './occupancy';
import { clockOf, OpenTime, weeklyProfile } from './open-time';
import { estimatePatience } from './patience';
import { takePeriod } from './period';
import { summariseReport, warnOfLongIntervals } from './report';
import { defaultHorizon, estimateRedials, estimateReturns, linkVisits, waitEnds, type VisitLinks } from './returns';
import { ServedLog } from './served-only';
import { skipRows } from './skip-rows';
import { collect, countUpTo, quantile } from './statistics';
import { warningsInOrder } from './warning-order';
import { allowsWeek, tickOf, Week, withMeanOne } from './week';
import { returnsByInterval } from './week-returns';

export interface Values {
  of: 'gaps' | 'counts' | 'durations';
  values: Float64Array;
  interval?: number;
}

export interface Selected {
  summary: LogSummary;
  samples: Partial<Record<LawName, Values>>;
  parts: DayPart<Values>[];
  /** Made only when asked for, since it copies the log. */
  visits: () => LoggedVisits | null;
}

const OUTSIDE = 'outside the window';
/** Fewer values than this show no mean and spread at all. */
const FEWEST_VALUES = 2;

/** Takes from a log's events the values that each law is fitted to, and notes what the user should know about them. */
class Selector implements Selected {
  readonly summary: LogSummary;
  readonly samples: Selected['samples'] = {};
  parts: Selected['parts'] = [];
  visits: Selected['visits'] = () => null;
  private week: Week | null = null;
  /** Where a user column tells them apart: the rows of first visits, which are all there are from the moment `since`. */
  private firstVisits: { rows: number[]; since: number; links: VisitLinks } | null = null;
  private readonly warnings: string[];
  private readonly window: TimeWindow | null;
  private readonly open: OpenTime | null;

  constructor(
    reading: LogReading,
    private readonly selection: Selection,
  ) {
    this.summary = {
      reading,
      span: null,
      byWeek: null,
      suggestedDates: null,
      growth: null,
      pooled: reading.pooled ?? null,
      profile: null,
      tick: null,
      hasPattern: false,
      week: null,
      returns: null,
      waiting: null,
      report: null,
      servers: null,
      ceiling: null,
      servedOnly: null,
      giveUpProbability: selection.giveUpProbability ?? null,
    };
    this.warnings = reading.warnings;
    this.window = selection.window;
    this.open = selection.window && new OpenTime(selection.window);
  }

  take(events: LogEvents): void {
    if (this.selection.servedOnly && !(events.shape === 'visits' && events.durations))
      refuse(
        '',
        'Estimating who was turned away needs the start and the length of each visit. Name a duration or end column, or fit the log as it is.',
      );
    if (this.selection.horizon && !('users' in events && events.users))
      this.warnings.push('The chosen horizon is not used, since it needs a user column.');
    if (events.shape === 'visits') return this.takeVisits(events);
    if (events.shape === 'counts') return this.takeCounts(events);
    if (this.selection.demand === 'week') refuse('', 'The file has no times of day, so it cannot give a week.');
    if (this.window) this.warnings.push('The window was not applied, since the file has no times of day.');
    if (events.shape === 'durations') return this.add('service', { of: 'durations', values: events.durations });
    if (!events.gaps.some((gap) => gap > 0)) return undefined;
    const { gaps, ties } = withoutZeroGaps(events.gaps);
    if (ties) this.warnings.push(`${plural(ties, 'gap')} of zero were spread within the shortest other gap.`);
    return this.add('arrivals', { of: 'gaps', values: gaps });
  }

  private add(name: LawName, sample: Values): void {
    if (sample.values.length >= FEWEST_VALUES && sample.values.some((value) => value > 0)) this.samples[name] = sample;
  }

  /** The rows inside the window. The others are accounted for as skipped. */
  private rowsInWindow(events: VisitEvents | CountEvents, span: number): number[] {
    const all = range(events.times.length);
    const { summary, open } = this;
    summary.span = [clockOf(events, 0), clockOf(events, all.length - 1)];
    summary.profile = events.isElapsed || span > DAY ? null : weeklyProfile(events);
    const inside = open ? all.filter((row) => open.holds(clockOf(events, row), span)) : all;
    const outside = open ? events.lines.filter((_, row) => !open.holds(clockOf(events, row), span)) : new Int32Array(0);
    skipRows(summary.reading.rows, OUTSIDE, outside);
    return inside;
  }

  /** Fits the week where that is asked for. Otherwise returns the warning, if any, that the log calls for one. */
  private takePattern(events: VisitEvents | CountEvents, rows: number[], arrivals: number): string[] {
    const { summary, selection } = this;
    const tick = (summary.tick = tickOf(events));
    const isTimed = events.shape === 'counts' || tick < DAY;
    const warnings = isTimed && summary.profile ? warnOfPattern(summary.profile, this.window, arrivals) : [];
    summary.hasPattern = warnings.length > 0 && allowsWeek(events);
    const isWanted = selection.demand === 'week' || (selection.demand === 'auto' && summary.hasPattern);
    if (!isWanted || !arrivals) return warnings;
    this.week = new Week(events, rows, this.open, selection.intervalMinutes ?? null);
    summary.week = this.week.summary;
    return this.week.warnings;
  }

  private takeCounts(events: CountEvents): void {
    const rows = this.rowsInWindow(events, events.interval);
    const values = collect(rows, (row) => events.counts[row]);
    const arrivals = values.reduce((a, b) => a + b, 0);
    Object.assign(this.summary, summariseReport(events, rows));
    this.warnings.push(...warnOfLongIntervals(events), ...this.takePattern(events, rows, arrivals));
    const lengths = events.lengths && rows.map((row) => events.lengths?.[row] ?? 0);
    const even = lengths?.length
      ? { values: evenCounts(values, lengths), interval: sum(lengths) / lengths.length }
      : null;
    this.add('arrivals', {
      of: 'counts',
      values,
      interval: events.interval,
      ...even,
      ...this.week?.counts(rows, values),
    });
  }

  /** Replaces a law's gaps by those that remain once the profile is taken out. */
  private stretchArrivals(name: LawName, week: Week, rows: number[], profile: Profile): void {
    if (this.samples[name]) this.add(name, { of: 'gaps', values: week.gaps(rows, profile) });
  }

  /** `classes` holds the rows of new users, and then any of returning ones. */
  private addDayParts(week: Week, events: VisitEvents, classes: number[][]): void {
    const { durations, offsets } = events;
    if (!durations) return;
    const starts = waitEnds(events);
    const services = classes
      .map((rows) => rows.filter((row) => durations[row] > 0))
      .map((rows) => ({
        starts: collect(rows, (row) => starts[row] + (offsets?.[row] ?? 0)),
        durations: collect(rows, (row) => durations[row]),
      }));
    this.parts = findDayParts(services, week.grid.length).map(({ from, durations: [first, later] }) => ({
      from: formatClock(from),
      newUsers: { of: 'durations', values: first },
      ...(later && { returningUsers: { of: 'durations', values: later } }),
    }));
  }

  /** Returns the times on the window's own clock, and how many of them were tied. */
  private addArrivals(name: LawName, events: VisitEvents, rows: number[]): { times: Float64Array; ties: number } {
    const times = collect(rows, (row) => this.open?.upTo(clockOf(events, row)) ?? events.times[row]).sort();
    if (!(times[times.length - 1] > times[0])) return { times: times.subarray(0, 0), ties: 0 };
    const { gaps, ties } = gapsBetween(times, events.resolution);
    this.add(name, { of: 'gaps', values: gaps });
    return { times, ties };
  }

  private addService(name: LawName, { durations }: VisitEvents, rows: number[]): void {
    if (durations)
      this.add(name, {
        of: 'durations',
        values: collect(rows, (row) => durations[row]).filter((duration) => duration > 0),
      });
  }

  private takeVisits(events: VisitEvents): void {
    const rows = this.rowsInWindow(events, 0);
    const { times, ties } = this.addArrivals('arrivals', events, rows);
    this.addService('service', events, rows);
    if (events.waits || events.hungUp) this.summary.waiting = estimatePatience(events, rows);
    if (!times.length) return;
    if (ties) {
      const tick = formatDuration(events.resolution, 'second');
      this.warnings.push(
        `${formatPercent(ties / (times.length - 1), 2)} of the gaps are zero, so the times were spread within the clock's tick of ${tick}.`,
      );
      this.summary.reading.minorWarnings?.push(...this.warnings.slice(-1));
    }
    const ofPattern = this.takePattern(events, rows, rows.length);
    const { week, open } = this;
    if (week) this.stretchArrivals('arrivals', week, rows, week.summary.visits);
    else this.warnings.push(...warnOfHoles(times, events.resolution, (gap) => clockOf(events, rows[gap])));
    this.warnings.push(...ofPattern);
    const { durations } = events;
    if (durations) {
      const starts = waitEnds(events);
      const ends = starts.map((time, row) => time + (durations[row] || 0)).sort();
      // Waits put the starts out of the order of the rows.
      const inOrder = events.waits && starts.toSorted();
      const begun = (row: number): number => (inOrder ? countUpTo(inOrder, starts[row]) : row + 1);
      const inUse = collect(rows, (row) => begun(row) - countUpTo(ends, starts[row])).sort();
      this.summary.servers = Math.min(LIMITS.servers, Math.max(1, quantile(inUse, 0.98)));
      if (open && !week) this.warnings.push(...warnOfOverhang(events, rows, open, quantile(inUse, 1)));
    }
    const classes = events.users && this.splitVisits(events, events.users, rows);
    if (week) this.addDayParts(week, events, classes ?? [rows]);
    if (durations) this.takeCeiling(events, rows);
    const ceiling = this.selection.servedOnly?.servers ?? this.summary.ceiling;
    this.visits = () => loggedVisits(events, rows, { returning: classes?.[1] ?? [], open, ceiling });
  }

  /** Estimates the demand that full servers hid, where that is asked for. Otherwise asks, if the log looks that way. */
  private takeCeiling(events: VisitEvents, rows: number[]): void {
    const { summary, selection, firstVisits } = this;
    const { peak, isCeiling } = findPeak(events);
    // With a line, those who find the servers full are in the log.
    if (isCeiling && !summary.waiting) summary.ceiling = peak;
    if (!selection.servedOnly) {
      if (summary.ceiling) this.warnings.unshift(`${askOfCeiling(peak)} ${SERVED_ONLY_OFFER}`);
      return;
    }
    const served = new ServedLog(events, selection.servedOnly.servers, peak, this.open, this.week);
    const { gaps, estimate } = served.completeArrivals(firstVisits?.rows ?? rows, firstVisits?.since ?? -Infinity);
    this.add(firstVisits ? 'firstVisits' : 'arrivals', { of: 'gaps', values: gaps });
    summary.servedOnly = estimate;
    if (firstVisits) served.correctReturns(summary, firstVisits.links, summary.giveUpProbability ?? USUAL_GIVE_UP);
    this.warnings.unshift(...served.warnings(firstVisits?.links ?? null));
  }

  /** Returns the rows of each class, or null where all visits count as new. */
  private splitVisits(events: VisitEvents, users: Int32Array, rows: number[]): number[][] | null {
    const logEnd = events.times[events.times.length - 1];
    const horizon = this.selection.horizon ?? defaultHorizon(logEnd - events.times[0]);
    const links = linkVisits(events, users, horizon);
    const fresh = rows.filter((row) => !links.isReturn[row] && events.times[row] >= links.settledFrom);
    const returning = rows.filter((row) => links.isReturn[row]);
    const firstVisits = fresh.filter((row) => !links.isRedial[row]);
    this.addArrivals('firstVisits', events, firstVisits);
    if (!this.samples.firstVisits) {
      this.warnings.push(
        'There are too few first visits to fit, so all visits count as new. Shorten the horizon, or use a longer log.',
      );
      return null;
    }
    this.addService('newService', events, fresh);
    this.addService('returningService', events, returning);
    const [attempts, { hungUp }, { waiting }] = [{ fresh, returning }, events, this.summary];
    const returns = (this.summary.returns = estimateReturns(attempts, hungUp, links, logEnd, horizon));
    const [{ retryRate }, { week, open }] = [returns, this];
    if (hungUp && waiting) waiting.redials = estimateRedials(attempts, hungUp, links, logEnd, horizon);
    const settledClock = links.settledFrom + (events.offsets?.[0] ?? 0);
    this.firstVisits = { rows: firstVisits, since: settledClock, links };
    if (week) {
      const profile = week.profile(firstVisits, settledClock);
      this.stretchArrivals('firstVisits', week, firstVisits, profile);
      week.summary.demand = withMeanOne(profile.fitted);
      week.summary.returning = returnsByInterval(week, events, { attempts, links, returns, open });
    }
    const unsettled = rows.length - fresh.length - returning.length;
    const until = formatMoment(settledClock);
    const notes: [unknown, string][] = [
      [
        unsettled,
        `${plural(unsettled, 'visit')} before ${until} may be returns to visits before the log began, and are not counted as first visits.`,
      ],
      [
        links.overlaps,
        `${plural(links.overlaps, 'visit')} began while the same user was still being served, and count as first visits.`,
      ],
      [users.includes(-1), 'Visits by unknown users count as first visits with no return, so returns are understated.'],
      [hungUp && users.includes(-1), 'Redials by unknown users count as first visits, so redials are understated.'],
      [!returning.length, 'No user was seen to return. Check the user column and the horizon.'],
      [
        !week &&
          retryRate &&
          this.window &&
          windowLength(this.window) < DAY &&
          1 / retryRate > windowLength(this.window),
        `Returns take longer than the window lasts. A steady scenario runs the window without end, so it counts more users due to return than you would see. ${WEEK_OFFER}`,
      ],
    ];
    this.warnings.push(...notes.filter(([applies]) => applies).map(([, note]) => note));
    return returning.length ? [fresh, returning] : [fresh];
  }
}

export function select(reading: LogReading, events: LogEvents | null, selection: Selection): Selected {
  const selector = new Selector(reading, selection);
  events &&= takePeriod(selector.summary, events, selection.dates);
  if (events) selector.take(events);
  reading.warnings = warningsInOrder(selector.summary);
  return { summary: selector.summary, samples: selector.samples, parts: selector.parts, visits: selector.visits };
}
