import { Command, InvalidArgumentError } from 'commander';
import { DEFAULT_RESERVE } from '../../../src-shared/contract/analyses';
import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import {
  describeChanges,
  PARAMETER_KEYS,
  parameterAxis,
  type ParameterAxis,
} from '../../../src-shared/results/parameters';
import { describeVariants, summaryCells, summaryHead } from '../../../src-shared/words/result';
import { noSteadyState } from '../../../src-shared/words/wait';
import { whatIfNote } from '../../../src-shared/words/whole-cycle';
import { readWithTargets, withGoalOptions, type GoalOptions } from './goal-options';
import { reserveFor, shareOption, withCommonOptions } from './options';
import { heading, table } from './output';
import { runCommand } from './run';

function axisOption(text: string): ParameterAxis {
  const [name, span = ''] = text.split('=');
  const parameter = PARAMETER_KEYS.find((key) => key.toLowerCase() === name.trim().toLowerCase());
  if (!parameter) throw new InvalidArgumentError(`Name one of: ${PARAMETER_KEYS.join(', ')}.`);
  const [from, to, steps = 10, ...rest] = span.split(':').map((part) => (part.trim() ? Number(part) : NaN));
  if (
    !Number.isFinite(from + to) ||
    rest.length ||
    !Number.isInteger(steps) ||
    steps < 2 ||
    steps > LIMITS.whatIfAxis
  ) {
    throw new InvalidArgumentError(
      `Give FROM:TO or FROM:TO:STEPS with 2 to ${LIMITS.whatIfAxis} steps, such as ${parameter}=1:10.`,
    );
  }
  return parameterAxis(parameter, from, to, steps);
}

function whatIf(
  file: string,
  options: GoalOptions & { across?: ParameterAxis; up?: ParameterAxis; change: number },
): Promise<void> {
  return runCommand(options, async (calculator) => {
    const { across: x, up: y, change: share } = options;
    if (!x !== !y)
      refuse(x ? '--up' : '--across', 'is missing. A map needs both; give neither to vary each input in turn.');
    const checked = await readWithTargets(calculator, file, options);
    const { timeUnit, servers } = checked.scenario;
    const mostServers = Math.max(servers, ...([x, y].find((axis) => axis?.parameter === 'servers')?.values ?? []));
    const reserve = reserveFor(options, mostServers, DEFAULT_RESERVE);
    const result = await (x && y
      ? calculator.analyse(checked, 'map', { reserve, x, y })
      : calculator.analyse(checked, 'tornado', { reserve, share }));
    return {
      document: { ...result, timeUnit, corrections: checked.corrections },
      summary: () => [
        ...heading(checked),
        ...table([
          ['If', ...summaryHead(checked.scenario), ''],
          ...result.points.map(({ changes, best }) => [
            describeChanges(changes, checked.scenario),
            ...(best
              ? [...summaryCells(best.recommended, checked.scenario), best.meetsTargets ? '' : 'misses a target']
              : [...summaryHead(checked.scenario).fill(''), noSteadyState(checked.scenario)]),
          ]),
        ]),
        '',
        ...[whatIfNote(checked.scenario)].filter(Boolean),
        describeVariants(
          result.points.flatMap(({ best }) => best ?? []),
          checked.scenario,
        ),
      ],
    };
  });
}

export function whatIfCommand(): Command {
  const command = new Command('what-if')
    .description('find the best policy over two inputs, or with each input changed in turn')
    .option('--across <INPUT=FROM:TO[:STEPS]>', `one of ${PARAMETER_KEYS.join(', ')}`, axisOption)
    .option('--up <INPUT=FROM:TO[:STEPS]>', 'a second one', axisOption)
    .option('--change <share>', 'without those: lower and raise each input by this much', shareOption(0.001, 0.9), 0.2)
    .action(whatIf);
  return withCommonOptions(
    withGoalOptions(command),
    'what-if examples/paper-exponential.json --across demand=0.4:1.3 --up servers=3:12',
  );
}
