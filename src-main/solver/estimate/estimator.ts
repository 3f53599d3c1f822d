import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import { filled, range } from '../../../src-shared/laws/matrix';
import { madeBy, type Algorithm } from '../../../src-shared/results/engines';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import { finalShare, hasLine, speaksOfWaiting } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { binJointly } from '../distributions';
import { lossGap, metricsOf, type Flows } from '../metrics';
import { nobodyReturns } from '../occupancies';
import { waitStep, waitTimes } from '../wait-curve';
import { massOf, orbitChainOf, type OrbitDistribution } from './orbit-chain';
import * as Fate from './standing';

/** A node is drawn as this many orbit sizes, so that no column of the picture of a rule falls between two nodes. */
const POINTS_FOR_A_NODE = 4;

/** Every measure of any policy in microseconds, from the orbit chain. `algorithm` says how its results are labelled. */
export class Estimator {
  private readonly offered: number;
  private readonly isWaiting: boolean;

  constructor(
    private readonly model: Model,
    private readonly algorithm: Algorithm = 'estimate',
    private readonly chain = orbitChainOf(model),
  ) {
    this.offered = arrivalRate(model.arrivals);
    this.isWaiting = speaksOfWaiting(model);
  }

  evaluate(thresholds: readonly number[], distribution = this.chain.solve(thresholds)): PolicyResult {
    const { nodes } = distribution;
    const metrics = metricsOf(this.model, this.flowsOf(distribution));
    const usersRange: [number, number] = [nodes[0].orbit, nodes[nodes.length - 1].orbit + this.model.servers];
    const accuracy = { neglectedProbability: 0, lossGap: lossGap(metrics), usersRange };
    return { ...madeBy(this.algorithm), thresholds: [...thresholds], metrics, accuracy };
  }

  /** With the share of the time for which each threshold is in force. */
  withTimeShares(thresholds: readonly number[]): PolicyResult & { timeShares: number[] } {
    const distribution = this.chain.solve(thresholds);
    const timeShares = filled(thresholds.length, 0);
    distribution.nodes.forEach(({ reserved }, node) => {
      const mass = massOf(distribution, node);
      for (let index = 0; index < reserved; index++) timeShares[index] += mass * Math.min(1, reserved - index);
    });
    return { ...this.evaluate(thresholds, distribution), timeShares };
  }

  solve(thresholds: readonly number[]): Solution {
    const { chain, model } = this;
    const distribution = chain.solve(thresholds);
    const { nodes, masses, step } = distribution;
    const { servers } = chain;
    const settled = nodes.map(({ orbit, reserved }) => servers.settle(orbit, Math.round(reserved)));
    const byBusy = settled.map((each, node) => [...servers.busyShares(each, masses.subarray(node * servers.phases))]);
    const orbit = {
      first: Math.max(0, nodes[0].orbit - Math.floor(step / 2)),
      step,
      probabilities: nodes.map((_, node) => massOf(distribution, node)),
    };
    const busy = {
      first: 0,
      probabilities: byBusy.reduce((totals, row) => totals.map((total, count) => total + row[count])),
    };
    const joint = binJointly(orbit, { servers: model.servers, reserve: thresholds.length }, (add) => {
      for (const point of range(POINTS_FOR_A_NODE)) {
        const offset = orbit.first + Math.floor((point * step) / POINTS_FOR_A_NODE);
        byBusy.forEach((row, node) => row.forEach((mass, count) => add(offset + node * step, count, mass)));
      }
    });
    const answeredWithin = (time: number): number => {
      const timed = nodes.map((each, node) => ({ ...each, standing: servers.standingOf(settled[node], time) }));
      return metricsOf(model, this.flowsOf({ ...distribution, nodes: timed })).serviceLevel ?? 0;
    };
    const wait = hasLine(model) && { wait: { step: waitStep(model), shares: waitTimes(model).map(answeredWithin) } };
    return { ...this.evaluate(thresholds, distribution), distributions: { orbit, busy, joint, ...wait } };
  }

  private flowsOf({ nodes, masses }: OrbitDistribution): Flows {
    const { model } = this;
    const { phases, offered, meanNew, meanReturning } = this.chain.servers;
    // Where nobody waits, the other fates follow from the first two, and a search need not pay for them.
    const fates = this.isWaiting ? Fate.RETURNING : Fate.AT_ONCE;
    const rates = new Float64Array(Fate.SIZE);
    let [orbit, reserved] = [0, 0];
    for (let node = 0; node < nodes.length; node++) {
      const { standing } = nodes[node];
      for (let phase = 0, row = 0; phase < phases; phase++, row += Fate.SIZE) {
        const mass = masses[node * phases + phase];
        const attempts = mass * (offered[phase] + standing[Fate.REDIALS]);
        const tries = mass * nodes[node].orbit * model.returningUsers.retryRate;
        for (let fate = 0; fate < fates; fate++) {
          rates[fate] += attempts * standing[row + fate];
          rates[Fate.RETURNING + fate] += tries * standing[row + Fate.RETURNING + fate];
        }
        rates[Fate.REDIALS] += mass * standing[Fate.REDIALS];
        orbit += mass * nodes[node].orbit;
        reserved += mass * nodes[node].reserved;
      }
    }
    const returning = rates.subarray(Fate.RETURNING);
    const both = (fate: number): number => rates[fate] + returning[fate];
    return {
      arrivals: this.offered,
      redials: rates[Fate.REDIALS],
      tries: orbit * model.returningUsers.retryRate,
      triesAtOnce: returning[this.isWaiting ? Fate.AT_ONCE : Fate.SERVED],
      completionsNew: rates[Fate.SERVED],
      completionsReturning: returning[Fate.SERVED],
      lostNew: rates[Fate.FAILED] * finalShare(model, 'new'),
      giveUps: returning[Fate.FAILED] * finalShare(model, 'returning'),
      queued: both(Fate.QUEUED),
      hangUps: both(Fate.HUNG_UP),
      starts: both(Fate.SERVED),
      inTimeNew: rates[Fate.IN_TIME],
      inTimeReturning: returning[Fate.IN_TIME],
      waited: both(Fate.WAITED),
      servers: model.servers,
      orbit,
      busyNew: rates[Fate.SERVED] * meanNew,
      busyReturning: returning[Fate.SERVED] * meanReturning,
      waiting: both(Fate.IN_LINE),
      reserved,
    };
  }
}

/** The tries of one orbit user during the longer mean service. The estimate takes this to be 0, and errs in step with it. */
export function quicknessOfReturns(model: Model): number {
  const { meanNew, meanReturning } = orbitChainOf(model).servers;
  return nobodyReturns(model) ? 0 : model.returningUsers.retryRate * Math.max(meanNew, meanReturning);
}
