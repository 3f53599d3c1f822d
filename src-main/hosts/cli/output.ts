import { formatNumber } from '../../../src-shared/format';
import { formatMeasure, MEASURE_KEYS, MEASURES, type Metrics } from '../../../src-shared/measures';
import type { Accuracy } from '../../../src-shared/results';
import type { CheckedScenario, TimeUnit } from '../../../src-shared/scenario/scenario';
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

export function metricsTable(metrics: Metrics, timeUnit: TimeUnit): string[] {
  return table(MEASURE_KEYS.map((key) => [MEASURES[key].label, formatMeasure(key, metrics[key], timeUnit, 7), key]));
}

export function heading({ scenario, corrections }: CheckedScenario): string[] {
  return [scenario.name, ...corrections.map((correction) => `Corrected ${correction}`), ''];
}

export function accuracyLine({ neglectedProbability, lossGap, usersRange }: Accuracy): string {
  return (
    `Exact, for ${usersRange[0]} to ${usersRange[1]} users in the system. ` +
    `Neglected probability: ${formatNumber(neglectedProbability, 2)}. Gap between the two loss formulas: ${formatNumber(lossGap, 2)}.`
  );
}
