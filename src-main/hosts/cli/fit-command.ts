import { Command, Option } from 'commander';
import { LIMITS } from '../../../src-shared/limits';
import { inTimeUnit } from '../../../src-shared/scenario/time-unit';
import { TIME_UNITS, type TimeUnit } from '../../../src-shared/time';
import { checkOutput, writeOutput } from '../files';
import { fitReport } from './fit-report';
import { fitLog, withLogOptions, type FitOptions } from './log-options';
import { wholeNumberOption, withCommonOptions } from './options';
import { runCommand } from './run';

interface Options extends FitOptions {
  timeUnit: TimeUnit;
  out?: string;
}

function fit(file: string, options: Options): Promise<void> {
  return runCommand({ json: options.json, workers: options.workers }, async (calculator) => {
    const { out } = options;
    if (out) checkOutput(out, file);
    const fitted = await fitLog(calculator, file, options);
    const scenario = inTimeUnit(fitted.scenario, options.timeUnit);
    if (out) writeOutput(out, `${JSON.stringify(scenario, null, 2)}\n`);
    return fitReport(fitted.fit, scenario, out);
  });
}

export function fitCommand(): Command {
  const command = withLogOptions(new Command('fit'))
    .description('fit arrivals and service times to a log, and make a scenario of them')
    .optionsGroup('Output:')
    .option(
      '--servers <N>',
      "the scenario's servers (default: about the most in use at once)",
      wholeNumberOption(1, LIMITS.servers),
    )
    .addOption(new Option('--time-unit <unit>', "the scenario's time unit").choices(TIME_UNITS).default('second'))
    .option('--out <scenario>', 'write the scenario to this file')
    .action(fit);
  return withCommonOptions(command, 'fit examples/simulated-visits.csv --user user --out fitted.json');
}
