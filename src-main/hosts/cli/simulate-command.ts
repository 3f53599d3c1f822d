import { Command } from 'commander';
import { formatDuration } from '../../../src-shared/input/typed-numbers';
import { LIMITS } from '../../../src-shared/limits';
import { SECONDS_IN } from '../../../src-shared/time';
import { plural } from '../../../src-shared/words/format';
import { checkOutput, writeOutput } from '../files';
import { readScenario } from './input';
import { seedOption, wholeNumberOption, withCommonOptions, type CommonOptions } from './options';
import { runCommand } from './run';

/** A Monday. */
const FIRST_DAY = Date.UTC(2024, 0, 1);
const LAST_DAY = Date.UTC(2060, 0, 1);

function simulate(file: string, options: CommonOptions & { log: string; visits: number }): Promise<void> {
  return runCommand(options, async ({ pool, solving: { seed }, onProgress }) => {
    const { scenario, model } = await readScenario(file);
    const { thresholds, timeUnit } = scenario;
    const { log, visits } = options;
    checkOutput(log, file);
    const { starts, durations, users } = await pool.run(
      'simulateVisits',
      { model, thresholds, visits, seed },
      { onReport: (share) => onProgress({ share }) },
    );
    const milliseconds = 1000 * SECONDS_IN[timeUnit];
    const span = starts[starts.length - 1];
    // A long log starts earlier, so that its years stay plausible.
    const origin = Math.max(Date.UTC(1000, 0, 1), Math.min(FIRST_DAY, LAST_DAY - span * milliseconds));
    const rows = starts.map((start, row) => {
      const time = new Date(origin + start * milliseconds).toISOString().replace('T', ' ').slice(0, -1);
      return `${time},u${users[row]},${Number((durations[row] * SECONDS_IN[timeUnit]).toPrecision(6))}`;
    });
    writeOutput(
      log,
      [
        `# Simulated by Holdback with seed ${seed}. These are not real visits.`,
        'time,user,duration (s)',
        ...rows,
        '',
      ].join('\n'),
    );
    return {
      document: { method: 'simulate', seed, log, visits, span, timeUnit },
      summary: () => [`Wrote ${plural(visits, 'simulated visit')} over ${formatDuration(span, timeUnit)} to ${log}.`],
    };
  });
}

export function simulateCommand(): Command {
  const command = new Command('simulate')
    .description("write a simulated log of the visits that are served under the scenario's policy")
    .argument('<scenario>', 'a scenario file')
    .requiredOption('--log <file>', 'the CSV file to write')
    .option('--visits <N>', 'its number of rows', wholeNumberOption(1, LIMITS.simulatedVisits), 10_000)
    .addOption(seedOption())
    .action(simulate);
  return withCommonOptions(command, 'simulate examples/call-centre.json --log visits.csv --visits 5000');
}
