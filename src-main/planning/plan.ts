import { nullIfRefused, refuse } from '../../src-shared/errors';
import { range, sum } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import { isEstimate } from '../../src-shared/results/best';
import { MEASURES } from '../../src-shared/results/measures';
import type { IntervalResult, StaffedCycle, StaffingPlan } from '../../src-shared/results/results';
import { hasTargets, strains, TARGETED } from '../../src-shared/results/targets';
import { checkScenario } from '../../src-shared/scenario/check';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import { offeredVisits } from '../../src-shared/scenario/offered';
import { hasLine } from '../../src-shared/scenario/parts';
import type { Model, Scenario, Targets } from '../../src-shared/scenario/scenario';
import { isOpen, periodsOf, serverHours, withStaffing, type Staffed } from '../../src-shared/scenario/schedule';
import { withoutDistributions } from '../solver/engines/engine';
import { inParts, stopwatch } from '../solver/engines/job-context';
import { fewestByErlang, type ErlangFigures } from '../solver/erlang';
import type { Goal } from './search';
import { checkSizingQuestion } from './size';
import { obstacleTo } from './size-search';
import { runSolve } from './solve';
import type { Draft, StaffingOrder } from './staff-intervals';
import type { PlanningContext } from './tasks';

/** Each simulation of a plan gets this share of the time limit. */
const SHARE_OF_TIME = 1 / 12;
const MOST_SIMULATIONS = 5;
/** Strains below this are all alike, so that an interval far within its target teaches nothing. */
const SMALL_STRAIN = 0.05;

export function checkScheduled({ schedule }: Scenario): void {
  if (!schedule)
    refuse(
      'schedule',
      'is missing, so demand is the same at all times. Give a day or a week of demand, or size the scenario instead.',
    );
}

export function checkPlanningQuestion(scenario: Scenario): void {
  checkScheduled(scenario);
  checkSizingQuestion(scenario);
  const obstacle = obstacleTo(scenario.targets ?? {}, checkScenario(scenario).model);
  if (obstacle) refuse('', `No plan meets the targets. ${obstacle}`);
}

/** Each target's strain in an interval, with half the width of its 95 % interval. */
function measuredStrains(
  { metrics, intervals }: IntervalResult,
  targets: Targets,
): { strain: number; noise: number }[] {
  const hopeful = { ...metrics };
  for (const { measure } of TARGETED) {
    const ends = intervals?.[measure];
    if (ends) hopeful[measure] = ends[MEASURES[measure].better === 'higher' ? 1 : 0];
  }
  const least = strains(hopeful, targets);
  return strains(metrics, targets).map((strain, target) => ({ strain, noise: strain - least[target] }));
}

/** A miss counts if it is beyond the noise, or if it is by 5 % and the noise is slight. */
const misses = (interval: IntervalResult, targets: Targets, allowed: number[] = []): boolean =>
  measuredStrains(interval, targets).some(
    ({ strain, noise }, target) =>
      strain - (noise < 0.1 ? Math.min(noise, 0.05) : noise) > (allowed[target] ?? 1) + 1e-9,
  );

/** A service level is a measure of its own only where the scenario speaks of waiting. */
const measuring = (model: Model, { minServiceLevel }: Targets): Model =>
  minServiceLevel === undefined ? model : { answerWithin: 0, ...model };

export async function runStaffing(
  context: PlanningContext,
  asked: Model,
  targets: Targets,
  thresholds: number[],
): Promise<StaffedCycle> {
  const model = measuring(asked, targets);
  const solving = { ...context.solving, precision: 0, timeLimit: SHARE_OF_TIME * context.solving.timeLimit };
  const solution = await runSolve({ ...context, solving }, model, thresholds);
  const periods = periodsOf(model);
  const byInterval = (solution.byInterval ?? []).map((interval, index) => ({
    ...interval,
    meetsTargets: !isOpen(periods[index], model) || !misses(interval, targets),
  }));
  return {
    ...withoutDistributions(solution),
    serverHours: model.schedule
      ? serverHours(
          model.schedule,
          periods.map(({ servers }) => servers),
        )
      : 0,
    meetsTargets: byInterval.every(({ meetsTargets }) => meetsTargets),
    byInterval,
  };
}

/**
 * By interval and target, the simulated strain over the estimated one. Each interval's own ratio is drawn towards that of all, as far
 * as its noise calls for (random effects: DerSimonian and Laird 1986), so that the plan does not chase the noise.
 */
