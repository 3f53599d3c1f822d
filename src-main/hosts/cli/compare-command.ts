import { Command } from 'commander';
import { assumptionLabel, describeComparison, formatProfits } from '../../../src-shared/words/comparison';
import { formatThresholds } from '../../../src-shared/words/format';
import { readScenario } from './input';
import { reserveFor, reserveOption, withCommonOptions, withMethodOptions, type CommonOptions } from './options';
import { heading, table } from './output';
import { runCommand } from './run';

function compare(file: string, options: CommonOptions & { reserve?: number }): Promise<void> {
  return runCommand(options, async (calculator) => {
    const checked = await readScenario(calculator, file);
    const { timeUnit, servers } = checked.scenario;
    const { rows, recommended, isTextbook, seconds } = await calculator.analyse(checked, 'compare', {
      reserve: reserveFor(options, servers),
      grid: null,
    });
    return {
      document: { rows, recommended, isTextbook, seconds, timeUnit, corrections: checked.corrections },
      summary: () => [
        ...heading(checked),
        ...table([
          ['Assumed', 'Policy chosen', `Profit forecast per ${timeUnit}`, 'Profit really earned'],
          ...rows.map((row) => [assumptionLabel(row), formatThresholds(row.thresholds), ...formatProfits(row)]),
        ]),
        '',
        ...describeComparison(rows, timeUnit),
      ],
    };
  });
}

export function compareCommand(): Command {
  const command = new Command('compare')
    .description('show what assuming Poisson arrivals or exponential service would cost')
    .argument('<scenario>', 'a scenario file')
    .addOption(reserveOption())
    .action(compare);
  return withCommonOptions(withMethodOptions(command), 'compare examples/paper-phase-type.json --reserve 2');
}
