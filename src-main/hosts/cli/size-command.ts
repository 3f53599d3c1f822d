import { Command } from 'commander';
import { DEFAULT_RESERVE } from '../../../src-shared/contract/analyses';
import { describeErlangC, erlangCTable } from '../../../src-shared/words/erlang-c';
import { describeVariants } from '../../../src-shared/words/result';
import { cautionOnTargets, describeSizing, sizingTable } from '../../../src-shared/words/sizing';
import { fixedNumberNote, wholeCycleNote } from '../../../src-shared/words/whole-cycle';
import { readWithTargets, withGoalOptions, type GoalOptions } from './goal-options';
import { reserveFor, withCommonOptions } from './options';
import { heading, table } from './output';
import { runCommand } from './run';

function size(file: string, options: GoalOptions): Promise<void> {
  return runCommand(options, async (calculator) => {
    const checked = await readWithTargets(calculator, file, options);
    const { timeUnit, targets, servers } = checked.scenario;
    const sizing = await calculator.analyse(checked, 'size', {
      reserve: reserveFor(options, servers, DEFAULT_RESERVE),
    });
    return {
      document: { ...sizing, targets, timeUnit, corrections: checked.corrections },
      summary: () => [
        ...heading(checked),
        ...describeSizing(sizing, checked.scenario),
        ...(checked.scenario.schedule
          ? [`${fixedNumberNote(checked.scenario)} For each interval, use holdback plan.`]
          : []),
        ...[cautionOnTargets(checked.scenario)].filter(Boolean),
        ...(sizing.erlangC
          ? ['', describeErlangC(sizing, checked.scenario), '', ...table(erlangCTable(sizing, checked.scenario))]
          : []),
        '',
        ...table(sizingTable(sizing, checked.scenario)),
        '',
        ...[wholeCycleNote(checked.scenario)].filter(Boolean),
        describeVariants(sizing.tried, checked.scenario),
      ],
    };
  });
}

export function sizeCommand(): Command {
  const command = new Command('size')
    .description('find the fewest servers that meet the targets, and the most profitable number')
    .action(size);
  return withCommonOptions(
    withGoalOptions(command),
    'size examples/paper-exponential.json --reserve 0 --max-loss-new 0.05',
  );
}
