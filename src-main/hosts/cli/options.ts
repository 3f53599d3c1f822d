import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_RESERVE } from '../../../src-shared/contract/analyses';
import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { DEFAULT_SOLVING, METHOD_CHOICES, type Solving } from '../../../src-shared/results/engines';
import { DAY } from '../../../src-shared/time';

export interface CommonOptions extends Partial<Solving> {
  json?: boolean;
  workers?: number;
}

export function wholeNumberOption(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text.trim()) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function thresholdsOption(text: string): number[] {
  const list = text
    .trim()
    .replace(/^[[(](.*)[\])]$/, '$1')
    .trim();
  if (/^(none)?$/i.test(list)) return [];
  const thresholds = list.split(/\s*[,;]\s*|\s+/);
  if (thresholds.every((each) => /^\d+$/.test(each) && Number(each) <= LIMITS.threshold)) return thresholds.map(Number);
  throw new InvalidArgumentError(`Give whole numbers from 0 to ${LIMITS.threshold}, such as 8,14, or "none".`);
}

/** A share, as 0.05 or 5%. */
export function shareOption(least: number, most = 1): (text: string) => number {
  return (text) => {
    const [, digits, percent] = /^\s*(\d*[.,]?\d+(?:e-?\d+)?)\s*(%?)\s*$/i.exec(text) ?? [];
    const share = Number(digits?.replace(',', '.')) / (percent ? 100 : 1);
    if (share >= least && share <= most) return share;
    throw new InvalidArgumentError(`Give a share from ${least} to ${most}, such as 0.05 or 5%.`);
  };
}

export const seedOption = (): Option =>
  new Option('--seed <N>', 'for a simulation')
    .argParser(wholeNumberOption(0, 2 ** 32 - 1))
    .default(DEFAULT_SOLVING.seed);

export function withMethodOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--method <method>', 'auto picks by estimated time and memory')
        .choices(METHOD_CHOICES)
        .default(DEFAULT_SOLVING.method),
    )
    .addOption(seedOption())
    .option(
      '--precision <share>',
      "simulate until the profit's 95 % interval is this narrow",
      shareOption(1e-6),
      DEFAULT_SOLVING.precision,
    )
    .option(
      '--time-limit <seconds>',
      'or for at most about this long',
      wholeNumberOption(1, DAY),
      DEFAULT_SOLVING.timeLimit,
    );
}

export function reserveOption(): Option {
  const description = `reserve at most this many servers (default: ${DEFAULT_RESERVE})`;
  return new Option('--reserve <K>', description).argParser(wholeNumberOption(0, LIMITS.servers));
}

export function reserveFor(
  { reserve }: { reserve?: number },
  servers: number,
  usual = Math.min(DEFAULT_RESERVE, servers),
): number {
  if (reserve === undefined) return usual;
  return reserve <= servers
    ? reserve
    : refuse('--reserve', `is ${reserve}, but the scenario has ${servers} servers. Give ${servers} or fewer.`);
}

/** Adds what every command has: --json, --workers and an example in its help. */
export function withCommonOptions(command: Command, example: string): Command {
  return command
    .option('--json', 'print one JSON document instead of a summary')
    .option('--workers <N>', 'use at most this many threads', wholeNumberOption(1, 256))
    .addHelpText('after', `\nExample:\n  holdback ${example}`);
}
