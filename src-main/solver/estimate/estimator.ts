import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import { filled, range } from '../../../src-shared/laws/matrix';
import { phaseTypeMoments } from '../../../src-shared/laws/phase-type';
import { madeBy, type Algorithm } from '../../../src-shared/results/engines';
import type { PolicyResult, Solution } from '../../../src-shared/results/results';
import { hasLine } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { averaged } from '../../../src-shared/scenario/schedule';
import { binJointly } from '../distributions';
import { lossGap, metricsOf, type Flows } from '../metrics';
import { nobodyReturns } from '../occupancies';
import { waitStep, waitTimes } from '../wait-curve';
import type { Approximation } from './approximation';
import { FateRates } from './fate-rates';
import { massOf, orbitChainOf, type OrbitDistribution } from './orbit-chain';

/** A node is drawn as this many orbit sizes, so that no column of the picture of a rule falls between two nodes. */
const POINTS_FOR_A_NODE = 4;

/** Every measure of any policy in microseconds, from the orbit chain. `algorithm` says how its results are labelled. */
export class Estimator implements Approximation {
  private readonly offered: number;

  constructor(
    private readonly model: Model,
    private readonly algorithm: Algorithm = 'estimate',
    private readonly chain = orbitChainOf(model),
  ) {
    this.offered = arrivalRate(model.arrivals);
  }

  evaluate(thresholds: readonly number[], distribution = this.chain.solve(thresholds)): PolicyResult {
    const { nodes } = distribution;
    const metrics = metricsOf(this.model, this.flowsOf(distribution));
    const usersRange: [number, number] = [nodes[0].orbit, nodes[nodes.length - 1].orbit + this.model.servers];
    const accuracy = { neglectedProbability: 0, lossGap: lossGap(metrics), usersRange };
    return { ...madeBy(this.algorithm), thresholds: [...thresholds], metrics, accuracy };
  }

  withTimeShares(thresholds: readonly number[]): PolicyResult & { timeShares: number[] } {
    const distribution = this.chain.solve(thresholds);
    const timeShares = filled(thresholds.length, 0);
    distribution.nodes.forEach(({ reserved }, node) => {
      const mass = massOf(distribution, node);
      for (let index = 0; index < reserved; index++) timeShares[index] += mass * Math.min(1, reserved - index);
    });
    return { ...this.evaluate(thresholds, distribution), timeShares };
  }

  orbitRange(thresholds: readonly number[], tail: number): [number, number] {
    return this.chain.range(thresholds, tail);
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
    const { retryRate } = model.returningUsers;
    const rates = new FateRates(model);
    let [orbit, reserved] = [0, 0];
    for (let node = 0; node < nodes.length; node++) {
      for (let phase = 0; phase < phases; phase++) {
        const mass = masses[node * phases + phase];
        rates.add(nodes[node].standing, phase, mass, offered[phase], nodes[node].orbit * retryRate);
        orbit += mass * nodes[node].orbit;
        reserved += mass * nodes[node].reserved;
      }
    }
    return rates.flows({ arrivals: this.offered, tries: orbit * retryRate, servers: model.servers, orbit, reserved }, [
      meanNew,
      meanReturning,
    ]);
  }
}

/** The tries of one orbit user during the longer mean service. The estimate takes this to be 0, and errs in step with it. */
export function quicknessOfReturns(model: Model): number {
  const { newUsers, returningUsers } = averaged(model);
  const means = [newUsers, returningUsers].map(({ service }) => phaseTypeMoments(service).mean);
  return nobodyReturns(model) ? 0 : returningUsers.retryRate * Math.max(...means);
}