function correctionsOf({ byInterval }: StaffedCycle, draft: Draft, targets: Targets): number[][] {
  const measured = byInterval.map((interval) => measuredStrains(interval, targets));
  const byTarget = range(measured[0].length).map((target) => {
    const points = measured.map((own, index) => {
      const { strain, noise } = own[target];
      const estimated = draft.strains[index][target];
      const error = Math.log((strain + SMALL_STRAIN) / (estimated + SMALL_STRAIN));
      return {
        error,
        variance: (noise / 2 / (strain + SMALL_STRAIN)) ** 2 + 1e-5,
        counts: draft.servers[index] > 0 && Math.max(strain, estimated) > 4 * SMALL_STRAIN,
      };
    });
    const telling = points.filter(({ counts }) => counts);
    const meanWith = (spread: number): number =>
      sum(telling.map(({ error, variance }) => error / (variance + spread))) /
        sum(telling.map(({ variance }) => 1 / (variance + spread))) || 0;
    const first = meanWith(0);
    const excess = sum(telling.map(({ error, variance }) => (error - first) ** 2 / variance)) - telling.length;
    const spread = Math.max(0, excess / sum(telling.map(({ variance }) => 1 / variance))) || 0;
    const mean = meanWith(spread);
    return points.map(({ error, variance, counts }) =>
      Math.exp(mean + (counts ? (spread / (spread + variance)) * (error - mean) : 0)),
    );
  });
  return measured.map((_, index) => byTarget.map((factors) => factors[index]));
}

async function confirmedPlan(context: PlanningContext, order: StaffingOrder): Promise<StaffedCycle> {
  const { model, goal, thresholds } = order;
  const { targets } = goal;
  const staff = (more: Partial<StaffingOrder>): Promise<Draft> =>
    context.pool.run('staffIntervals', { ...order, ...more }, { signal: context.signal, urgent: true });
  let draft = await staff({});
  for (let round = 1; ; round++) {
    const onProgress: PlanningContext['onProgress'] = ({ share }) =>
      context.onProgress({ share: 1 - 0.6 ** (round - 1 + share) });
    const result = await runStaffing({ ...context, onProgress }, withStaffing(model, draft), targets, thresholds);
    if (!hasTargets(targets) || isEstimate(result) || round === MOST_SIMULATIONS) return result;
    const { servers, allowed } = draft;
    const short = result.byInterval.map(
      (interval, index) => servers[index] > 0 && misses(interval, targets, allowed[index]),
    );
    if (round > 1 && !short.includes(true)) return result;
    // The first correction may move either way. After that servers are only added, so that the rounds come to an end.
    const floors = servers.map((count, index) =>
      Math.min(LIMITS.servers, short[index] ? count + 1 : round > 1 ? count : 0),
    );
    const next = await staff({ factors: correctionsOf(result, draft, targets), floors, start: draft });
    if (canonicalJson([next.servers, next.reserved]) === canonicalJson([servers, draft.reserved])) return result;
    draft = next;
  }
}

/** Each interval on its own: by Erlang C for a target on waiting, and by Erlang B for one on losses. */
function staffByErlang(model: Model, { minServiceLevel, maxMeanWait, maxLossNew }: Targets): Staffed | null {
  const isWaiting = hasLine(model) && (minServiceLevel !== undefined || maxMeanWait !== undefined);
  const mostLost = Math.min(maxLossNew ?? 1, 1 - (minServiceLevel ?? 0));
  if (!isWaiting && mostLost === 1) return null;
  const servers = offeredVisits(model).map(({ rate, mean }) => {
    const willDo = ({ loss, serviceLevel, meanWait }: ErlangFigures): boolean =>
      isWaiting
        ? meanWait < Infinity && serviceLevel >= (minServiceLevel ?? 0) && mean * meanWait <= (maxMeanWait ?? Infinity)
        : loss <= mostLost;
    return rate > 0
      ? (fewestByErlang(rate * mean, (model.answerWithin ?? 0) / mean, willDo)?.servers ?? LIMITS.servers)
      : 0;
  });
  return { servers, reserved: servers.map(() => 0) };
}

/** The servers for each interval: searched on the estimate, which is then corrected by simulation until that confirms the plan. */
export function runPlan(
  context: PlanningContext,
  asked: Model,
  goal: Goal,
  thresholds: number[],
): Promise<StaffingPlan> {
  const seconds = stopwatch();
  const model = measuring(asked, goal.targets);
  const usual = staffByErlang(model, goal.targets);
  return inParts(context, [6, usual ? 1 : 0], async ([planning, comparing]) => {
    const brief = { ...comparing, solving: { ...comparing.solving, timeLimit: comparing.solving.timeLimit / 2 } };
    // Erlang's staffing may overload a line that never closes, and then has no figures to show.
    const [plan, erlang] = await Promise.all([
      confirmedPlan(planning, { model, goal, thresholds }),
      usual && runStaffing(brief, withStaffing(model, usual), goal.targets, []).catch(nullIfRefused),
    ]);
    return { ...plan, exhaustive: false, erlang, seconds: seconds() };
  });
}
