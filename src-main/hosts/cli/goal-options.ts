import type { Command } from 'commander';
import type { CheckedScenario, Targets } from '../../../src-shared/scenario/scenario';
import type { Calculator } from '../../service/calculator';
import { readScenario } from './input';
import { reserveOption, shareOption, withMethodOptions, type CommonOptions } from './options';

export interface GoalOptions extends CommonOptions, Targets {
  reserve?: number;
}

export function withGoalOptions(command: Command): Command {
  return withMethodOptions(
    command
      .argument('<scenario>', 'a scenario file')
      .addOption(reserveOption())
      .option(
        '--max-loss-new <P>',
        "the most new users to turn away, such as 0.05 (default: the scenario's target)",
        shareOption(0),
      )
      .option(
        '--max-loss-returning <P>',
        "the most returning users to lose (default: the scenario's target)",
        shareOption(0),
      ),
  );
}

/** The scenario, with the options' targets in place of its own. */
export async function readWithTargets(
  calculator: Calculator,
  file: string,
  options: GoalOptions,
): Promise<CheckedScenario> {
  const checked = await readScenario(calculator, file);
  const { maxLossNew, maxLossReturning } = { ...checked.scenario.targets, ...options };
  return { ...checked, scenario: { ...checked.scenario, targets: { maxLossNew, maxLossReturning } } };
}
