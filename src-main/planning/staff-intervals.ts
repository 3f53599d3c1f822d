import { range, sum } from '../../src-shared/laws/matrix';
import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import { LIMITS } from '../../src-shared/limits';
import { NEAR_BEST } from '../../src-shared/results/best';
import { hasTargets, strains } from '../../src-shared/results/targets';
import { offeredLoads } from '../../src-shared/scenario/offered';
import { canOverload, hasMoney, hasReturns, isEndless } from '../../src-shared/scenario/parts';
import type { Model } from '../../src-shared/scenario/scenario';
import {
  averaged,
  isOpen,
  periodsOf,
  withStaffing,
  type Period,
  type Staffed,
} from '../../src-shared/scenario/schedule';
import { intervalMetrics } from '../solver/by-interval';
import { forwardOf, repeatCycle } from '../solver/estimate/cycle-estimator';
import type { Forward, Moment, Passage } from '../solver/estimate/forward';
import { firstWhere } from '../solver/first-where';
import { metricsOf } from '../solver/metrics';
import type { Goal } from './search';

export interface StaffingOrder {
  model: Model;
  goal: Goal;
  thresholds: number[];
  /** By interval and target: what the estimate's strain must be multiplied by to give the simulated one. */
  factors?: number[][];
  /** By interval, the fewest servers to give. */
  floors?: number[];
  /** An earlier draft, to start from. */
  start?: Staffed;
}

export interface Draft extends Staffed {
  /** By interval and target: the estimate's strain, and the most that is asked of it. That is 1 unless servers cannot bring it there. */
  strains: number[][];
  allowed: number[][];
}

interface Choice {
  servers: number;
  reserved: number;
}

const MOST_PASSES = 5;
/** The cycle is solved only to about this share of a target, so a plan keeps that much in hand. */
const MARGIN = 0.003;
/** Staffing is felt for about this many mean services. */
const SERVICES_AHEAD = 3;
const MOST_INTERVALS_AHEAD = 24;

/** Chooses the servers one interval after another on the estimate, carrying the system's state along (Feldman, Mandelbaum, Massey and Whitt 2008). */
class Staffer {
  readonly draft: Draft;
  /** That of the draft, summed over its intervals. */
  profit = 0;
  private readonly periods: Period[];
  private readonly forward: Forward;
  private readonly ahead: number;
  private readonly worth: { orbit: number; newUser: number; returningUser: number };

  constructor(private readonly order: StaffingOrder) {
    const { model, goal, start } = order;
    this.periods = periodsOf(model);
    const mean = phaseTypeMoments(averaged(model).newUsers.service).mean;
    this.ahead = Math.min(MOST_INTERVALS_AHEAD, Math.floor((SERVICES_AHEAD * mean) / (model.schedule?.length ?? 1)));
    this.forward = forwardOf(model, hasTargets(goal.targets) ? 'fine' : 'rough');
    this.worth = worthOfUsers(model);
    const servers =
      start?.servers.slice() ??
      offeredLoads(model).map((load, index) =>
        isOpen(this.periods[index], model) ? Math.min(LIMITS.servers, Math.ceil(load + 1)) : 0,
      );
    this.draft = {
      servers,
      reserved: start?.reserved.slice() ?? servers.map(() => 0),
      strains: servers.map(() => []),
      allowed: servers.map(() => []),
    };
  }

  /** Goes round the cycle until a pass changes nothing. */
  settle(floors: number[] = []): void {
    const { order, draft, forward, periods } = this;
    const { model, thresholds } = order;
    let moment: Moment | undefined;
    for (let [pass, hasChanged] = [0, true]; pass < MOST_PASSES && hasChanged; pass++) {
      moment = repeatCycle(forward, withStaffing(model, draft), thresholds, moment).at(-1)?.after ?? forward.start(0);
      [hasChanged, this.profit] = [false, 0];
      for (const index of range(periods.length)) {
        const choice = isOpen(periods[index], model)
          ? this.choose(moment, index, floors[index] ?? 1)
          : { servers: 0, reserved: 0 };
        hasChanged ||= choice.servers !== draft.servers[index] || choice.reserved !== draft.reserved[index];
        [draft.servers[index], draft.reserved[index]] = [choice.servers, choice.reserved];
        const { after, flows } = this.through(moment, index, choice);
        draft.strains[index] = strains(intervalMetrics(model, flows), order.goal.targets);
        this.profit += metricsOf(model, flows).profit;
        moment = after;
      }
    }
  }

