import { Command } from 'commander';
import { DEFAULT_RESERVE } from '../../../src-shared/contract/analyses';
import { staffingRows, toCsv } from '../../../src-shared/export/csv';
import { staffedIn } from '../../../src-shared/results/by-interval';
import type { StaffingPlan } from '../../../src-shared/results/results';
import type { Scenario } from '../../../src-shared/scenario/scenario';
import { MOST_SHRINKAGE, rostered, withStaffing } from '../../../src-shared/scenario/schedule';
import { describeErlang, describeStaffing, planTimetable } from '../../../src-shared/words/plan';
import { checkOutput, writeOutput } from '../files';
import { readWithTargets, withGoalOptions, type GoalOptions } from './goal-options';
import { shareOption, withCommonOptions } from './options';
import { heading, table } from './output';
import { runCommand } from './run';

interface PlanOptions extends GoalOptions {
  shrinkage: number;
  csv?: string;
  out?: string;
}

function summary(result: StaffingPlan, scenario: Scenario, shrinkage: number): string[] {
  const { lead, rest, method } = describeStaffing({ name: 'plan', result }, scenario, shrinkage);
  const { key, rows } = planTimetable(result, scenario, shrinkage);
  const erlang = describeErlang(result, scenario);
  return [lead, ...rest, '', key, ...table(rows), '', ...erlang, ...(erlang.length ? [''] : []), method];
}

function plan(file: string, options: PlanOptions): Promise<void> {
  return runCommand(options, async (calculator) => {
    const checked = await readWithTargets(calculator, file, options);
    const { scenario, corrections } = checked;
    const { shrinkage, csv, out } = options;
    for (const path of [csv, out]) if (path) checkOutput(path, file);
    const result = await calculator.analyse(checked, 'plan', {
      reserve: options.reserve ?? DEFAULT_RESERVE,
      thresholds: scenario.thresholds,
    });
    const byInterval = result.byInterval.map((interval) => ({
      ...interval,
      rostered: rostered(interval.servers, shrinkage),
    }));
    if (csv) writeOutput(csv, toCsv(staffingRows(checked, result, shrinkage)));
    if (out) writeOutput(out, `${JSON.stringify(withStaffing(scenario, staffedIn(byInterval)), null, 2)}\n`);
    return {
      document: {
        ...result,
        byInterval,
        shrinkage,
        targets: scenario.targets,
        timeUnit: scenario.timeUnit,
        corrections,
      },
      summary: () => [...heading(checked), ...summary(result, scenario, shrinkage)],
    };
  });
}

export function planCommand(): Command {
  const command = new Command('plan')
    .description('find the servers for each interval of a day or a week')
    .option(
      '--shrinkage <P>',
      'the share of paid time that goes to breaks, training and absence',
      shareOption(0, MOST_SHRINKAGE),
      0,
    )
    .option('--csv <file>', 'also write one row an interval to this file')
    .option('--out <scenario>', 'also write the scenario, with the plan in its schedule, to this file')
    .action(plan);
  return withCommonOptions(withGoalOptions(command), 'plan examples/support-week.json --shrinkage 30% --csv plan.csv');
}
