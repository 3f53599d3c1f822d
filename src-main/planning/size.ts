import { refuse } from '../../src-shared/errors';
import { arrivalRate } from '../../src-shared/laws/arrival-process';
import { LIMITS } from '../../src-shared/limits';
import { PARAMETERS, type Changes } from '../../src-shared/results/parameters';
import type { Capacity, ErlangC, Sizing, VariantResult } from '../../src-shared/results/results';
import { hasTargets, TARGETED } from '../../src-shared/results/targets';
import { canOverload } from '../../src-shared/scenario/parts';
import type { Model, Scenario, Targets } from '../../src-shared/scenario/scenario';
import { unblockedFigures } from '../../src-shared/scenario/unblocked';
import { byEstimate, inParts, stopwatch } from '../solver/engines/job-context';
import { fewestByErlang } from '../solver/erlang';
import type { Goal } from './search';
import { findDemandFactor, findFewest, findFewestAllReserved, findMostProfitable, obstacleTo } from './size-search';
import type { PlanningContext } from './tasks';
import { runVariant } from './what-if';

/** Serving nobody loses no returning user, and is no answer. */
const SERVES_SOMEONE = 1 - 1e-9;
const MOST_ALL_RESERVED = 8;
const USUAL_SEARCHES = 14;

/** As a calculator would be used: every visit, first or not, as one Poisson stream with one exponential service. */
function byErlangC(model: Model, { minServiceLevel, maxMeanWait }: Targets): ErlangC | null {
  if (model.schedule || (minServiceLevel === undefined && maxMeanWait === undefined)) return null;
  const { load, visits } = unblockedFigures(model);
  const mean = load / (arrivalRate(model.arrivals) * (1 + visits));
  const found = fewestByErlang(
    load,
    (model.answerWithin ?? 0) / mean,
    ({ serviceLevel, meanWait }) =>
      meanWait < Infinity && serviceLevel >= (minServiceLevel ?? 0) && mean * meanWait <= (maxMeanWait ?? Infinity),
  );
  return found && { servers: found.servers, serviceLevel: found.serviceLevel, meanWait: mean * found.meanWait };
}

/** The estimate's own answer says where to start, so only the numbers around it need confirming. */
export async function runSize(context: PlanningContext, model: Model, goal: Goal): Promise<Sizing> {
  const seconds = stopwatch();
  const guess = context.solving.method === 'estimate' ? undefined : await findSize(byEstimate(context), model, goal);
  return { ...(await findSize(context, model, goal, guess)), seconds: seconds() };
}

function findSize(
  context: PlanningContext,
  model: Model,
  { reserve, targets }: Goal,
  guess?: Omit<Sizing, 'seconds'>,
): Promise<Omit<Sizing, 'seconds'>> {
  return inParts(context, [1], async ([part]) => {
    const tried = new Map<number, Promise<Capacity>>();
    const stride = guess && Math.ceil((guess.servers ?? 1) / 200);
    let done = 0;
    async function tryChanges(changes: Changes): Promise<VariantResult> {
      const canServeNobody = reserve >= (changes.servers ?? model.servers) && hasTargets(targets);
      const own = canServeNobody
        ? { ...targets, maxLossNew: Math.min(targets.maxLossNew ?? 1, SERVES_SOMEONE) }
        : targets;
      const result = await runVariant(part, model, { reserve, targets: own, isProbe: 'demand' in changes }, changes);
      part.onProgress({ share: 1 - Math.exp((-2 * ++done) / USUAL_SEARCHES) });
      return result;
    }
    function tryServers(servers: number): Promise<Capacity> {
      const result = tried.get(servers) ?? tryChanges({ servers }).then((best) => ({ servers, ...best }));
      tried.set(servers, result);
      return result;
    }
    const around = (counts: (number | null)[]): number[] =>
      counts
        .flatMap((count) => (count ? [0, -1, 1].map((step) => count + step * Math.ceil(count / 200)) : []))
        .filter((count) => count >= 1 && count <= LIMITS.servers);

    let obstacle = obstacleTo(targets, model);
    const isConstrained = hasTargets(targets) && !obstacle;
    async function findCounts(): Promise<Pick<Sizing, 'fewest' | 'mostProfitable'>> {
      const isBounded = isConstrained || (canOverload(model) && !obstacle);
      const ordinary = isBounded ? await findFewest(tryServers, guess?.fewest ?? model.servers, targets, stride) : null;
      if (isBounded && !ordinary)
        obstacle = `Even ${LIMITS.servers} servers, the most that Holdback takes, miss the targets.`;
      const allReserved =
        isConstrained && TARGETED.every(({ target }) => target === 'maxLossReturning' || targets[target] === undefined)
          ? Math.min(reserve, MOST_ALL_RESERVED, (ordinary ?? Infinity) - 1)
          : 0;
      const fewest = (await findFewestAllReserved(tryServers, allReserved)) ?? (isConstrained ? ordinary : null);
      const mostProfitable =
        model.economics.serverCost > 0 && !obstacle
          ? await findMostProfitable(
              tryServers,
              Math.max(ordinary ?? 1, guess?.mostProfitable ?? model.servers),
              stride,
            )
          : null;
      await Promise.all(
        around((fewest ?? mostProfitable) ? [fewest, mostProfitable] : [model.servers]).map(tryServers),
      );
      return { fewest, mostProfitable };
    }
    const tryDemand = (factor: number): Promise<VariantResult> =>
      factor === 1 && !model.schedule?.servers
        ? tryServers(model.servers)
        : tryChanges({ demand: factor * PARAMETERS.demand.read(model) });
    const [counts, demand] = await Promise.all([
      findCounts(),
      isConstrained
        ? findDemandFactor(tryDemand, guess?.demandFactor)
        : { demandFactor: null, demandFactorIsLimit: false },
      // These will most likely be needed, and keep the other workers busy.
      ...[model.servers, ...around([guess?.fewest ?? null, guess?.mostProfitable ?? null])].map(tryServers),
    ]);
    const all = (await Promise.all(tried.values())).sort((a, b) => a.servers - b.servers);
    const servers = counts.fewest ?? counts.mostProfitable;
    return {
      servers,
      best: all.find((each) => each.servers === servers) ?? null,
      tried: all,
      ...counts,
      obstacle,
      erlangC: byErlangC(model, targets),
      ...demand,
    };
  });
}

export function checkSizingQuestion({ targets, economics }: Scenario): void {
  if (hasTargets(targets) || economics.serverCost > 0) return;
  refuse(
    'targets',
    'With no target and no server cost, more servers are always better. Give a target or the cost of one server.',
  );
}
