import type { Grid } from '../../src-shared/grid';
import { ASSUMPTIONS, type Comparison, type ComparisonRow, type Contrast, type Sweep } from '../../src-shared/results';
import type { Model } from '../../src-shared/scenario/scenario';
import type { Goal } from '../planning/optimise';
import { simplified } from '../planning/simplify';
import { countStates } from '../solver/occupancies';
import { inParts, stopwatch, type JobContext } from './context';
import { runOptimise, runSearch } from './optimise-job';
import { runSolve } from './solve-job';
import { runSweep } from './sweep-job';

/** For progress only: work grows about as this power of the level's size. */
const workFor = (model: Model): number => countStates(model) ** 2;

/** Sweeps the models over one grid, one after the other. Their cells are told apart by `part`. */
function sweepEach(context: JobContext, models: Model[], grid: Grid): Promise<Sweep[]> {
  return inParts(context, models.map(workFor), async (parts) => {
    const sweeps: Sweep[] = [];
    for (const [part, model] of models.entries()) {
      const onProgress: JobContext['onProgress'] = ({ share, cells }) =>
        parts[part].onProgress({ share, cells: cells?.map((cell) => ({ ...cell, part })) });
      sweeps.push(await runSweep({ ...parts[part], onProgress }, model, grid));
    }
    return sweeps;
  });
}

function compareRows(context: JobContext, models: Model[], goal: Goal): Promise<ComparisonRow[]> {
  const [truth] = models;
  const weights = [...models.map((model) => 5 * workFor(model)), ...models.map(() => workFor(truth))];
  return inParts(context, weights, (parts) => {
    // A scenario that is simple already has the same model in several rows.
    const searches = new Map<string, ReturnType<typeof runSearch>>();
    return Promise.all(
      models.map(async (model, row) => {
        const key = JSON.stringify(model);
        const search = searches.get(key) ?? runSearch(parts[row], model, goal);
        searches.set(key, search);
        const { rungs, exhaustive } = await search;
        const forecast = rungs[rungs.length - 1];
        const { thresholds } = forecast;
        const real =
          key === JSON.stringify(truth) ? forecast : await runSolve(parts[models.length + row], truth, thresholds);
        for (const part of [row, models.length + row]) parts[part].onProgress({ share: 1 });
        return {
          ...ASSUMPTIONS[row],
          thresholds,
          forecastProfit: forecast.metrics.profit,
          realProfit: real.metrics.profit,
          forecastMetrics: forecast.metrics,
          realMetrics: real.metrics,
          method: 'exact' as const,
          exhaustive,
        };
      }),
    );
  });
}

/** What each simpler assumption would choose, promise and really earn. With a grid, also each one's heatmap. */
export function runCompare(context: JobContext, model: Model, goal: Goal, grid: Grid | null): Promise<Comparison> {
  const seconds = stopwatch();
  const models = ASSUMPTIONS.map((assumption) => simplified(model, assumption));
  return inParts(context, [grid ? 1 : 0, 1], async ([sweeping, searching]) => {
    const sweeps = grid ? await sweepEach(sweeping, models, grid) : [];
    return { rows: await compareRows(searching, models, goal), sweeps, seconds: seconds() };
  });
}

export function runContrast(context: JobContext, sides: { model: Model; goal: Goal }[], grid: Grid): Promise<Contrast> {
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
