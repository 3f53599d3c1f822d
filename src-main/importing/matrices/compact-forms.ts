import { refuse } from '../../../src-shared/errors';
import type { ArrivalProcess } from '../../../src-shared/laws/arrival-process';
import { filled, normalised, range, sum, tabulate, type Matrix, type Vector } from '../../../src-shared/laws/matrix';
import { coxian, type PhaseType } from '../../../src-shared/laws/phase-type';
import { LIMITS } from '../../../src-shared/limits';
import { formatNumber, plural } from '../../../src-shared/words/format';

function checkLength(values: unknown[], name: string, rates: Vector): void {
  const count = plural(values.length, 'entry', 'entries');
  if (values.length !== rates.length) refuse(name, `has ${count}, but Rate has ${rates.length}. Copy the whole print.`);
}

/** Canonical form 1: phases in series, entered anywhere and left from the last. */
export function canonicalForm(initial: Vector, rates: Vector): PhaseType {
  checkLength(initial, 'Initial', rates);
  return { initial, S: coxian(rates, filled(rates.length, 1)).S };
}

type Stage = { branch: number; isFirst: boolean; isLast: boolean };

function erlangBranches(shapes: Vector, rates: Vector): { stages: Stage[]; S: Matrix } {
  checkLength(shapes, 'Shape', rates);
  const odd = shapes.find((shape) => !Number.isInteger(shape) || shape < 1);
  if (odd !== undefined) refuse('Shape', `holds ${odd}. Give whole numbers from 1.`);
  if (sum(shapes) > LIMITS.phases)
    refuse('Shape', `adds up to ${formatNumber(sum(shapes))} phases. Fit again with at most ${LIMITS.phases}.`);
  const stages = shapes.flatMap((shape, branch) =>
    range(shape).map((stage) => ({ branch, isFirst: stage === 0, isLast: stage === shape - 1 })),
  );
  const [stageRates, onward] = [stages.map(({ branch }) => rates[branch]), stages.map(({ isLast }) => Number(!isLast))];
  return { stages, S: coxian(stageRates, onward).S };
}

export function hyperErlang(initial: Vector, shapes: Vector, rates: Vector): PhaseType {
  checkLength(initial, 'Initial', rates);
  const { stages, S } = erlangBranches(shapes, rates);
  return { initial: stages.map(({ branch, isFirst }) => (isFirst ? initial[branch] : 0)), S };
}

/** ER-HMM: each gap is Erlang, and `transitions` picks the branch of the next one. */
export function erlangHiddenMarkov(
  transitions: Matrix,
  shapes: Vector,
  rates: Vector,
  corrections: string[],
): ArrivalProcess {
  const name = 'Transition probability';
  checkLength(transitions, name, rates);
  const next = transitions.map((row, i) => {
    const total = formatNumber(sum(row), 10);
    if (Math.abs(sum(row) - 1) > 1e-3) refuse(name, `row ${i + 1} sums to ${total}. Give probabilities that sum to 1.`);
    if (total !== '1')
      corrections.push(`${name}: row ${i + 1} summed to ${total}, a rounding error; it was scaled to sum to 1.`);
    return normalised(row);
  });
  const { stages, S } = erlangBranches(shapes, rates);
  const D1 = tabulate(stages.length, (i, j) => {
    const [from, to] = [stages[i], stages[j]];
    return from.isLast && to.isFirst ? rates[from.branch] * next[from.branch][to.branch] : 0;
  });
  return { D0: S, D1 };
}
