import { arrivalRate } from '../../src-shared/laws/arrival-process';
import type { Metrics } from '../../src-shared/results/measures';
import type { Model } from '../../src-shared/scenario/scenario';

/** The long-run averages from which every measure follows. Each is a sum of non-negative terms. */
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
  const { newUsers, returningUsers, economics } = model;
  const { completionsNew, completionsReturning, rejections } = averages;
  const orbit = averages.orbitWhileIdle + averages.orbitWhileFull;
  const busy = averages.busyNew + averages.busyReturning;
  const joins = newUsers.returnProbability * completionsNew + returningUsers.returnProbability * completionsReturning;
  const driftAways = returningUsers.impatienceRate * orbit;
  const giveUps = returningUsers.giveUpProbability * returningUsers.retryRate * averages.orbitWhileFull;
  const shareOfJoins = (rate: number): number | null => (joins > 0 ? rate / joins : null);
  return {
    profit:
      economics.revenueNew * completionsNew +
      economics.revenueReturning * completionsReturning -
      economics.penaltyNew * rejections -
      economics.penaltyReturning * (driftAways + giveUps) -
      economics.serverCost * model.servers,
    lossNew: rejections / offered,
    lossReturning: shareOfJoins(driftAways + giveUps),
    lossGiveUp: shareOfJoins(giveUps),
    lossImpatience: shareOfJoins(driftAways),
    loss: (rejections + driftAways + giveUps) / (offered + joins),
    retrySuccess: orbit > 0 ? averages.orbitWhileIdle / orbit : null,
    throughput: completionsNew + completionsReturning,
    throughputNew: completionsNew,
    throughputReturning: completionsReturning,
    arrivalRate: offered,
    orbitJoinRate: joins,
    meanOrbit: orbit,
    meanInSystem: orbit + busy,
    meanBusy: busy,
    meanBusyNew: averages.busyNew,
    meanBusyReturning: averages.busyReturning,
    meanReserved: averages.reserved,
  };
}

/** `loss` sums its causes, and must equal one minus the share served. A gap shows truncation or rounding. */
export function lossGap({ loss, throughput, arrivalRate: offered, orbitJoinRate }: Metrics): number {
  return Math.abs(loss - (1 - throughput / (offered + orbitJoinRate)));
}
