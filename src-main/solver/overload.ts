import { refuse } from '../../src-shared/errors';
import { poisson } from '../../src-shared/laws/arrival-process';
import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import { PARAMETERS } from '../../src-shared/results/parameters';
import type { PolicyResult } from '../../src-shared/results/results';
import { canOverload, isEndless } from '../../src-shared/scenario/parts';
import type { Model } from '../../src-shared/scenario/scenario';
import { periodsOf } from '../../src-shared/scenario/schedule';
import { formatNumber, listInWords, plural } from '../../src-shared/words/format';
import type { Evaluator } from './engines/engine';
import type { Approximation } from './estimate/approximation';
import { CycleEstimator } from './estimate/cycle-estimator';
import { Estimator } from './estimate/estimator';
import { OrbitChain } from './estimate/orbit-chain';
import { nobodyReturns } from './occupancies';

/** Demand this near to what the servers can take makes waits of thousands of services, which is overload to any planner. */
const MOST_USE = 0.9999;
/** Arrivals this many times as fast as the servers can finish leave none of them idle. */
const FLOOD = 1e7;

/** The same system when a new user is always waiting. It is stable just when it serves more than arrive (Loynes 1962). */
function saturated(model: Model, thresholds: readonly number[]): PolicyResult {
  const { service, returnProbability } = model.newUsers;
  const arrivals = poisson((FLOOD * model.servers) / phaseTypeMoments(service).mean);
  const newUsers = { service, returnProbability, waiting: { places: 0 } };
  if (last?.model !== model) {
    // Those in the line are served while the doors are closed, too.
    const schedule = model.schedule && { ...model.schedule, returns: periodsOf(model).map(({ returns }) => returns) };
    if (schedule && isEndless(model.newUsers.waiting)) schedule.demand = schedule.demand.map(() => 1);
    const flooded = { ...model, arrivals, newUsers, schedule };
    last = {
      model,
      estimator: model.schedule
        ? new CycleEstimator(flooded)
        : new Estimator(flooded, nobodyReturns(model) ? 'erlang' : 'estimate', new OrbitChain(flooded)),
    };
  }
  return last.estimator.evaluate(thresholds);
}

let last: { model: Model; estimator: Approximation } | undefined;

/** Whether new users who never give up would pile up without end. With reserved servers or returns, that is judged by the estimate. */
export function overloads(model: Model, thresholds: readonly number[]): boolean {
  return (
    canOverload(model) && PARAMETERS.demand.read(model) > MOST_USE * saturated(model, thresholds).metrics.throughputNew
  );
}

/** For a search, in which such a policy misses every target. Those who are never reached count as lost. */
function overloadedResult(model: Model, thresholds: readonly number[]): PolicyResult {
  const result = saturated(model, thresholds);
  const rate = PARAMETERS.demand.read(model);
  const { metrics } = result;
  const lostNew = Math.max(0, rate - metrics.throughputNew);
  const lostReturning = metrics.orbitJoinRate * (metrics.lossReturning ?? 0);
  const { revenueNew, revenueReturning, penaltyNew, penaltyReturning, serverCost } = model.economics;
  const profit =
    revenueNew * metrics.throughputNew +
    revenueReturning * metrics.throughputReturning -
    penaltyNew * lostNew -
    penaltyReturning * lostReturning -
    serverCost * model.servers;
  const loss = (lostNew + lostReturning) / (rate + metrics.orbitJoinRate);
  const unbounded = { serviceLevel: 0, serviceLevelNew: 0, meanWait: null, meanWaiting: null, waitShare: null };
  return { ...result, metrics: { ...metrics, ...unbounded, profit, arrivalRate: rate, lossNew: lostNew / rate, loss } };
}

/** Keeps from `evaluate` the policies that have no steady state. */
export function unlessOverloaded(model: Model, evaluate: Evaluator): Evaluator {
  return (thresholds, moved) =>
    overloads(model, thresholds) ? overloadedResult(model, thresholds) : evaluate(thresholds, moved);
}

export function checkNotOverloaded(model: Model, thresholds: readonly number[]): void {
  if (!overloads(model, thresholds)) return;
  const [arriving, served] = [PARAMETERS.demand.read(model), saturated(model, thresholds).metrics.throughputNew].map(
    (rate) => formatNumber(rate),
  );
  const isLine = isEndless(model.newUsers.waiting);
  const remedies = [
    'Add servers',
    ...(thresholds.length ? ['hold fewer back'] : []),
    isLine ? 'give the line a patience or a number of places' : 'lower the probability of a redial',
  ];
  refuse(
    isLine ? 'newUsers.waiting' : 'newUsers.redial',
    `This system is overloaded, so ${isLine ? 'the line' : 'the number who redial'} would grow without end: ${arriving} new users arrive in the time ` +
      `in which ${model.schedule?.servers ? 'the scheduled servers' : plural(model.servers, 'server')} can take ${served}, and none gives up. ${listInWords(remedies, 'or')}.`,
  );
}
