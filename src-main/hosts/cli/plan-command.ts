import { Command } from 'commander';
import { DEFAULT_RESERVE } from '../../../src-shared/contract/analyses';
import { rostered, withStaffing } from '../../../src-shared/scenario/schedule';
import { checkOutput, writeOutput } from '../files';
import { readWithTargets, withGoalOptions, type GoalOptions } from './goal-options';
import { shareOption, withCommonOptions } from './options';
import { heading } from './output';
import { runCommand } from './run';

interface PlanOptions extends GoalOptions {
  shrinkage: number;
  csv?: string;
  out?: string;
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
    const staffed = {
      servers: byInterval.map(({ servers }) => servers),
      reserved: byInterval.map(({ reserved }) => reserved),
    };
    if (out) writeOutput(out, `${JSON.stringify(withStaffing(scenario, staffed), null, 2)}\n`);
    return {
      document: {
        ...result,
        byInterval,
        shrinkage,
        targets: scenario.targets,
        timeUnit: scenario.timeUnit,
        corrections,
      },
      summary: () => [...heading(checked), `${result.serverHours} server-hours.`],
    };
  });
}

export function planCommand(): Command {
  const command = new Command('plan')
    .description('find the servers for each interval of a day or a week')
    .option(
      '--shrinkage <P>',
      'the share of paid time that goes to breaks, training and absence',
      shareOption(0, 0.95),
      0,
    )
    .option('--csv <file>', 'also write one row an interval to this file')
    .option('--out <scenario>', 'also write the scenario, with the plan in its schedule, to this file')
    .action(plan);
  return withCommonOptions(withGoalOptions(command), 'plan examples/support-week.json --shrinkage 30% --csv plan.csv');
}
