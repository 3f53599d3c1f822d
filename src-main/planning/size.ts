import { refuse } from '../../src-shared/errors';
import { arrivalRate } from '../../src-shared/laws/arrival-process';
import { LIMITS } from '../../src-shared/limits';
import type { Changes } from '../../src-shared/results/parameters';
import type { Capacity, Sizing, VariantResult } from '../../src-shared/results/results';
import { hasTargets } from '../../src-shared/results/targets';
import type { Model, Scenario } from '../../src-shared/scenario/scenario';
import { inParts, stopwatch } from '../solver/engines/job-context';
import type { Goal } from './search-in-thread';
import { findDemandFactor, findFewest, findFewestAllReserved, findMostProfitable, obstacleTo } from './size-search';
import type { PlanningContext } from './tasks';
import { runVariant } from './what-if';

/** Serving nobody loses no returning user, and is no answer. */
const SERVES_SOMEONE = 1 - 1e-9;
const MOST_ALL_RESERVED = 8;
const USUAL_SEARCHES = 14;

export function runSize(context: PlanningContext, model: Model, { reserve, targets }: Goal): Promise<Sizing> {
  const seconds = stopwatch();
  return inParts(context, [1], async ([part]) => {
    const goal = { reserve, targets: { ...targets, maxLossNew: Math.min(targets.maxLossNew ?? 1, SERVES_SOMEONE) } };
    const tried = new Map<number, Promise<Capacity>>();
    let done = 0;
    async function tryChanges(changes: Changes, similar?: Promise<VariantResult>): Promise<VariantResult> {
      const result = await runVariant(part, model, { ...goal, start: (await similar)?.thresholds }, changes);
      part.onProgress({ share: 1 - Math.exp((-2 * ++done) / USUAL_SEARCHES) });
      return result;
    }
    function tryServers(servers: number): Promise<Capacity> {
      const [nearest] = [...tried.keys()].sort((a, b) => Math.abs(a - servers) - Math.abs(b - servers));
      const result =
        tried.get(servers) ?? tryChanges({ servers }, tried.get(nearest)).then((best) => ({ servers, ...best }));
      tried.set(servers, result);
      return result;
    }

    let obstacle = obstacleTo(targets, model);
    const isConstrained = hasTargets(targets) && !obstacle;
    async function findCounts(): Promise<Pick<Sizing, 'fewest' | 'mostProfitable'>> {
      const ordinary = isConstrained ? await findFewest(tryServers, model.servers, targets) : null;
      if (isConstrained && !ordinary)
        obstacle = `Even ${LIMITS.servers} servers, the most that Holdback takes, miss the targets.`;
      const allReserved =
        isConstrained && targets.maxLossNew === undefined
          ? Math.min(reserve, MOST_ALL_RESERVED, (ordinary ?? Infinity) - 1)
          : 0;
      const fewest = (await findFewestAllReserved(tryServers, allReserved)) ?? ordinary;
      const mostProfitable =
        model.economics.serverCost > 0 && !obstacle
          ? await findMostProfitable(tryServers, Math.max(ordinary ?? 1, model.servers))
          : null;
      const centres = [fewest, mostProfitable].flatMap((count) => count ?? []);
      const neighbours = (centres.length ? centres : [model.servers]).flatMap((count) =>
        [-2, -1, 0, 1, 2].map((step) => count + step * Math.ceil(count / 100)),
      );
      await Promise.all(
        [model.servers, ...neighbours].filter((count) => count >= 1 && count <= LIMITS.servers).map(tryServers),
      );
      return { fewest, mostProfitable };
    }
    let lastDemand: Promise<VariantResult> | undefined;
    const [counts, demand] = await Promise.all([
      findCounts(),
      isConstrained
        ? findDemandFactor(
            (factor) =>
              (lastDemand =
                factor === 1
                  ? tryServers(model.servers)
                  : tryChanges({ demand: factor * arrivalRate(model.arrivals) }, lastDemand)),
          )
        : { demandFactor: null, demandFactorIsLimit: false },
    ]);
    const all = (await Promise.all(tried.values())).sort((a, b) => a.servers - b.servers);
    const servers = counts.fewest ?? counts.mostProfitable;
    return {
      servers,
      best: all.find((each) => each.servers === servers) ?? null,
      tried: all,
      ...counts,
      obstacle,
      ...demand,
      seconds: seconds(),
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
