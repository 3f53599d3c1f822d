import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import { filled, range, sum } from '../../../src-shared/laws/matrix';
import { madeBy, type Algorithm } from '../../../src-shared/results/engines';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { binJointly } from '../distributions';
import { computeMetrics, lossGap } from '../metrics';
import { nobodyReturns } from '../occupancies';
import { massOf, orbitChainOf, type OrbitChain } from './orbit-chain';

/** A node is drawn as this many orbit sizes, so that no column of the picture of a rule falls between two nodes. */
const POINTS_FOR_A_NODE = 4;

/** Every measure of any policy in microseconds, from the orbit chain. `algorithm` says how its results are labelled. */
export class Estimator {
  private readonly chain: OrbitChain;
  private readonly offered: number;

  constructor(
    private readonly model: Model,
    private readonly algorithm: Algorithm = 'estimate',
  ) {
    this.chain = orbitChainOf(model);
    this.offered = arrivalRate(model.arrivals);
  }

  evaluate(thresholds: readonly number[], distribution = this.chain.solve(thresholds)): PolicyResult {
    const { nodes, masses } = distribution;
    const { phases, offered, meanNew, meanReturning } = this.chain.servers;
    let [admissions, rejections, orbitWhileIdle, orbitWhileFull, reserved] = [0, 0, 0, 0, 0];
    for (let node = 0; node < nodes.length; node++) {
      const { orbit, standing } = nodes[node];
      for (let phase = 0; phase < phases; phase++) {
        const mass = masses[node * phases + phase];
        admissions += mass * offered[phase] * standing.open[phase];
        rejections += mass * offered[phase] * standing.closed[phase];
        orbitWhileIdle += mass * orbit * standing.notFull[phase];
        orbitWhileFull += mass * orbit * standing.full[phase];
        reserved += mass * nodes[node].reserved;
      }
    }
    const returns = this.model.returningUsers.retryRate * orbitWhileIdle;
    const averages = {
      orbitWhileIdle,
      orbitWhileFull,
      rejections,
      reserved,
      completionsNew: admissions,
      completionsReturning: returns,
      busyNew: admissions * meanNew,
      busyReturning: returns * meanReturning,
    };
    const metrics = computeMetrics(this.model, averages, this.offered);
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
    const { phases, shares } = chain.servers;
    const byBusy = nodes.map(({ orbit, reserved }, node) => {
      const settled = chain.servers.settle(orbit, Math.round(reserved));
      return range(model.servers + 1).map((busy) =>
        sum(shares.map((share, phase) => (masses[node * phases + phase] * settled[busy * phases + phase]) / share)),
      );
    });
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
    return { ...this.evaluate(thresholds, distribution), distributions: { orbit, busy, joint } };
  }
}

/** The tries of one orbit user during the longer mean service. The estimate takes this to be 0, and errs in step with it. */
export function quicknessOfReturns(model: Model): number {
  const { meanNew, meanReturning } = orbitChainOf(model).servers;
  return nobodyReturns(model) ? 0 : model.returningUsers.retryRate * Math.max(meanNew, meanReturning);
}