  private through(before: Moment, index: number, choice: Choice): Passage {
    return this.forward.through(before, { ...this.periods[index], ...choice }, this.order.thresholds);
  }

  private choose(before: Moment, index: number, floor: number): Choice {
    const { model, goal } = this.order;
    const guess = Math.max(floor, this.draft.servers[index]);
    const value = remembered((servers, reserved) => this.valueOf(before, index, { servers, reserved }));
    const options = range(hasReturns(model) ? goal.reserve + 1 : 1);
    /** Holding back must pay by more than a trifle, or the simpler plan stays. */
    const bestReserve = (servers: number, allowed = options.filter((reserved) => reserved < servers)): number => {
      const trifle = NEAR_BEST * Math.abs(model.economics.serverCost * servers || value(servers, allowed[0]).own);
      return allowed.reduce((best, reserved) =>
        value(servers, reserved).total > value(servers, best).total + trifle ? reserved : best,
      );
    };
    if (!hasTargets(goal.targets)) {
      const reserved = this.draft.reserved[index];
      const totalAt = (servers: number): number => value(servers, Math.min(reserved, servers - 1)).total;
      const servers =
        floor +
        firstWhere(
          (more) => floor + more >= LIMITS.servers || totalAt(floor + more + 1) <= totalAt(floor + more),
          guess - floor,
        );
      return { servers, reserved: bestReserve(servers) };
    }
    const meets = this.testOf(before, index);
    // Only a target for returning users can be easier to meet with servers held back.
    const helping = goal.targets.maxLossReturning === undefined ? [0] : options;
    const isEnough = (servers: number): boolean =>
      servers >= LIMITS.servers || helping.some((reserved) => reserved < servers && meets(servers, reserved));
    const servers = floor + firstWhere((more) => isEnough(floor + more), guess - floor);
    const meeting = (hasMoney(model) ? options : helping).filter(
      (reserved) => reserved < servers && meets(servers, reserved),
    );
    return {
      servers,
      reserved: meeting.length > 1 && hasMoney(model) ? bestReserve(servers, meeting) : (meeting[0] ?? 0),
    };
  }

  /** Whether a choice meets the targets in this interval. */
  private testOf(before: Moment, index: number): (servers: number, reserved: number) => boolean {
    const { model, goal, factors } = this.order;
    const { targets } = goal;
    const outcome = remembered((servers, reserved) => {
      const { flows } = this.through(before, index, { servers, reserved });
      return {
        flows,
        strains: strains(intervalMetrics(model, flows), targets).map(
          (strain, target) => strain * (factors?.[index][target] ?? 1),
        ),
      };
    });
    // No server stops users from drifting away. Where that alone misses the target, it is held against the other losses.
    const ample = Math.min(LIMITS.servers, 2 * this.draft.servers[index] + 10);
    const least =
      targets.maxLossReturning === undefined
        ? undefined
        : strains(
            { ...intervalMetrics(model, outcome(ample, 0).flows), lossNew: 0, serviceLevel: null, meanWait: null },
            targets,
          );
    const allowed = (this.draft.allowed[index] = outcome(this.draft.servers[index] || 1, 0).strains.map((_, target) =>
      least && least[target] > 0.9 ? least[target] + 1 : 1,
    ));
    // Users who never give up meet any target for losses, in a line that grows without end.
    const mustKeepUp = canOverload(model) || isEndless(model.newUsers.waiting);
    const isWaitBounded = targets.minServiceLevel !== undefined || targets.maxMeanWait !== undefined;
    return (servers, reserved) => {
      const { flows, strains: own } = outcome(servers, reserved);
      const keepsUp =
        !mustKeepUp || isWaitBounded || flows.queued < 0.8 * (flows.arrivals + flows.redials) || !flows.arrivals;
      return keepsUp && own.every((strain, target) => strain <= allowed[target] - MARGIN);
    };
  }

