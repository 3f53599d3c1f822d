import { MEASURE_KEYS, MEASURES } from '../../../src-shared/results/measures';
import type { Accuracy, PolicyResult } from '../../../src-shared/results/results';
import type { CheckedScenario } from '../../../src-shared/scenario/scenario';
import type { TimeUnit } from '../../../src-shared/time';
import { formatNumber } from '../../../src-shared/words/format';
import { describeAccuracy, formatResult } from '../../../src-shared/words/result';
import type { CommonOptions } from './options';

/** A name or a cell from a file must not be able to drive the terminal. */
export const printable = (text: string): string => text.replace(/\u00a0/g, ' ').replace(/(?!\n)\p{Cc}/gu, '\ufffd');

/** What a command prints: `document` with --json, and otherwise the lines of `summary`. */
export interface Report {
  document: object;
  summary: () => string[];
}

export function print({ json }: CommonOptions, { document, summary }: Report): void {
  process.stdout.write(`${json ? JSON.stringify(document) : printable(summary().join('\n'))}\n`);
}

export function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('   ')}`.trimEnd());
}

export function metricsTable(result: PolicyResult, timeUnit: TimeUnit): string[] {
  return table(MEASURE_KEYS.map((key) => [MEASURES[key].label, formatResult(key, result, timeUnit, 7), key]));
}

export function heading({ scenario, corrections }: CheckedScenario): string[] {
  return [scenario.name, ...corrections.map((correction) => `Corrected ${correction}`), ''];
}

export function accuracyLine(accuracy: Accuracy): string {
  return `${describeAccuracy(accuracy)}${accuracy.simulation ? '' : ` The two formulas for loss differ by ${formatNumber(accuracy.lossGap, 2)}.`}`;
}
