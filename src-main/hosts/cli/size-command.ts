import { Command } from 'commander';
import { DEFAULT_RESERVE } from '../../../src-shared/contract/analyses';
import { refuse } from '../../../src-shared/errors';
import { methodOf } from '../../../src-shared/results/methods';
import { hasTargets } from '../../../src-shared/results/targets';
import { formatThresholds } from '../../../src-shared/words/format';
import { algorithmOf, describeVariants, formatResult } from '../../../src-shared/words/result';
import { capacityOf, describeSizing } from '../../../src-shared/words/sizing';
import { analyse } from '../../service/analyses';
import { readWithTargets, withGoalOptions, type GoalOptions } from './goal-options';
import { withCommonOptions } from './options';
import { heading, table } from './output';
import { runCommand } from './run';

function size(file: string, options: GoalOptions): Promise<void> {
  return runCommand(options, async (context) => {
    const checked = await readWithTargets(file, options);
    const { timeUnit, targets, economics } = checked.scenario;
    if (!hasTargets(targets) && !(economics.serverCost > 0)) {
      refuse(
        '',
        'With no target and no server cost, more servers are always better. Give --max-loss-new or --max-loss-returning, or set economics.serverCost.',
      );
    }
    const sizing = await analyse(context, checked, 'size', { reserve: options.reserve ?? DEFAULT_RESERVE });
    const servers = sizing.fewest ?? sizing.mostProfitable;
    const tried = sizing.tried.map((each) => ({ ...each, method: methodOf(algorithmOf(each.accuracy)) }));
    return {
      document: {
        servers,
        best: capacityOf({ ...sizing, tried }, servers) ?? null,
        ...sizing,
        tried,
        targets,
        timeUnit,
        corrections: checked.corrections,
      },
      summary: () => [
        ...heading(checked),
        ...describeSizing(sizing, checked.scenario),
        '',
        ...table([
          ['Servers', 'Thresholds', `Profit per ${timeUnit}`, 'New turned away', 'Returning lost', 'Targets'],
          ...tried.map((each) => [
            String(each.servers),
            formatThresholds(each.thresholds),
            ...(['profit', 'lossNew', 'lossReturning'] as const).map((key) => formatResult(key, each)),
            hasTargets(targets) ? (each.meetsTargets ? 'met' : 'missed') : 'none',
          ]),
        ]),
        '',
        describeVariants(tried),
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
