import { Command } from 'commander';
import { formatThresholds } from '../../../src-shared/words/format';
import {
  describeBound,
  describeProfit,
  describeRecommendation,
  describeSearch,
  headlineOf,
  ladderSteps,
} from '../../../src-shared/words/recommendation';
import { formatResult } from '../../../src-shared/words/result';
import { readWithTargets, withGoalOptions, type GoalOptions } from './goal-options';
import { reserveFor, withCommonOptions } from './options';
import { accuracyLine, heading, metricsTable, table } from './output';
import { runCommand } from './run';

function optimize(file: string, options: GoalOptions): Promise<void> {
  return runCommand(options, async (calculator) => {
    const checked = await readWithTargets(calculator, file, options);
    const { timeUnit, servers, targets } = checked.scenario;
    const reserve = reserveFor(options, servers);
    const [optimum, bound] = await Promise.all([
      calculator.analyse(checked, 'optimise', { reserve }),
      calculator.analyse(checked, 'bound', { thresholds: checked.scenario.thresholds }, { quiet: true }),
    ]);
    return {
      document: {
        ...optimum,
        upperBound: bound.upperBound,
        upperBoundNote: bound.reason,
        targets,
        timeUnit,
        corrections: checked.corrections,
      },
      summary: () => [
        ...heading(checked),
        describeRecommendation(headlineOf(optimum), timeUnit),
        describeProfit(optimum, timeUnit),
        describeSearch(optimum),
        describeBound(bound, optimum.best, timeUnit, targets),
        '',
        ...table([
          ['Held back at most', 'Thresholds', `Profit per ${timeUnit}`, 'Gain'],
          ...ladderSteps(optimum).map(({ reserve, policy, gain }) => [
            reserve,
            formatThresholds(policy.thresholds),
            formatResult('profit', policy, undefined, 7),
            gain,
          ]),
        ]),
        '',
        ...metricsTable(optimum.best, timeUnit),
        '',
        accuracyLine(optimum.best.accuracy),
      ],
    };
  });
}

export function optimizeCommand(): Command {
  const command = new Command('optimize')
    .alias('optimise')
    .description('find the most profitable policy that meets the loss targets')
    .action(optimize);
  return withCommonOptions(
    withGoalOptions(command),
    'optimize examples/paper-exponential.json --reserve 3 --max-loss-new 0.3',
  );
}
