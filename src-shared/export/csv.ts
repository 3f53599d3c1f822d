import Papa from 'papaparse';
import { MEASURE_KEYS, WAITING_KEYS, type MeasureKey } from '../results/measures';
import type { ComparisonRow, PolicyResult, Sizing } from '../results/results';
import { speaksOfWaiting } from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';

export type CsvCell = string | number | null;

/** Text that a spreadsheet would run as a formula. A negative number is none. */
const FORMULA = /^(?!-\d+(,\d+)?(e[+-]\d+)?$)\s*[=+\-@\t\r]/;

/** Where the decimal mark is a comma, spreadsheets expect semicolons between the cells. */
export function toCsv(rows: CsvCell[][], decimalComma = false): string {
  const localised = rows.map((row) =>
    row.map((cell) => (decimalComma && typeof cell === 'number' ? String(cell).replace('.', ',') : cell)),
  );
  const text = Papa.unparse(localised, { delimiter: decimalComma ? ';' : ',', escapeFormulae: FORMULA });
  // Excel needs the byte-order mark to read UTF-8. Plain ASCII goes without, which scripts prefer.
  return `${/\P{ASCII}/u.test(text) ? '\ufeff' : ''}${text}\r\n`;
}

/** One row a policy, with every measure and, if simulated, its 95 % interval. */
export function policyRows(scenario: Scenario, policies: PolicyResult[], thresholdColumns = 0): CsvCell[][] {
  const longest = policies.reduce((most, { thresholds }) => Math.max(most, thresholds.length), thresholdColumns);
  // Columns are only ever added at the end of the measures, so that those of earlier releases keep their places.
  const waiting: readonly MeasureKey[] = WAITING_KEYS;
  const keys = [...MEASURE_KEYS.filter((key) => !waiting.includes(key)), ...(speaksOfWaiting(scenario) ? waiting : [])];
  const bounded = policies.some(({ intervals }) => intervals) ? keys : [];
  const positions = Array.from({ length: longest }, (_, index) => index);
  return [
    [
      ...positions.map((index) => `G${index + 1}`),
      ...keys,
      'timeUnit',
      'method',
      'scenario',
      ...bounded.flatMap((key) => [`${key}Low`, `${key}High`]),
    ],
    ...policies.map(({ thresholds, metrics, intervals, method }) => [
      ...positions.map((index) => thresholds[index] ?? null),
      ...keys.map((key) => metrics[key] ?? null),
      scenario.timeUnit,
      method,
      scenario.name,
      ...bounded.flatMap((key) => intervals?.[key] ?? [null, null]),
    ]),
  ];
}

export function sizingRows(scenario: Scenario, { tried }: Sizing): CsvCell[][] {
  const first = [
    ['servers', 'meetsTargets'],
    ...tried.map(({ servers, meetsTargets }) => [servers, String(meetsTargets)]),
  ];
  return policyRows(
    scenario,
    tried.map(({ recommended }) => recommended),
  ).map((row, index) => [...first[index], ...row]);
}

export function comparisonRows({ name, timeUnit }: Scenario, rows: ComparisonRow[]): CsvCell[][] {
  // A column for each threshold: a spreadsheet would take "8,14" for a number, or "(8)" for minus 8.
  const positions = rows
    .reduce((a, b) => (b.thresholds.length > a.thresholds.length ? b : a))
    .thresholds.map((_, index) => index);
  return [
    [
      'arrivals',
      'service',
      ...positions.map((index) => `G${index + 1}`),
      'forecastProfit',
      'realProfit',
      'timeUnit',
      'method',
      'scenario',
    ],
    ...rows.map((row) => [
      row.arrivals,
      row.service,
      ...positions.map((index) => row.thresholds[index] ?? null),
      row.forecastProfit,
      row.realProfit,
      timeUnit,
      row.method,
      name,
    ]),
  ];
}
