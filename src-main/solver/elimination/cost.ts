import { refuse } from '../../../src-shared/errors';
import { filled } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import { gridPolicies, rowCount, rowPolicies, type Grid } from '../../../src-shared/results/grid';
import type { Model } from '../../../src-shared/scenario/scenario';
import { formatBytes, formatNumber, formatSeconds, plural } from '../../../src-shared/words/format';
import { guessCutOff, type CutOff } from '../cut-off';
import { orbitChainOf } from '../estimate/orbit-chain';
import { countStates, nobodyReturns, servicePhases } from '../occupancies';
import { reservedAt } from '../policy';
import { rewardColumns } from './rewards';

/** Rough figures for one core, good to a factor of two or so. */
export interface Cost {
  levels: number;
  seconds: number;
  bytes: number;
}

export interface Plan {
  cutOff: CutOff;
  cost: Cost;
}

const FLOPS = 9e9;
const SECONDS_OF_OVERHEAD_PER_LEVEL = 5e-5;
const WORKING_MATRICES = 10;

function gateWidth(model: Model, reserved: number): number {
  return nobodyReturns(model) ? countStates(model) / 2 : countStates(model, model.servers - reserved - 1);
}

/** One rise or fall: a dense solve and product of the gate's width, and a sparse solve with as many columns. */
export function stepSeconds(model: Model, reserved: number): number {
  const size = countStates(model);
  const width = gateWidth(model, reserved);
  const columns = width + rewardColumns(model.servers);
  const flops = (2 / 3) * width ** 3 + 2 * width * columns * (width + size) + 12 * size ** 1.4 * columns;
  return flops / FLOPS + SECONDS_OF_OVERHEAD_PER_LEVEL;
}

const matrixBytes = (model: Model, reserved: number): number =>
  8 * countStates(model) * (gateWidth(model, reserved) + rewardColumns(model.servers));

export function policyCost(model: Model, thresholds: readonly number[], { bottom, top }: CutOff): Cost {
  const cost = { levels: top - bottom + 1, seconds: 0, bytes: WORKING_MATRICES * matrixBytes(model, 0) };
  const changes = [bottom, ...thresholds.map((g) => Math.min(top, Math.max(bottom, g + model.servers))), top + 1];
  for (let reserved = 0; reserved <= thresholds.length; reserved++) {
    const levels = changes[reserved + 1] - changes[reserved];
    cost.seconds += levels * stepSeconds(model, reserved);
    cost.bytes += levels * matrixBytes(model, reserved);
  }
  return cost;
}

export function gridCost(model: Model, grid: Grid, cutOff: CutOff): Cost {
  const { index, values } = grid.column;
  const inside = (threshold: number): number => Math.min(cutOff.top, Math.max(cutOff.bottom, threshold));
  let rises = 0;
  let meetings = 0;
  let middle = grid.thresholds;
  for (let rowNumber = 0; rowNumber < rowCount(grid); rowNumber++) {
    const policies = rowPolicies(grid, rowNumber);
    if (!policies.length) continue;
    if (rowNumber <= rowCount(grid) / 2) middle = policies[policies.length >> 1];
    rises += inside(policies[policies.length - 1][index]) - inside(grid.row?.values[rowNumber] ?? 0);
    meetings += policies.length;
  }
  const { levels, seconds } = policyCost(model, middle, cutOff);
  const reserved = reservedAt(middle, middle[index] - 1);
  return {
    levels,
    seconds: seconds + (rises + meetings / 2) * stepSeconds(model, reserved),
    bytes: WORKING_MATRICES * matrixBytes(model, 0) + (rowCount(grid) + values.length) * matrixBytes(model, 0),
  };
}

function refuseAsTooLarge(model: Model, need: string, levels?: number): never {
  const arrivalPhases = model.arrivals.D0.length;
  const size = `${formatNumber(countStates(model))} states a level${levels ? ` and about ${formatNumber(levels, 2)} levels` : ''}`;
  const remedies = [
    `the servers (${model.servers})`,
    ...(servicePhases(model) > 2
      ? [`the service phases (${servicePhases(model)} in all; an scv of 1 needs one a class)`]
      : []),
    ...(arrivalPhases > 1 ? [`the arrival phases (${arrivalPhases})`] : []),
    ...((levels ?? 0) > 1000 ? ['the orbit (a higher retryRate or impatienceRate, or a lower returnProbability)'] : []),
  ];
  refuse(
    '',
    `This model is too large to solve exactly: it has ${size}, ${need}. Simulate it (the method "auto" does), or reduce ${remedies.join(', or ')}.`,
  );
}

export function checkAffordable(model: Model, { levels, seconds, bytes }: Cost): void {
  if (bytes <= LIMITS.solverBytes && seconds <= LIMITS.solverSeconds) return;
  const limits = `${formatBytes(LIMITS.solverBytes)} and ${formatSeconds(LIMITS.solverSeconds)}`;
  refuseAsTooLarge(
    model,
    `and would need about ${formatBytes(bytes)} and ${formatSeconds(seconds)}, against limits of ${limits}`,
    levels,
  );
}

/** Finds the cut-off for these policies, but first refuses a model so large that even that would take long. */
export function firstCutOff(
  model: Model,
  policies: (readonly number[])[],
  mostStates: number = LIMITS.statesPerLevel,
  tail?: number,
): CutOff {
  if (countStates(model) > mostStates) refuseAsTooLarge(model, `against a limit of ${formatNumber(mostStates)}`);
  const orbit = Math.max(...policies.map((policy) => orbitChainOf(model).balancePoint(policy)));
  if (orbit > LIMITS.meanOrbit) {
    refuseAsTooLarge(model, `against a limit of ${plural(LIMITS.meanOrbit, 'user')} in orbit`, orbit);
  }
  return guessCutOff(model, policies, tail);
}

/** Throws an `InputError` if the job is past the limits. */
export function planPolicy(model: Model, thresholds: readonly number[]): Plan {
  const cutOff = firstCutOff(model, [thresholds]);
  const cost = policyCost(model, thresholds, cutOff);
  checkAffordable(model, cost);
  return { cutOff, cost };
}

/** Throws an `InputError` if the job is past the limits. */
export function planGrid(model: Model, grid: Grid): Plan {
  const policies = gridPolicies(grid);
  const cutOff = firstCutOff(model, [policies[0], policies[policies.length - 1]]);
  const cost = gridCost(model, grid, cutOff);
  checkAffordable(model, cost);
  return { cutOff, cost };
}

/** For a search over policies that reserve up to `reserve` servers. Throws an `InputError` if it is past the limits. */
export function planSearch(model: Model, reserve: number, tail?: number): Plan {
  const cutOff = firstCutOff(model, [[], filled(reserve, 0)], LIMITS.statesPerLevel, tail);
  const one = policyCost(model, [], cutOff);
  // The search for each number of reserved servers passes through the levels about twice.
  const cost = { ...one, seconds: one.seconds * (1 + 2 * Math.min(reserve, 6)) };
  checkAffordable(model, cost);
  return { cutOff, cost };
}
