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

/** Unless it is asked for, the bound must not keep the advice waiting. */
const QUICK_BOUND_SECONDS = 8;

function optimize(file: string, options: GoalOptions & { bound?: boolean }): Promise<void> {
  return runCommand(options, async (calculator) => {
    const checked = await readWithTargets(calculator, file, options);
    const { timeUnit, servers, targets } = checked.scenario;
    const reserve = reserveFor(options, servers);
    const [optimum, bound] = await Promise.all([
      calculator.analyse(checked, 'optimise', { reserve }),
      calculator.analyse(
        checked,
        'bound',
        { thresholds: checked.scenario.thresholds, longestSeconds: options.bound ? undefined : QUICK_BOUND_SECONDS },
        { quiet: true },
      ),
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
    .description('recommend a policy that meets the targets, and find the most profitable one')
    .option('--bound', 'work out the most that any rule could earn, even where that takes a minute')
    .action(optimize);
  return withCommonOptions(
    withGoalOptions(command),
    'optimize examples/paper-exponential.json --reserve 3 --max-loss-new 0.3',
  );
}
