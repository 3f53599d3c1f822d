import { Command } from 'commander';
import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { replayRequestFor, type ReplayCheck, type ReplayPoint } from '../../../src-shared/logs/replay';
import { checkScenario } from '../../../src-shared/scenario/check';
import { withFixedServers } from '../../../src-shared/scenario/schedule';
import { formatPercent } from '../../../src-shared/words/format';
import { describeCauses, describeReplay, describeReplayMethod, verdictOf } from '../../../src-shared/words/replay';
import { readScenario } from './input';
import { fitLog, withLogOptions, type FitOptions } from './log-options';
import { shareOption, wholeNumberOption, withCommonOptions } from './options';
import { table } from './output';
import { runCommand } from './run';

interface ReplayOptions extends FitOptions {
  maxLoss?: number;
  minServiceLevel?: number;
  reserve?: number;
  scenario?: string;
}

/** The rows that a summary shows, around the numbers that are needed. */
const MOST_ROWS = 14;

function curveTable({ curve, needed, measure }: ReplayCheck): string[] {
  const near = curve.filter(({ model, servers }) => model !== null || servers === needed.replay);
  const share = (value: number | null): string => (value === null ? '' : formatPercent(Number(value.toFixed(4)), 3));
  const isShown = ({ servers }: ReplayPoint, index: number): boolean =>
    index % Math.ceil(near.length / MOST_ROWS) === 0 || servers === needed.replay || servers === needed.model;
  return table([
    [
      'Servers',
      measure === 'loss' ? 'Lost in the log' : 'In time in the log',
      '95 % range',
      'Scenario, estimated',
      'Erlang',
    ],
    ...near
      .filter(isShown)
      .map((point) => [
        String(point.servers),
        share(point[measure] ?? 1 - point.loss),
        point.band.map(share).join(' to '),
        share(point.model),
        share(point.erlang),
      ]),
  ]);
}

function replay(file: string, options: ReplayOptions): Promise<void> {
  return runCommand({ json: options.json, workers: options.workers }, async (calculator) => {
    const given = options.scenario === undefined ? undefined : await readScenario(calculator, options.scenario);
    // With a scenario the log is only read, so the least of fits will do.
    const fitted = await fitLog(
      calculator,
      file,
      given ? { ...options, method: 'moments', arrivalPhases: 1, servicePhases: 1 } : options,
    );
    if (!calculator.canReplay)
      refuse(
        file,
        'cannot be replayed, which takes one row a visit with its time and its duration. Check --time, and --duration or --end.',
      );
    const { scenario: own } = given ?? fitted;
    const scenario = given && options.servers ? withFixedServers(own, options.servers) : own;
    const usual = replayRequestFor(scenario);
    const { maxLoss = usual.maxLoss, reserve: reserved = usual.reserved } = options;
    const minServiceLevel =
      options.minServiceLevel ?? (options.maxLoss === undefined ? usual.minServiceLevel : undefined);
    const check = await calculator.analyse(checkScenario(scenario), 'replay', { maxLoss, minServiceLevel, reserved });
    const verdict = verdictOf(check, scenario);
    const { rows, warnings } = fitted.fit.reading;
    const causes = describeCauses(check, scenario);
    return {
      document: { ...check, verdict: [verdict, ...causes].join(' '), rows, warnings },
      summary: () => [
        verdict,
        ...causes,
        ...describeReplay(check, scenario),
        '',
        ...curveTable(check),
        '',
        describeReplayMethod(check),
        ...warnings.map((warning) => `Warning: ${warning}`),
      ],
    };
  });
}

export function replayCommand(): Command {
  const command = withLogOptions(new Command('replay'))
    .description("run a log's own visits through any number of servers, and check a scenario against that")
    .optionsGroup('Checking:')
    .option(
      '--max-loss <P>',
      "the most visits to lose (default: the scenario's target, or 5%)",
      shareOption(1e-6, 0.99),
    )
    .option('--min-service-level <P>', 'check the share answered in time instead', shareOption(0.01, 0.999999))
    .option(
      '--reserve <K>',
      'always hold this many servers back for returning users',
      wholeNumberOption(0, LIMITS.servers),
    )
    .option(
      '--servers <N>',
      "the servers that you have (default: the scenario's)",
      wholeNumberOption(1, LIMITS.servers),
    )
    .option('--scenario <file>', 'check this scenario, with its lines and its plan (default: fit one)')
    .action(replay);
  return withCommonOptions(command, 'replay examples/simulated-visits.csv --max-loss 10%');
}
