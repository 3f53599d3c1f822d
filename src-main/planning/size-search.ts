import { range } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import type { Capacity, Sizing, VariantResult } from '../../src-shared/results/results';
import { strains } from '../../src-shared/results/targets';
import { canOverload, hasLine } from '../../src-shared/scenario/parts';
import type { Model, Targets } from '../../src-shared/scenario/scenario';
import { formatPercent } from '../../src-shared/words/format';

export type TryServers = (servers: number) => Promise<Capacity>;

const DEMAND_LIMITS = [1 / 64, 64];

/** Why no number of servers can meet the targets, or null. */
export function obstacleTo(
  { maxLossNew, maxLossReturning, minServiceLevel, maxMeanWait }: Targets,
  model: Model,
): string | null {
  const { newUsers, returningUsers } = model;
  const { retryRate, impatienceRate, returnProbability } = returningUsers;
  if (minServiceLevel === 1)
    return 'With any number of servers a few users are not answered in time, so a target of 100 % cannot be met.';
  if (maxMeanWait === 0 && hasLine(model))
    return 'With any number of servers a few users wait, so a mean wait of 0 cannot be met.';
  if (maxLossNew === 0 && !canOverload(model))
    return 'With any number of servers a few new users are lost, so a target of 0 cannot be met.';
  if (maxLossReturning === undefined || maxLossReturning === 1 || newUsers.returnProbability === 0) return null;
  const drifting = impatienceRate / (retryRate + impatienceRate);
  if (maxLossReturning < drifting) {
    return `${formatPercent(drifting)} of returning users drift away even if a server is always free, which is above the target of ${formatPercent(maxLossReturning)}.`;
  }
  return maxLossReturning === 0 && returnProbability === 1
    ? 'Users who always come back are all lost in the end.'
    : null;
}

type Trial = Pick<Capacity, 'servers' | 'meetsTargets' | 'metrics'>;

/** The logarithm of the worst strain on a target: above 0 while a target is missed. */
const excess = ({ metrics }: Trial, targets: Targets): number => Math.log(Math.max(0, ...strains(metrics, targets)));

/**
 * The fewest servers that meet the targets, taking it that more servers never make them harder to meet. Losses fall about
 * geometrically, so the secant on their logarithm finds a bracket without trying far too many servers. Bisection closes it.
 */
export async function findFewest(
  tryServers: (servers: number) => Promise<Trial>,
  start: number,
  targets: Targets,
  firstStride = Math.ceil(Math.sqrt(start) / 3),
): Promise<number | null> {
  let latest = await tryServers(start);
  let [failing, meeting] = latest.meetsTargets ? [0, start] : [start, Infinity];
  for (let earlier: Trial | undefined, stride = firstStride; meeting - failing > 1; stride *= 2) {
    if (failing === LIMITS.servers) return null;
    let next = failing === 0 ? Math.max(1, meeting - stride) : Math.floor((failing + meeting) / 2);
    if (meeting === Infinity) {
      const slope = earlier ? (excess(earlier, targets) - excess(latest, targets)) / (failing - earlier.servers) : 0;
      const reach = slope > 0 ? Math.ceil(excess(latest, targets) / slope) : stride;
      next = Math.min(LIMITS.servers, failing + Math.max(1, Math.min(reach || 1, Math.ceil(failing / 2) + 2)));
    }
    [earlier, latest] = [latest, await tryServers(next)];
    if (latest.meetsTargets) meeting = next;
    else failing = next;
  }
  return meeting;
}

/** Reserving every server protects returning users at any size, so without a target for new users these few need a look of their own. */
export async function findFewestAllReserved(tryServers: TryServers, most: number): Promise<number | null> {
  for (const servers of range(most).map((k) => k + 1)) if ((await tryServers(servers)).meetsTargets) return servers;
  return null;
}

/** A pattern search over the number of servers, taking it that profit has one peak. */
export async function findMostProfitable(
  tryServers: TryServers,
  start: number,
  firstStride = Math.ceil(Math.sqrt(start) / 4),
): Promise<number> {
  let best = await tryServers(start);
  const isBetter = (other: Capacity): boolean =>
    other.meetsTargets && (!best.meetsTargets || other.metrics.profit > best.metrics.profit);
  for (let stride = firstStride, direction = 1; stride >= 1;) {
    const tryToward = (way: number): Promise<Capacity> =>
      tryServers(Math.min(LIMITS.servers, Math.max(1, best.servers + way * stride)));
    let next = await tryToward(direction);
    if (!isBetter(next)) next = await tryToward((direction = -direction));
    if (isBetter(next)) best = next;
    stride =
      best === next
        ? Math.min(stride + Math.floor(Math.abs(best.servers - start) / 2), Math.ceil(best.servers / 8))
        : Math.floor(stride / 2);
  }
  return best.servers;
}

/** Bisection on the logarithm of the demand. It goes from today's straight to `guess`, if that lies on the open side. */
export async function findDemandFactor(
  tryDemand: (factor: number) => Promise<VariantResult>,
  guess?: number | null,
): Promise<Pick<Sizing, 'demandFactor' | 'demandFactorIsLimit'>> {
  let [meeting, failing] = [0, Infinity];
  for (let factor = 1, leap = guess ? 1.005 : 1.3; failing > 1.01 * meeting; leap *= leap) {
    if ((await tryDemand(factor)).meetsTargets) meeting = factor;
    else failing = factor;
    if (meeting === DEMAND_LIMITS[1] || failing === DEMAND_LIMITS[0])
      return { demandFactor: factor, demandFactorIsLimit: true };
    if (guess && guess > meeting && guess < failing) factor = guess;
    else if (failing === Infinity) factor = Math.min(DEMAND_LIMITS[1], meeting * leap);
    else factor = meeting === 0 ? Math.max(DEMAND_LIMITS[0], failing / leap) : Math.sqrt(meeting * failing);
  }
  return { demandFactor: meeting, demandFactorIsLimit: false };
}