  /** The profit of this interval, and in `total` that of the next few as they stand, with what the users then present are worth. */
  private valueOf(before: Moment, first: number, choice: Choice): { own: number; total: number } {
    const { order, draft, periods, worth } = this;
    const length = order.model.schedule?.length ?? 1;
    let [moment, own, total] = [before, 0, 0];
    for (let step = 0; step <= this.ahead; step++) {
      const index = (first + step) % periods.length;
      const { after, flows } = this.through(
        moment,
        index,
        step ? { servers: draft.servers[index], reserved: draft.reserved[index] } : choice,
      );
      total += metricsOf(order.model, flows).profit;
      if (!step) own = total;
      moment = after;
    }
    const inService = sum(
      moment.inService.map((users, law) => sum(users) * (law % 2 ? worth.returningUser : worth.newUser)),
    );
    return {
      own,
      total: total + (inService + moment.orbit * worth.orbit + moment.redialling * worth.newUser) / length,
    };
  }
}

function remembered<T>(find: (servers: number, reserved: number) => T): (servers: number, reserved: number) => T {
  const known = new Map<number, T>();
  return (servers, reserved) => {
    const key = servers * (LIMITS.servers + 1) + reserved;
    if (!known.has(key)) known.set(key, find(servers, reserved));
    return known.get(key) as T;
  };
}

/** What a user will still bring in, less the servers that later visits take. */
function worthOfUsers(model: Model): Staffer['worth'] {
  const { newUsers, returningUsers, economics } = averaged(model);
  const { retryRate, impatienceRate, returnProbability, service } = returningUsers;
  const visit = economics.revenueReturning - economics.serverCost * phaseTypeMoments(service).mean;
  // Even those who would return for ever are lost now and then.
  const leaving = retryRate * Math.max(0.02, 1 - returnProbability) + impatienceRate;
  const orbit = (retryRate * visit - impatienceRate * economics.penaltyReturning) / leaving || 0;
  return {
    orbit,
    newUser: economics.revenueNew + newUsers.returnProbability * orbit,
    returningUser: economics.revenueReturning + returnProbability * orbit,
  };
}

/** One interval with fewer servers than both neighbours, though its load is no lower, is a jump that nobody would roster. */
function withoutDips(servers: number[], loads: number[]): number[] {
  return servers.map((count, index) => {
    const around = [index - 1, (index + 1) % servers.length];
    const [level, load] = [servers, loads].map((values) => Math.min(...around.map((other) => values.at(other) ?? 0)));
    return count && count < level && loads[index] >= load ? level : 1;
  });
}

function settled(order: StaffingOrder): Staffer {
  const staffer = new Staffer(order);
  const floors = order.floors?.map((floor) => Math.max(1, floor));
  staffer.settle(floors);
  const level = withoutDips(staffer.draft.servers, offeredLoads(order.model));
  if (level.some((floor) => floor > 1))
    staffer.settle(level.map((floor, index) => Math.max(floor, floors?.[index] ?? 1)));
  return staffer;
}

/**
 * The fewest servers that meet the targets in each open interval or, without targets, the most profitable, by the estimate.
 * Nothing is held back unless that saves servers, or earns more than a trifle over the whole cycle.
 */
export function staffIntervals(order: StaffingOrder): Draft {
  const { model, goal, start } = order;
  if (start || !goal.reserve || !hasReturns(model)) {
    const reserve = start?.reserved.some(Boolean) ? goal.reserve : 0;
    return settled({ ...order, goal: { ...goal, reserve } }).draft;
  }
  const plain = settled({ ...order, goal: { ...goal, reserve: 0 } });
  const holding = settled({ ...order, start: plain.draft });
  const saves = hasTargets(goal.targets) && sum(holding.draft.servers) < (1 - NEAR_BEST) * sum(plain.draft.servers);
  return (saves || holding.profit > plain.profit + NEAR_BEST * Math.abs(plain.profit) ? holding : plain).draft;
}
