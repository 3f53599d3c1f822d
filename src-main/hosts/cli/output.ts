import { isEstimate } from '../../../src-shared/results/best';
import { measuresFor } from '../../../src-shared/results/measures';
import type { PolicyResult, Sweep } from '../../../src-shared/results/results';
import type { CheckedScenario, Scenario } from '../../../src-shared/scenario/scenario';
import { formatNumber } from '../../../src-shared/words/format';
import { describeOddLoad } from '../../../src-shared/words/load';
import { describeAccuracy, measureRows } from '../../../src-shared/words/result';
import { worded, type Terms } from '../../../src-shared/words/trade';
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

export function metricsTable(result: PolicyResult, scenario: Scenario): string[] {
  const keys = measuresFor(scenario);
  return table(
    measureRows([result], scenario, keys, isEstimate(result) ? 3 : 7).map((row, index) => [...row, keys[index]]),
  );
}

export function heading(checked: CheckedScenario): string[] {
  const { scenario, corrections } = checked;
  return [
    scenario.name,
    ...corrections.map((correction) => `Corrected ${correction}`),
    describeOddLoad(checked) ?? [],
    '',
  ].flat();
}

export function accuracyLine(result: PolicyResult | Sweep, terms: Terms): string {
  const gap =
    result.method === 'exact'
      ? ` The two formulas for loss differ by ${formatNumber(result.accuracy.lossGap, 2)}.`
      : '';
  return worded(describeAccuracy(result), terms) + gap;
}
