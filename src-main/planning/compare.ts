import { range } from '../../src-shared/laws/matrix';
import { weakestMethod } from '../../src-shared/results/engines';
import type { Grid } from '../../src-shared/results/grid';
import {
  assumptionsFor,
  type Comparison,
  type ComparisonRow,
  type Contrast,
  type Solution,
  type Sweep,
} from '../../src-shared/results/results';
import { profitGapUncertainty } from '../../src-shared/results/sampling';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import type { Model } from '../../src-shared/scenario/scenario';
import { inParts, stopwatch } from '../solver/engines/job-context';
import { countStates } from '../solver/occupancies';
import { runOptimise, withFreshSeed } from './optimise';
import type { Goal } from './search';
import { simplified } from './simplify';
import { runSolves } from './solve';
import { runSweep } from './sweep';
import type { PlanningContext } from './tasks';

/** For progress only: work grows about as this power of the level's size, until another method takes over. */
const workFor = (model: Model): number => Math.min(countStates(model), 2000) ** 2;

/** Does the work for each model, but only once for models that are the same. */
function onceEach<T>(models: Model[], work: (model: Model, index: number) => Promise<T>): Promise<T[]> {
  const keys = models.map((model) => canonicalJson(model));
  const started: Promise<T>[] = [];
  for (const [index, model] of models.entries()) started.push(started[keys.indexOf(keys[index])] ?? work(model, index));
  return Promise.all(started);
}

const twinsOf = (models: Model[], model: Model): number[] =>
  range(models.length).filter((index) => canonicalJson(models[index]) === canonicalJson(model));
const weightsOf = (models: Model[]): number[] =>
  models.map((model, index) => (twinsOf(models, model)[0] === index ? workFor(model) : 0));

/** Sweeps the models over one grid, one after the other. Their cells are told apart by `part`. */
function sweepEach(context: PlanningContext, models: Model[], grid: Grid): Promise<Sweep[]> {
  return inParts(context, weightsOf(models), (parts) => {
    let last: Promise<unknown> = Promise.resolve();
    return onceEach(models, (model, index) => {
      const twins = twinsOf(models, model);
      const onProgress: PlanningContext['onProgress'] = ({ share, cells }) =>
        parts[index].onProgress({
          share,
          cells: twins.flatMap((part) => cells?.map((cell) => ({ ...cell, part })) ?? []),
        });
      const sweep = last.then(() => runSweep({ ...parts[index], onProgress }, model, grid));
      last = sweep;
      return sweep;
    });
  });
}

function compareRows(
  context: PlanningContext,
  models: Model[],
  goal: Goal,
): Promise<Pick<Comparison, 'rows' | 'recommended'>> {
  const [truth] = models;
  return inParts(context, [...weightsOf(models), workFor(truth) / 3], async (parts) => {
    const optima = await onceEach(models, (model, row) => runOptimise(parts[row], model, goal));
    const policies = optima.flatMap(({ best, recommended }) => [best.thresholds, recommended.thresholds]);
    const own = [optima[0].best, optima[0].recommended, optima[0].noReservation];
    const among = (solutions: Solution[], policy: number[]): Solution | undefined =>
      solutions.find(({ thresholds }) => thresholds.join() === policy.join());
    // Simulated profits pair up only within one experiment, so there all are run again together.
    const known = optima[0].method === 'simulate' && policies.some((policy) => !among(own, policy)) ? [] : own;
    const missing = policies.filter((policy) => !among(known, policy));
    const priced = [
      ...known,
      ...(missing.length
        ? await runSolves(withFreshSeed(parts[models.length]), truth, missing, { isOneOfMany: true })
        : []),
    ];
    function rowsOf(choice: 'best' | 'recommended'): ComparisonRow[] {
      const reals = optima.flatMap((optimum) => among(priced, optimum[choice].thresholds) ?? []);
      return reals.map((real, row) => {
        const forecast = optima[row] === optima[0] ? real : optima[row][choice];
        return {
          ...assumptionsFor(truth)[row],
          thresholds: real.thresholds,
          forecastProfit: forecast.metrics.profit,
          realProfit: real.metrics.profit,
          forecastMetrics: forecast.metrics,
          realMetrics: real.metrics,
          forecastInterval: forecast.intervals?.profit ?? null,
          realInterval: real.intervals?.profit ?? null,
          costUncertainty: profitGapUncertainty(real, reals[0]),
          method: weakestMethod([forecast, real]),
          searchedBy: optima[row].searchedBy,
          exhaustive: optima[row].exhaustive,
        };
      });
    }
    return { rows: rowsOf('best'), recommended: rowsOf('recommended') };
  });
}

/** What each simpler assumption would choose, promise and really earn. With a grid, also each one's heatmap. */
export function runCompare(context: PlanningContext, model: Model, goal: Goal, grid: Grid | null): Promise<Comparison> {
  const seconds = stopwatch();
  const models = assumptionsFor(model).map((assumption) => simplified(model, assumption));
  return inParts(context, [grid ? 1 : 0, 1], async ([sweeping, searching]) => {
    const sweeps = grid ? await sweepEach(sweeping, models, grid) : [];
    const isTextbook = twinsOf(models, model).length === models.length;
    return { ...(await compareRows(searching, models, goal)), isTextbook, sweeps, seconds: seconds() };
  });
}

export function runContrast(
  context: PlanningContext,
  sides: { model: Model; goal: Goal }[],
  grid: Grid,
): Promise<Contrast> {
  const models = sides.map(({ model }) => model);
  const weights = models.map(workFor);
  return inParts(context, [...weights, weights[0] + weights[1]], async (parts) => {
    const sweeps = await sweepEach(parts[2], models, grid);
    return {
      optima: await Promise.all(sides.map(({ model, goal }, side) => runOptimise(parts[side], model, goal))),
      sweeps,
    };
  });
}
