import { Command, Option } from 'commander';
import type { LawKind } from '../../../src-shared/laws/imported-law';
import { LIMITS } from '../../../src-shared/limits';
import { describeLaw } from '../../../src-shared/scenario/describe';
import { formatNumber } from '../../../src-shared/words/format';
import { readInput } from '../files';
import { inFile } from './input';
import { withCommonOptions, type CommonOptions } from './options';
import { table } from './output';
import { runCommand } from './run';

function importLaw(file: string, options: CommonOptions & { as?: LawKind }): Promise<void> {
  return runCommand(options, async (calculator) => {
    const content = readInput(file, LIMITS.matrixTextBytes);
    const law = await inFile(file, () => calculator.readLaw(content, options.as));
    const matrices = 'D0' in law ? { D0: law.D0, D1: law.D1 } : { initial: [law.initial], S: law.S };
    return {
      document: law,
      summary: () => [
        describeLaw(law),
        ...Object.entries(matrices).flatMap(([name, rows]: [string, number[][]]) => [
          '',
          name,
          ...table(rows.map((row) => row.map((x) => formatNumber(x, 9)))),
        ]),
        ...(law.corrections.length
          ? ['', 'Corrections:', ...law.corrections.map((correction) => `  ${correction}`)]
          : []),
      ],
    };
  });
}

export function importCommand(): Command {
  const command = new Command('import')
    .description('read a MAP or a phase-type law that another tool has fitted')
    .argument('<file>', 'matrices as MATLAB, Python, R, Mathematica or a spreadsheet writes them')
    .addOption(
      new Option('--as <kind>', 'what the matrices describe (default: what they look like)').choices([
        'arrivals',
        'service',
      ]),
    )
    .action(importLaw);
  return withCommonOptions(command, 'import examples/arrivals.m --json');
}
