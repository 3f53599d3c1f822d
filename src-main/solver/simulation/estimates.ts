import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import { range, sum } from '../../../src-shared/laws/matrix';
import { keysOf, MEASURE_KEYS, MEASURES, type MeasureKey, type Metrics } from '../../../src-shared/results/measures';
import type { Intervals } from '../../../src-shared/results/results';
import { halfWidth } from '../../../src-shared/results/sampling';
import { canOverload, followsUsers, hangUpRate, hasLine, isEndless } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { intervalMetrics } from '../by-interval';
import { computeMetrics, metricsOf, type Flows } from '../metrics';
import * as Tally from './tally';

export interface Estimates {
  metrics: Metrics;
  intervals: Intervals;
  unobserved: MeasureKey[];
  profitSamples: number[];
}

/** Below this many events a normal interval is too narrow above, since the rare large clusters have not shown yet. */
const FEW_EVENTS = 300;

export function addTallies(tallies: Float64Array[]): Float64Array {
  const total = new Float64Array(tallies[0].length);
  for (const tally of tallies) for (let entry = 0; entry < total.length; entry++) total[entry] += tally[entry];
  return total;
}

/** Of a run with individual users. */
export function flowsOf(tally: Float64Array): Flows {
  const mean = (entry: number): number => tally[entry] / tally[Tally.TIME];
  return {
    arrivals: mean(Tally.ARRIVALS),
    redials: mean(Tally.REDIALS),
    tries: mean(Tally.TRIES),
    triesAtOnce: mean(Tally.TRIES_AT_ONCE),
    completionsNew: mean(Tally.COMPLETIONS_NEW),
    completionsReturning: mean(Tally.COMPLETIONS_RETURNING),
    lostNew: mean(Tally.REJECTIONS),
    giveUps: mean(Tally.GIVE_UPS),
    queued: mean(Tally.QUEUED),
    hangUps: mean(Tally.HANG_UPS),
    starts: mean(Tally.STARTS),
    inTimeNew: mean(Tally.IN_TIME_NEW),
    inTimeReturning: mean(Tally.IN_TIME_RETURNING),
    waited: mean(Tally.WAITED),
    servers: mean(Tally.SERVERS),
    orbit: mean(Tally.IDLE_ORBIT),
    busyNew: mean(Tally.BUSY_NEW),
    busyReturning: mean(Tally.BUSY_RETURNING),
    waiting: mean(Tally.WAITING),
    reserved: mean(Tally.RESERVED),
  };
}

/** The arrival rate is known, so rejections are taken as the observed share of it. */
function toMetrics(model: Model, tally: Float64Array, offered: number): Metrics {
  const mean = (entry: number): number => tally[entry] / tally[Tally.TIME];
  if (followsUsers(model))
    return { ...(model.schedule ? intervalMetrics : metricsOf)(model, flowsOf(tally)), arrivalRate: offered };
  const averages = {
    orbitWhileIdle: mean(Tally.IDLE_ORBIT),
    orbitWhileFull: mean(Tally.FULL_ORBIT),
    busyNew: mean(Tally.BUSY_NEW),
    busyReturning: mean(Tally.BUSY_RETURNING),
    completionsNew: mean(Tally.COMPLETIONS_NEW),
    completionsReturning: mean(Tally.COMPLETIONS_RETURNING),
    rejections: (offered * tally[Tally.REJECTIONS]) / (tally[Tally.ARRIVALS] || 1),
    reserved: mean(Tally.RESERVED),
  };
  return computeMetrics(model, averages, offered);
}

/**
 * The measures with 95 % intervals, from the totals of independent replications. The jackknife (Tukey 1958) gives the spread of
 * ratios and sums alike.
 */
