import { InvalidArgumentError, type Command } from 'commander';
import type { CheckedScenario, Targets } from '../../../src-shared/scenario/scenario';
import { SECONDS_IN, UNIT_SECONDS, type NumberUnit, type TimeUnit } from '../../../src-shared/time';
import type { Calculator } from '../../service/calculator';
import { readScenario } from './input';
import { reserveOption, shareOption, withMethodOptions, type CommonOptions } from './options';

export interface GoalOptions extends CommonOptions, Omit<Targets, 'maxMeanWait'> {
  maxMeanWait?: (timeUnit: TimeUnit) => number;
  reserve?: number;
}

/** A bare number is in the scenario's time unit, which is not known until the file has been read. */
function waitOption(text: string): GoalOptions['maxMeanWait'] {
  const [, digits, unit] = /^\s*(\d*[.,]?\d+(?:e-?\d+)?)\s*(s|min|h|d)?\s*$/.exec(text) ?? [];
  if (!digits)
    throw new InvalidArgumentError("Give a time such as 20s or 2min, or a number in the scenario's time unit.");
  return (timeUnit) =>
    Number(digits.replace(',', '.')) * (unit ? UNIT_SECONDS[unit as NumberUnit] / SECONDS_IN[timeUnit] : 1);
}

export function withGoalOptions(command: Command): Command {
  return withMethodOptions(
    command
      .argument('<scenario>', 'a scenario file')
      .addOption(reserveOption())
      .option(
        '--max-loss-new <P>',
        "the most new users to lose, such as 0.05 (default: the scenario's target)",
        shareOption(0),
      )
      .option(
        '--max-loss-returning <P>',
        "the most returning users to lose (default: the scenario's target)",
        shareOption(0),
      )
      .option(
        '--min-service-level <P>',
        "the least share to answer within the scenario's answerWithin (default: its target)",
        shareOption(0),
      )
      .option(
        '--max-mean-wait <T>',
        "the longest mean wait, in the scenario's time unit or as 20s or 2min (default: its target)",
        waitOption,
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
  const { scenario } = checked;
  const { maxLossNew, maxLossReturning, minServiceLevel } = { ...scenario.targets, ...options };
  const maxMeanWait = options.maxMeanWait?.(scenario.timeUnit) ?? scenario.targets?.maxMeanWait;
  return {
    ...checked,
    scenario: { ...scenario, targets: { maxLossNew, maxLossReturning, minServiceLevel, maxMeanWait } },
  };
}
