import { usualReserve } from '../../src-shared/contract/analyses';
import { LIMITS } from '../../src-shared/limits';
import { DEFAULT_SOLVING } from '../../src-shared/results/engines';
import { axisValues, pairGrid, type AxisRange } from '../../src-shared/results/grid';
import type { Outlook } from '../../src-shared/results/results';
import type { Model, Targets } from '../../src-shared/scenario/scenario';
import { averaged } from '../../src-shared/scenario/schedule';
import type { Work } from '../solver/engines/engine';
import { estimatorOf } from '../solver/estimate/approximation';
import { orbitChainOf } from '../solver/estimate/orbit-chain';
import { countStates } from '../solver/occupancies';
import { chooseMethod } from './choose-method';
import { search, type Findings } from './search';

const VALUES_ON_AN_AXIS = 30;

export interface Asked {
  model: Model;
  targets?: Targets;
}

function likelyAnswer({ model, targets = {} }: Asked): Findings {
  const goal = { reserve: usualReserve(model.servers), targets, isOneOfMany: true };
  const plan = chooseMethod(model, goal, 'estimate');
  return search({ model, goal, plan, solving: DEFAULT_SOLVING }, () => undefined);
}

/** Round thresholds that cover the orbit sizes that occur, about as many as in the paper's heatmaps. */
function suggestRange(spans: [number, number][]): AxisRange {
  const high = Math.min(0.9 * LIMITS.threshold, Math.max(...spans.map(([, last]) => last)));
  const low = Math.min(0.9 * high, ...spans.map(([first]) => first));
  if (high <= VALUES_ON_AN_AXIS + 10) return { min: 1, max: Math.max(10, 10 * Math.ceil(high / 10)), step: 1 };
  const wanted = Math.max(1, (high - low) / VALUES_ON_AN_AXIS);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 3, 4, 5].find((multiple) => multiple * power >= 0.85 * wanted) ?? 10);
  return { min: step * Math.floor(low / step), max: step * Math.ceil(high / step), step };
}

/** The size of the first model and the likely cost of solving it, without solving it. The range suits them all. */
export function outlook(questions: Asked[]): Outlook {
  const [{ model }] = questions;
  const answers = questions.map(likelyAnswer);
  const advice = answers.map(({ recommended }) => recommended.thresholds);
  const spans = questions.flatMap(({ model: each }, index) =>
    [[], advice[index]].map((policy) => estimatorOf(each).orbitRange(policy, 1e-3)),
  );
  const around = answers
    .flatMap(({ best, recommended }) => [...best.thresholds, ...recommended.thresholds])
    .flatMap((threshold): [number, number][] => (threshold ? [[threshold - 1, threshold + 1]] : []));
  const range = { ...suggestRange([...spans, ...around]), ...(advice.flat().includes(0) && { withZero: true }) };
  const plan = (work: Work): Outlook['policy'] => {
    const { algorithm, seconds } = chooseMethod(model, work, 'auto');
    return { algorithm, seconds };
  };
  return {
    statesPerLevel: countStates(model),
    meanOrbit: orbitChainOf(averaged(model)).balancePoint([]),
    range,
    likelyAdvice: advice[0],
    policy: plan({ thresholds: [] }),
    heatmap: plan({ grid: pairGrid(axisValues(range), model.servers) }),
  };
}
