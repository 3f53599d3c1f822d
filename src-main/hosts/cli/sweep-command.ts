import { Command } from 'commander';
import { refuse } from '../../../src-shared/errors';
import { policyRows, toCsv } from '../../../src-shared/export/csv';
import { LIMITS } from '../../../src-shared/limits';
import { starOf } from '../../../src-shared/results/best';
import { axisValues, isOnEdge, pairGrid } from '../../../src-shared/results/grid';
import { shortfall } from '../../../src-shared/results/targets';
import { formatNumber, formatSeconds, formatThresholds, plural } from '../../../src-shared/words/format';
import { describePolicy } from '../../../src-shared/words/policy';
import { describeCoverage, describeMap } from '../../../src-shared/words/result';
import { wholeCycleNote } from '../../../src-shared/words/whole-cycle';
import { checkOutput, writeOutput } from '../files';
import { readScenario } from './input';
import { wholeNumberOption, withCommonOptions, withMethodOptions, type CommonOptions } from './options';
import { accuracyLine, heading, metricsTable } from './output';
import { runCommand } from './run';

interface SweepOptions extends CommonOptions {
  min: number;
  max: number;
  step: number;
  csv?: string;
}

function sweep(file: string, options: SweepOptions): Promise<void> {
  const started = performance.now();
  return runCommand(options, async (calculator) => {
    const checked = await readScenario(calculator, file);
    const { scenario, corrections } = checked;
    const least = options.min + (scenario.servers > 1 ? options.step : 0);
    if (options.max < least)
      refuse('--max', `is ${options.max}, which leaves no policy to try. Give ${least} or more.`);
    if (options.csv) checkOutput(options.csv, file);
    const grid = pairGrid(axisValues(options), scenario.servers);
    const result = await calculator.analyse(checked, 'sweep', { grid });
    if (options.csv) writeOutput(options.csv, toCsv(policyRows(scenario, result.cells)));
    const { best, cells } = result;
    const bestOnEdge = isOnEdge(grid, best.thresholds);
    const star = starOf(cells, scenario.targets);
    const missing = cells.filter(({ metrics }) => shortfall(metrics, scenario.targets) > 0).length;
    const seconds = (performance.now() - started) / 1000;
    return {
      document: { ...result, seconds, bestOnEdge, timeUnit: scenario.timeUnit, corrections },
      summary: () => [
        ...heading(checked),
        ...(star
          ? [
              `Best of ${plural(cells.length, 'policy', 'policies')}, in ${formatSeconds(seconds)}: ${formatThresholds(star.thresholds)}`,
              `${describePolicy(star.thresholds, scenario)}.`,
              ...(missing ? [`That leaves aside the ${formatNumber(missing)} that miss a target.`] : []),
            ]
          : []),
        ...[describeMap(cells, scenario), describeCoverage(result)].filter(Boolean),
        ...(star && isOnEdge(grid, star.thresholds)
          ? ['It lies on the edge of the range, so a better one may lie outside: widen --min or --max.']
          : []),
        '',
        ...(star ? metricsTable(star, scenario) : []),
        '',
        ...[wholeCycleNote(scenario)].filter(Boolean),
        accuracyLine(result, scenario),
        ...(options.csv ? [`The policies are in ${options.csv}.`] : []),
      ],
    };
  });
}

export function sweepCommand(): Command {
  const command = new Command('sweep')
    .description('solve every pair of thresholds G1 < G2 in a range, and name the most profitable')
    .argument('<scenario>', 'a scenario file')
    .option('--min <N>', 'the lowest threshold', wholeNumberOption(0, LIMITS.threshold), 1)
    .option('--max <N>', 'the highest threshold', wholeNumberOption(1, LIMITS.threshold), 30)
    .option('--step <N>', 'the step between thresholds', wholeNumberOption(1, LIMITS.threshold), 1)
    .option('--csv <file>', 'also write every policy and its measures to this file')
    .action(sweep);
  return withCommonOptions(
    withMethodOptions(command),
    'sweep examples/paper-phase-type.json --max 30 --csv heatmap.csv',
  );
}
