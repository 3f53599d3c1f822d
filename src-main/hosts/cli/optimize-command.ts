import { Command } from 'commander';
import { isEstimate } from '../../../src-shared/results/best';
import { measureTitle } from '../../../src-shared/results/measures';
import type { Bound, Optimum } from '../../../src-shared/results/results';
import { hasMoney, hasReturns, waitsOrRedials } from '../../../src-shared/scenario/parts';
import type { Scenario } from '../../../src-shared/scenario/scenario';
import { formatThresholds } from '../../../src-shared/words/format';
import {
  adviceOf,
  describeBound,
  describeSearch,
  explainAdvice,
  headlineOf,
  ladderSteps,
} from '../../../src-shared/words/recommendation';
import { formatResult } from '../../../src-shared/words/result';
import { worded } from '../../../src-shared/words/trade';
import { wholeCycleNote } from '../../../src-shared/words/whole-cycle';
import { describeWorstInterval } from '../../../src-shared/words/worst-interval';
import { readWithTargets, withGoalOptions, type GoalOptions } from './goal-options';
import { reserveFor, withCommonOptions } from './options';
import { accuracyLine, heading, metricsTable, table } from './output';
import { runCommand } from './run';

/** Unless it is asked for, the bound must not keep the advice waiting. */
const QUICK_BOUND_SECONDS = 8;

function searchLines(optimum: Optimum, bound: Bound | null, scenario: Scenario): string[] {
  // An estimated profit beside an exact bound would certify nothing.
  const certificate =
    isEstimate(optimum) || !bound ? [] : [describeBound(bound, optimum.best, scenario, scenario.targets)];
  return [
    ...[describeSearch(optimum), ...certificate].map((line) => worded(line, scenario)),
    '',
    ...table([
      ['Held back at most', 'Thresholds', measureTitle('profit', scenario), 'Gain'],
      ...ladderSteps(optimum).map(({ reserve, policy, gain }) => [
        reserve,
        formatThresholds(policy.thresholds),
        formatResult('profit', policy, scenario, 7, true),
        gain,
      ]),
    ]),
  ];
}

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
        adviceOf(headlineOf(optimum), checked.scenario).lead,
        ...[describeWorstInterval(optimum.recommended, checked.scenario)].filter(Boolean),
        ...explainAdvice(optimum, checked.scenario),
        ...(hasReturns(checked.scenario) && hasMoney(checked.scenario)
          ? searchLines(
              optimum,
              options.bound || !(waitsOrRedials(checked.scenario) || checked.scenario.schedule) ? bound : null,
              checked.scenario,
            )
          : []),
        '',
        ...metricsTable(optimum.recommended, checked.scenario),
        '',
        ...[wholeCycleNote(checked.scenario)].filter(Boolean),
        accuracyLine(optimum.recommended, checked.scenario),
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
