import type { VisitEvents } from '../../src-shared/logs/events';
import type { Redials, Returns } from '../../src-shared/logs/fits';
import { DAY, HOUR } from '../../src-shared/time';
import { collect, countUpTo, quantile } from './statistics';

export interface VisitLinks {
  /** By row: whether it follows a visit by the same user within the horizon. A redial keeps the class of its hang-up. */
  isReturn: Uint8Array;
  /** By row: whether it follows the same user's hang-up. */
  isRedial: Uint8Array;
  /** By row: the time from its end to the return or redial that follows it, or NaN. */
  delays: Float64Array;
  ends: Float64Array;
  /** Visits that began while the same user was still being served. */
  overlaps: number;
  /** Until this time, a visit that looks like a first one may well be a return to one before the log began. */
  settledFrom: number;
}

const ROUND_HORIZONS = [30 * DAY, 7 * DAY, DAY, 6 * HOUR, HOUR, 600];
/** How many of a user's visits can be under way at once, as when one member hires for a group. */
const MOST_PARALLEL = 8;

/** A new user who calls later than this after hanging up has made a fresh start. */
const redialHorizon = (horizon: number): number => Math.min(horizon, HOUR);

/** When each row's wait was over. */
export const waitEnds = ({ times, waits, isTimedAtAnswer }: VisitEvents): Float64Array =>
  waits && !isTimedAtAnswer ? times.map((time, row) => time + (waits[row] || 0)) : times;

/** Short enough that most visits can be followed for all of it. */
export const defaultHorizon = (span: number): number =>
  ROUND_HORIZONS.find((horizon) => horizon <= span / 3) ?? span / 3;

/** Pairs each visit with the same user's latest one that has ended within the horizon and has no return yet. */
export function linkVisits(events: VisitEvents, users: Int32Array, horizon: number): VisitLinks {
  const { times, durations, resolution, hungUp } = events;
  const ends = waitEnds(events).map((time, row) => time + (durations?.[row] || 0));
  const isReturn = new Uint8Array(times.length);
  const isRedial = new Uint8Array(times.length);
  const delays = new Float64Array(times.length).fill(NaN);
  const previous = new Int32Array(times.length);
  const latest = new Int32Array(users.reduce((most, user) => Math.max(most, user), 0) + 1).fill(-1);
  const lags: number[] = [];
  let overlaps = 0;
  users.forEach((user, row) => {
    if (user < 0) return;
    let isOverlapping = false;
    let isLinked = false;
    for (
      let earlier = latest[user], tries = 0;
      earlier >= 0 && tries < MOST_PARALLEL && !isLinked;
      earlier = previous[earlier], tries++
    ) {
      const delay = times[row] - ends[earlier];
      const staysNew = hungUp?.[earlier] === 1 && !isReturn[earlier];
      // Rounding to the clock's tick can put a prompt return just before the end of the visit.
      if (delay <= -resolution || times[row] === times[earlier]) isOverlapping = true;
      else if (delay <= (staysNew ? redialHorizon(horizon) : horizon) && Number.isNaN(delays[earlier])) {
        delays[earlier] = Math.max(delay, resolution / 2);
        isLinked = true;
        isReturn[row] = Number(!staysNew);
        isRedial[row] = hungUp?.[earlier] ?? 0;
        if (!isRedial[row]) lags.push(times[row] - times[earlier]);
      }
    }
    overlaps += Number(isOverlapping && !isLinked);
    previous[row] = latest[user];
    latest[user] = row;
  });
  const settling = lags.length ? quantile(Float64Array.from(lags).sort(), 0.99) : 0;
  return {
    isReturn,
    isRedial,
    delays,
    ends,
    overlaps,
    settledFrom: times[0] + Math.min(settling, (times[times.length - 1] - times[0]) / 3),
  };
}

/**
 * The chance of a return within the horizon, and its mean delay, by the product-limit estimator (Kaplan and Meier 1958):
 * a visit near the end of the log counts only for as long as it could be followed.
 */
function followUp(
  rows: number[],
  { delays, ends }: VisitLinks,
  logEnd: number,
): { probability: number; meanDelay: number } {
  const seen = collect(rows, (row) => delays[row])
    .filter((delay) => !Number.isNaN(delay))
    .sort();
  const lostFromSight = collect(
    rows.filter((row) => Number.isNaN(delays[row])),
    (row) => logEnd - ends[row],
  ).sort();
  let away = 1;
  let delaySum = 0;
  seen.forEach((delay, earlier) => {
    const returning = away / (rows.length - earlier - countUpTo(lostFromSight, delay * (1 - 1e-12)));
    delaySum += returning * delay;
    away -= returning;
  });
  return { probability: 1 - away, meanDelay: seen.length ? delaySum / (1 - away) : 0 };
}

/** The attempts of each class, redials included. */
export interface Attempts {
  fresh: number[];
  returning: number[];
}

/** The model's returning users have no redials of their own: after a hang-up they give up, or are due to return again. */
export function estimateRedials(
  { fresh, returning }: Attempts,
  hungUp: Uint8Array,
  links: VisitLinks,
  logEnd: number,
  horizon: number,
): Redials {
  const [leftNew, leftReturning] = [fresh, returning].map((rows) => rows.filter((row) => hungUp[row]));
  const { probability, meanDelay } = followUp(leftNew, links, logEnd);
  // As for returns, a short log must not say that everyone tries for ever.
  const belowOne = (share: number, { length }: number[]): number => Math.min(share, length / (length + 1));
  return {
    horizon: redialHorizon(horizon),
    byNewUsers: fresh.filter((row) => links.isRedial[row]).length,
    byReturningUsers: returning.filter((row) => links.isRedial[row]).length,
    redial: meanDelay > 0 ? { probability: belowOne(probability, leftNew), delay: meanDelay } : null,
    giveUpProbability: leftReturning.length
      ? 1 - belowOne(followUp(leftReturning, links, logEnd).probability, leftReturning)
      : null,
  };
}

/** Only those who were served can return. */
export function estimateReturns(
  attempts: Attempts,
  hungUp: Uint8Array | null,
  links: VisitLinks,
  logEnd: number,
  horizon: number,
): Returns {
  const both = [attempts.fresh, attempts.returning];
  const [first, returning] = both.map((rows) => rows.filter((row) => !hungUp?.[row]));
  const [firstVisits, returnVisits] = both.map((rows) => rows.reduce((sum, row) => sum + 1 - links.isRedial[row], 0));
  const { meanDelay } = followUp([...first, ...returning], links, logEnd);
  return {
    horizon,
    firstVisits,
    returnVisits,
    returnProbabilityNew: followUp(first, links, logEnd).probability,
    // A few regulars in a short log can make it 1, which would say that nobody ever leaves.
    returnProbabilityReturning: Math.min(
      followUp(returning, links, logEnd).probability,
      returning.length / (returning.length + 1),
    ),
    retryRate: meanDelay > 0 ? 1 / meanDelay : null,
  };
}
