import { Command, CommanderError } from 'commander';
import { description, version } from '../../../package.json';
import { toFailure } from '../../../src-shared/errors';
import { compareCommand } from './compare-command';
import { fitCommand } from './fit-command';
import { importCommand } from './import-command';
import { optimizeCommand } from './optimize-command';
import { printable } from './output';
import { planCommand } from './plan-command';
import { replayCommand } from './replay-command';
import { simulateCommand } from './simulate-command';
import { sizeCommand } from './size-command';
import { solveCommand } from './solve-command';
import { sweepCommand } from './sweep-command';
import { uiCommand } from './ui-command';
import { whatIfCommand } from './what-if-command';

const BAD_INPUT = 2;

const program = new Command('holdback')
  .description(description)
  .version(version)
  .addHelpText('after', '\nExample:\n  holdback sweep examples/paper-exponential.json')
  .exitOverride();
for (const command of [
  solveCommand(),
  sweepCommand(),
  optimizeCommand(),
  sizeCommand(),
  planCommand(),
  whatIfCommand(),
  compareCommand(),
  fitCommand(),
  replayCommand(),
  importCommand(),
  simulateCommand(),
  uiCommand(),
])
  program.addCommand(command.exitOverride());

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    // Commander has printed its own message.
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    return;
  }
  const { kind, message } = toFailure(error);
  process.stderr.write(`error: ${printable(message)}\n`);
  process.exitCode = kind === 'input' ? BAD_INPUT : 1;
});
