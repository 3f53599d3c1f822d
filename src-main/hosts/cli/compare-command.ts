import { Command } from 'commander';
import { comparisonTable, describeComparison } from '../../../src-shared/words/comparison';
import { readScenario } from './input';
import { reserveFor, reserveOption, withCommonOptions, withMethodOptions, type CommonOptions } from './options';
import { heading, table } from './output';
import { runCommand } from './run';

function compare(file: string, options: CommonOptions & { reserve?: number }): Promise<void> {
  return runCommand(options, async (calculator) => {
    const checked = await readScenario(calculator, file);
    const { timeUnit, servers } = checked.scenario;
    const comparison = await calculator.analyse(checked, 'compare', {
      reserve: reserveFor(options, servers),
      grid: null,
    });
    return {
      document: { ...comparison, sweeps: undefined, timeUnit, corrections: checked.corrections },
      summary: () => [
        ...heading(checked),
        ...table(comparisonTable(comparison, checked.scenario)),
        '',
        ...describeComparison(comparison, checked.scenario),
      ],
    };
  });
}

export function compareCommand(): Command {
  const command = new Command('compare')
    .description('show what assuming Poisson arrivals, exponential service or steady demand would cost')
    .argument('<scenario>', 'a scenario file')
    .addOption(reserveOption())
    .action(compare);
  return withCommonOptions(withMethodOptions(command), 'compare examples/paper-phase-type.json --reserve 2');
}