export function estimate(
  model: Model,
  replications: Float64Array[],
  thresholds: readonly number[],
  demand = 1,
): Estimates {
  const offered = demand * arrivalRate(model.arrivals);
  const total = addTallies(replications);
  const metrics = toMetrics(model, total, offered);
  const leaveOneOut = replications.map((own) =>
    toMetrics(
      model,
      total.map((value, entry) => Math.max(0, value - own[entry])),
      offered,
    ),
  );
  const count = replications.length;
  const pseudoValues = (key: MeasureKey): number[] =>
    leaveOneOut.map((rest) => count * (metrics[key] ?? 0) - (count - 1) * (rest[key] ?? metrics[key] ?? 0));

  // The rule of three, for events that come in clusters. Once all N servers are busy, they turn away about √N users in a row.
  const cluster = 1 + Math.sqrt(model.servers);
  const atMost = (seen: number): number => (seen < FEW_EVENTS ? seen + 2 * Math.sqrt(seen * cluster) + 3 * cluster : 0);
  const { retryRate, giveUpProbability } = model.returningUsers;
  const worst = total.slice();
  const raise = (entry: number, most: number): number =>
    (worst[entry] = Math.max(total[entry], Math.min(most, atMost(total[entry]))));
  const { waiting } = model.newUsers;
  if (!canOverload(model)) raise(Tally.REJECTIONS, total[Tally.ARRIVALS]);
  if (followsUsers(model)) {
    const attempts = total[Tally.ARRIVALS] + total[Tally.REDIALS] + total[Tally.TRIES];
    if (giveUpProbability > 0 && !isEndless(model.returningUsers.waiting)) raise(Tally.GIVE_UPS, total[Tally.TRIES]);
    if (hasLine(model)) raise(Tally.QUEUED, attempts);
    if (hangUpRate(waiting) + hangUpRate(model.returningUsers.waiting) > 0) raise(Tally.HANG_UPS, worst[Tally.QUEUED]);
    const late = attempts - total[Tally.IN_TIME_NEW] - total[Tally.IN_TIME_RETURNING];
    worst[Tally.IN_TIME_NEW] = Math.max(0, total[Tally.IN_TIME_NEW] - Math.max(0, atMost(late) - late));
  } else if (retryRate > 0 && total[Tally.IDLE_ORBIT] > 0)
    worst[Tally.FULL_ORBIT] = Math.max(total[Tally.FULL_ORBIT], atMost(total[Tally.BLOCKED_TRIES]) / retryRate);
  if (thresholds.length && !total[Tally.RESERVED])
    worst[Tally.RESERVED] = (3 * total[Tally.TIME] * cluster) / (total[Tally.ARRIVALS] || 1);
  const pessimistic = toMetrics(model, worst, offered);

  const intervals = Object.fromEntries(
    keysOf(metrics).map((key): [MeasureKey, Intervals[MeasureKey]] => {
      const value = metrics[key];
      if (value === null || value === undefined) return [key, null];
      const half = key === 'arrivalRate' ? 0 : halfWidth(pseudoValues(key));
      const [low, high] = [
        Math.min(value - half, pessimistic[key] ?? value),
        Math.max(value + half, pessimistic[key] ?? value),
      ];
      return [
        key,
        [key === 'profit' ? low : Math.max(0, low), MEASURES[key].unit === 'share' ? Math.min(1, high) : high],
      ];
    }),
  ) as Intervals;
  const unobserved = MEASURE_KEYS.filter((key) => metrics[key] === 0 && (intervals[key]?.[1] ?? 0) > 0);
  return { metrics, intervals, unobserved, profitSamples: pseudoValues('profit') };
}

/**
 * How many leading batches to drop: the number that leaves the least standard error in the rest (MSER: White 1997), for the orbit
 * and the busy servers averaged over the replications. At most half are dropped.
 */
export function warmUpBatches(batches: Float64Array[]): number {
  const series = [
    [Tally.IDLE_ORBIT, Tally.FULL_ORBIT],
    [Tally.BUSY_NEW, Tally.BUSY_RETURNING],
  ].map(([a, b]) => batches.map((tally) => (tally[a] + tally[b]) / tally[Tally.TIME]));
  const drops = series.map((values) => {
    const errors = range(Math.floor(values.length / 2) + 1).map((drop) => {
      const rest = values.slice(drop);
      const mean = sum(rest) / rest.length;
      return sum(rest.map((value) => (value - mean) ** 2)) / rest.length ** 2;
    });
    // Dropping must pay clearly, or it would pick the stretch that happens to look calm, and the intervals would be too narrow.
    return errors.findIndex((error) => error <= 1.5 * Math.min(...errors));
  });
  return Math.max(...drops);
}
