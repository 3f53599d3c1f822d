import type { Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { widened } from '../cut-off';
import { binStates } from '../distributions';
import { Kernel, type Block } from '../kernel/kernel';
import { checkAffordable, planPolicy, policyCost } from './cost';
import { fall, topFall, type Fall } from './fall';
import { LevelStructure } from './level-structure';
import { Levels } from './levels';
import { meet, type Meeting } from './meet';
import { toResult } from './result';
import { rise, type Rise } from './rise';

/** A level's probabilities, scaled to sum to 1, and the logarithm of its mass. */
interface LevelShares {
  shares: Float64Array;
  logMass: number;
}

/** The time in each state of the bottom level, for each arrival at its gate. */
function bottomTimes(levels: Levels, bottom: Rise, above: Fall | null, { arrivalShares }: Meeting): Float64Array {
  const { kernel, structure } = levels;
  const times = kernel.zeros(structure.states.length, 1);
  if (above) kernel.multiply(times, above.landings, kernel.column(arrivalShares));
  else
    for (const [place, row] of bottom.gate.rejectedRows.entries()) {
      for (const { to, rate } of row) kernel.heap[times.offset + to] += arrivalShares[place] * rate;
    }
  structure.lu.solveTransposed(levels.acquire(bottom.level, bottom.gate).factors, times);
  return kernel.entries(times).slice();
}

/** Walks up from the bottom: the admissions out of one level, times the time that each spends in the next. */
function* walkUp(
  levels: Levels,
  first: Float64Array,
  timesAbove: Block[],
  thresholds: readonly number[],
): Generator<LevelShares> {
  const { kernel, structure, cutOff } = levels;
  let times = first;
  let logMass = 0;
  for (let step = 0; ; step++) {
    const mass = times.reduce((sum, time) => sum + time, 0);
    if (mass === 0) return;
    const shares = times.map((time) => time / mass);
    logMass += Math.log(mass);
    yield { shares, logMass };
    if (step === timesAbove.length) return;
    const gate = structure.gate(cutOff.bottom + step, thresholds);
    const admissions = kernel.column(gate.states.map((state) => shares[state] * structure.states[state].offered));
    const next = kernel.zeros(shares.length, 1);
    kernel.multiply(next, timesAbove[step], admissions);
    times = kernel.entries(next).slice();
    kernel.free(admissions, next);
  }
}

function distributionsOf(
  { structure, cutOff }: Levels,
  solved: LevelShares[],
  reserve: number,
): Solution['distributions'] {
  const peak = solved.reduce((most, { logMass }) => Math.max(most, logMass), -Infinity);
  return binStates({ servers: structure.model.servers, reserve }, cutOff, (add) =>
    solved.forEach(({ shares, logMass }, step) => {
      const mass = Math.exp(logMass - peak);
      structure.states.forEach(
        ({ busy }, i) => shares[i] > 0 && add(cutOff.bottom + step - busy, busy, mass * shares[i]),
      );
    }),
  );
}

/** Solves one policy exactly, by eliminating from the top cut to the bottom one. `onProgress` gets the share done. */
export function solvePolicy(
  model: Model,
  thresholds: readonly number[],
  onProgress?: (share: number) => void,
): Solution {
  let { cutOff } = planPolicy(model, thresholds);
  for (;;) {
    const kernel = new Kernel('one policy');
    const levels = new Levels(new LevelStructure(model, kernel), cutOff);
    const bottom = rise(levels, null, thresholds);
    const timesAbove: Block[] = [];
    let above = bottom.isLast ? null : topFall(levels, thresholds);
    while (above && above.level > cutOff.bottom) {
      const previous: Fall = above;
      above = fall(levels, previous, thresholds, (times) => {
        timesAbove.push(kernel.allocate(times.rows, times.columns));
        kernel.copy(timesAbove[timesAbove.length - 1], times);
      });
      kernel.free(previous.landings, previous.rewards);
      onProgress?.(timesAbove.length / (cutOff.top - cutOff.bottom));
    }
    const meeting = meet(levels, bottom, above, thresholds);
    const wider = widened(cutOff, meeting.edges, meeting.averages, thresholds);
    if (!wider) {
      const solved = [...walkUp(levels, bottomTimes(levels, bottom, above, meeting), timesAbove.reverse(), thresholds)];
      return {
        ...toResult(levels, meeting, thresholds),
        distributions: distributionsOf(levels, solved, thresholds.length),
      };
    }
    cutOff = wider;
    checkAffordable(model, policyCost(model, thresholds, cutOff));
  }
}
