import Papa from 'papaparse';
import { MEASURE_KEYS } from '../measures';
import type { Method, PolicyResult } from '../results';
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

/** One row a policy, with every measure. */
export function policyRows(scenario: Scenario, method: Method, policies: PolicyResult[]): CsvCell[][] {
  const longest = policies.reduce((most, { thresholds }) => Math.max(most, thresholds.length), 0);
  const positions = Array.from({ length: longest }, (_, index) => index);
  return [
    [...positions.map((index) => `G${index + 1}`), ...MEASURE_KEYS, 'timeUnit', 'method', 'scenario'],
    ...policies.map(({ thresholds, metrics }) => [
      ...positions.map((index) => thresholds[index] ?? null),
      ...MEASURE_KEYS.map((key) => metrics[key]),
      scenario.timeUnit,
      method,
      scenario.name,
    ]),
  ];
}
