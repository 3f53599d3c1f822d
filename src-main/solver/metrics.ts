import { arrivalRate } from '../../src-shared/laws/arrival-process';
import type { Metrics } from '../../src-shared/results/measures';
import { speaksOfWaiting } from '../../src-shared/scenario/parts';
import type { Model } from '../../src-shared/scenario/scenario';

/** The rates and mean numbers from which every measure follows, whichever engine found them. */
export interface Flows {
  /** First arrivals, further tries by new users, and tries from the orbit. */
  arrivals: number;
  redials: number;
  tries: number;
  triesAtOnce: number;
  completionsNew: number;
  completionsReturning: number;
  lostNew: number;
  giveUps: number;
  queued: number;
  hangUps: number;
  /** Of those whose service starts: how many, how many in time, and their waits together. */
  starts: number;
  inTimeNew: number;
  inTimeReturning: number;
  waited: number;
  /** From here on, mean numbers. */
  servers: number;
  orbit: number;
  busyNew: number;
  busyReturning: number;
  waiting: number;
  reserved: number;
}

/** Where nobody waits or redials, these long-run averages give all flows. Each is a sum of non-negative terms. */
export interface Averages {
  /** E[orbit size], split by whether a server is idle. */
  orbitWhileIdle: number;
  orbitWhileFull: number;
  busyNew: number;
  busyReturning: number;
  completionsNew: number;
  completionsReturning: number;
  rejections: number;
  reserved: number;
}

export function computeMetrics(model: Model, averages: Averages, offered = arrivalRate(model.arrivals)): Metrics {
  const { retryRate, giveUpProbability } = model.returningUsers;
  const {
    orbitWhileIdle,
    orbitWhileFull,
    completionsNew,
    completionsReturning,
    rejections,
    busyNew,
    busyReturning,
    reserved,
  } = averages;
  const orbit = orbitWhileIdle + orbitWhileFull;
  const metrics = metricsOf(model, {
    arrivals: offered,
    redials: 0,
    tries: retryRate * orbit,
    triesAtOnce: retryRate * orbitWhileIdle,
    completionsNew,
    completionsReturning,
    lostNew: rejections,
    giveUps: giveUpProbability * retryRate * orbitWhileFull,
    queued: 0,
    hangUps: 0,
    starts: completionsNew + completionsReturning,
    inTimeNew: completionsNew,
    inTimeReturning: retryRate * orbitWhileIdle,
    waited: 0,
    servers: model.servers,
    orbit,
    busyNew,
    busyReturning,
    waiting: 0,
    reserved,
  });
  // It has a value even where nobody in orbit ever tries.
  metrics.retrySuccess = ratio(orbitWhileIdle, orbit);
  return metrics;
}

const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);

export function metricsOf(model: Model, flows: Flows): Metrics {
  const { newUsers, returningUsers, economics } = model;
  const { arrivals, completionsNew, completionsReturning, lostNew, giveUps, orbit, waiting } = flows;
  const busy = flows.busyNew + flows.busyReturning;
  const joins = newUsers.returnProbability * completionsNew + returningUsers.returnProbability * completionsReturning;
  const driftAways = returningUsers.impatienceRate * orbit;
  const metrics: Metrics = {
    profit:
      economics.revenueNew * completionsNew +
      economics.revenueReturning * completionsReturning -
      economics.penaltyNew * lostNew -
      economics.penaltyReturning * (driftAways + giveUps) -
      economics.serverCost * flows.servers -
      (economics.waitingCost ?? 0) * waiting,
    lossNew: lostNew / arrivals,
    lossReturning: ratio(driftAways + giveUps, joins),
    lossGiveUp: ratio(giveUps, joins),
    lossImpatience: ratio(driftAways, joins),
    loss: (lostNew + driftAways + giveUps) / (arrivals + joins),
    retrySuccess: ratio(flows.triesAtOnce, flows.tries),
    throughput: completionsNew + completionsReturning,
    throughputNew: completionsNew,
    throughputReturning: completionsReturning,
    arrivalRate: arrivals,
    orbitJoinRate: joins,
    meanOrbit: orbit,
    meanInSystem: orbit + busy + waiting,
    meanBusy: busy,
    meanBusyNew: flows.busyNew,
    meanBusyReturning: flows.busyReturning,
    meanReserved: flows.reserved,
  };
  if (!speaksOfWaiting(model)) return metrics;
  const attempts = arrivals + flows.redials + flows.tries;
  return Object.assign(metrics, {
    serviceLevel: ratio(flows.inTimeNew + flows.inTimeReturning, attempts),
    serviceLevelNew: ratio(flows.inTimeNew, arrivals + flows.redials),
    serviceLevelReturning: ratio(flows.inTimeReturning, flows.tries),
    meanWait: flows.waited > 0 ? flows.waited / flows.starts : 0,
    waitShare: ratio(flows.queued, attempts),
    abandonShare: ratio(flows.hangUps, attempts),
    meanWaiting: waiting,
    redialRate: flows.redials,
  });
}

/** `loss` sums its causes, and must equal one minus the share served. A gap shows truncation or rounding. */
export function lossGap({ loss, throughput, arrivalRate: offered, orbitJoinRate }: Metrics): number {
  return Math.abs(loss - (1 - throughput / (offered + orbitJoinRate)));
}
