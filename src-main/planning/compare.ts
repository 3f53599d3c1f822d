import { weakestMethod } from '../../src-shared/results/engines';
import type { Grid } from '../../src-shared/results/grid';
import {
  ASSUMPTIONS,
  type Comparison,
  type ComparisonRow,
  type Contrast,
  type Sweep,
} from '../../src-shared/results/results';
import { profitGapUncertainty } from '../../src-shared/results/sampling';
import type { Model } from '../../src-shared/scenario/scenario';
import { inParts, stopwatch } from '../solver/engines/job-context';
import { countStates } from '../solver/occupancies';
import { runOptimise, runSearch, withFreshSeed } from './optimise';
import type { Goal } from './search-in-thread';
import { simplified } from './simplify';
import { runSolves } from './solve';
import { runSweep } from './sweep';
import type { PlanningContext } from './tasks';

/** For progress only: work grows about as this power of the level's size, until another method takes over. */
const workFor = (model: Model): number => Math.min(countStates(model), 2000) ** 2;

/** Sweeps the models over one grid, one after the other. Their cells are told apart by `part`. */
function sweepEach(context: PlanningContext, models: Model[], grid: Grid): Promise<Sweep[]> {
  return inParts(context, models.map(workFor), async (parts) => {
    const sweeps: Sweep[] = [];
    for (const [part, model] of models.entries()) {
      const onProgress: PlanningContext['onProgress'] = ({ share, cells }) =>
        parts[part].onProgress({ share, cells: cells?.map((cell) => ({ ...cell, part })) });
      sweeps.push(await runSweep({ ...parts[part], onProgress }, model, grid));
    }
    return sweeps;
  });
}

function compareRows(context: PlanningContext, models: Model[], goal: Goal): Promise<ComparisonRow[]> {
  const [truth] = models;
  return inParts(context, [...models.map((model) => 5 * workFor(model)), workFor(truth)], async (parts) => {
    // A scenario that is simple already has the same model in several rows.
    const keys = models.map((model) => JSON.stringify(model));
    const searches = models.map((model, row) =>
      keys.indexOf(keys[row]) === row ? runSearch(parts[row], model, goal) : null,
    );
    const found = await Promise.all(searches);
    const ladders = keys.flatMap((key) => found[keys.indexOf(key)] ?? []);
    const chosen = ladders.map(({ rungs }) => rungs[rungs.length - 1]);
    const reals = await runSolves(
      withFreshSeed(parts[models.length]),
      truth,
      chosen.map(({ thresholds }) => thresholds),
    );
    return reals.map((real, row) => {
      const forecast = keys[row] === keys[0] ? real : chosen[row];
      return {
        ...ASSUMPTIONS[row],
        thresholds: real.thresholds,
        forecastProfit: forecast.metrics.profit,
        realProfit: real.metrics.profit,
        forecastMetrics: forecast.metrics,
        realMetrics: real.metrics,
        forecastInterval: forecast.intervals?.profit ?? null,
        realInterval: real.intervals?.profit ?? null,
        costUncertainty: profitGapUncertainty(real, reals[0]),
        method: weakestMethod([forecast, real]),
        searchedBy: ladders[row].algorithm,
        exhaustive: ladders[row].exhaustive,
      };
    });
  });
}

/** What each simpler assumption would choose, promise and really earn. With a grid, also each one's heatmap. */
export function runCompare(context: PlanningContext, model: Model, goal: Goal, grid: Grid | null): Promise<Comparison> {
  const seconds = stopwatch();
  const models = ASSUMPTIONS.map((assumption) => simplified(model, assumption));
  return inParts(context, [grid ? 1 : 0, 1], async ([sweeping, searching]) => {
    const sweeps = grid ? await sweepEach(sweeping, models, grid) : [];
    const rows = await compareRows(searching, models, goal);
    return { rows, recommended: rows, isTextbook: false, sweeps, seconds: seconds() };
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
