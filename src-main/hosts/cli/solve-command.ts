import { Command } from 'commander';
import { serviceMeasures } from '../../../src-shared/results/by-interval';
import { formatValue, measureLabel } from '../../../src-shared/results/measures';
import type { Solution } from '../../../src-shared/results/results';
import type { Scenario } from '../../../src-shared/scenario/scenario';
import { describeWorst, timetable } from '../../../src-shared/words/plan';
import { describePolicy } from '../../../src-shared/words/policy';
import { readScenario } from './input';
import { thresholdsOption, withCommonOptions, withMethodOptions, type CommonOptions } from './options';
import { accuracyLine, heading, metricsTable, table } from './output';
import { runCommand } from './run';

interface SolveOptions extends CommonOptions {
  thresholds?: number[];
}

function byIntervalLines(solution: Solution, scenario: Scenario): string[] {
  const [key] = serviceMeasures(scenario);
  if (!solution.byInterval || !key) return [];
  const rows = timetable(solution.byInterval, scenario, ({ metrics }) =>
    formatValue(key, metrics[key] ?? null, scenario, 2),
  );
  return [`${measureLabel(key, scenario)}, by interval:`, ...table(rows), ...describeWorst(solution, scenario), ''];
}

function solve(file: string, options: SolveOptions): Promise<void> {
  return runCommand(options, async (calculator) => {
    const checked = await readScenario(calculator, file);
    const { scenario, corrections } = checked;
    const solution = await calculator.analyse(checked, 'solve', {
      thresholds: options.thresholds ?? scenario.thresholds,
    });
    return {
      document: { ...solution, timeUnit: scenario.timeUnit, corrections },
      summary: () => [
        ...heading(checked),
        `${describePolicy(solution.thresholds, scenario)}.`,
        '',
        ...metricsTable(solution, scenario),
        '',
        ...byIntervalLines(solution, scenario),
        accuracyLine(solution, scenario),
      ],
    };
  });
}

export function solveCommand(): Command {
  const command = new Command('solve')
    .description('work out every measure of one policy')
    .argument('<scenario>', 'a scenario file')
    .option('--thresholds <list>', `the policy, such as 8,14, or "none" (default: the scenario's)`, thresholdsOption)
    .action(solve);
  return withCommonOptions(withMethodOptions(command), 'solve examples/paper-exponential.json --thresholds 8,14');
}
