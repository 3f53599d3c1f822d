import { Command } from 'commander';
import { formatDuration } from '../../../src-shared/input/typed-numbers';
import { LIMITS } from '../../../src-shared/limits';
import { plural } from '../../../src-shared/words/format';
import { checkOutput, writeOutput } from '../files';
import { readScenario } from './input';
import { seedOption, wholeNumberOption, withCommonOptions, type CommonOptions } from './options';
import { runCommand } from './run';

function simulate(file: string, options: CommonOptions & { log: string; visits: number }): Promise<void> {
  return runCommand(options, async (calculator) => {
    const checked = await readScenario(calculator, file);
    const { timeUnit } = checked.scenario;
    const { log, visits, seed } = options;
    checkOutput(log, file);
    const { csv, span, method } = await calculator.simulateLog(checked, visits);
    writeOutput(log, csv);
    return {
      document: { method, seed, log, visits, span, timeUnit },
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
