import { InvalidArgumentError, type Command } from 'commander';
import { LIMITS } from '../../../src-shared/limits';

export interface CommonOptions {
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

/** Adds what every command has: --json, --workers and an example in its help. */
export function withCommonOptions(command: Command, example: string): Command {
  return command
    .option('--json', 'print one JSON document instead of a summary')
    .option('--workers <N>', 'use at most this many threads', wholeNumberOption(1, 256))
    .addHelpText('after', `\nExample:\n  holdback ${example}`);
}
