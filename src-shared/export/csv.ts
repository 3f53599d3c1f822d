import Papa from 'papaparse';
import { intervalMeasures, openIntervals, usersByInterval } from '../results/by-interval';
import { isOverloaded, MEASURE_KEYS, WAITING_KEYS, type MeasureKey } from '../results/measures';
import type { ComparisonRow, PolicyResult, Sizing, StaffedCycle } from '../results/results';
import { speaksOfWaiting } from '../scenario/parts';
import type { CheckedScenario, Scenario } from '../scenario/scenario';
import { rostered } from '../scenario/schedule';
import { calendarOf } from '../words/plan';
import { comparedMeasures } from '../words/comparison';
import { capitalised } from '../words/format';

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
  const waiting: readonly MeasureKey[] = WAITING_KEYS;
  const keys = MEASURE_KEYS.filter((key) => !waiting.includes(key));
  // Columns are only ever added at the end, so that those of earlier releases keep their places.
  const added = speaksOfWaiting(scenario) ? waiting : [];
  const bounded = (of: readonly MeasureKey[]): readonly MeasureKey[] =>
    policies.some(({ intervals }) => intervals) ? of : [];
  const boundNames = (of: readonly MeasureKey[]): string[] => bounded(of).flatMap((key) => [`${key}Low`, `${key}High`]);
  const positions = Array.from({ length: longest }, (_, index) => index);
  return [
    [
      ...positions.map((index) => `G${index + 1}`),
      ...keys,
      'timeUnit',
      'method',
      'scenario',
      ...boundNames(keys),
      ...added,
      ...boundNames(added),
    ],
    ...policies.map(({ thresholds, metrics, intervals, method }) => {
      const valueOf = (key: MeasureKey): CsvCell => (isOverloaded(metrics) ? null : (metrics[key] ?? null));
      const boundsOf = (key: MeasureKey): CsvCell[] => intervals?.[key] ?? [null, null];
      return [
        ...positions.map((index) => thresholds[index] ?? null),
        ...keys.map(valueOf),
        scenario.timeUnit,
        isOverloaded(metrics) ? 'overloaded' : method,
        scenario.name,
        ...bounded(keys).flatMap(boundsOf),
        ...added.map(valueOf),
        ...bounded(added).flatMap(boundsOf),
      ];
    }),
  ];
}

/** Tables with heads as one. A row is empty in the columns that its own table lacks. */
export function stacked(tables: CsvCell[][][]): CsvCell[][] {
  const names = [
    ...new Set(
      tables
        .map(([head]) => head)
        .sort((a, b) => b.length - a.length)
        .flat(),
    ),
  ];
  return [
    names,
    ...tables.flatMap(([head, ...rows]) => rows.map((row) => names.map((name) => row[head.indexOf(name)] ?? null))),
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

/** One row an interval. `users` is the forecast of new users, and a closed interval has no target to meet. */
export function staffingRows(
  { scenario, model }: CheckedScenario,
  { byInterval, method }: StaffedCycle,
  shrinkage: number,
): CsvCell[][] {
  const { inDay, days, cycle, clock } = calendarOf(scenario);
  const users = usersByInterval(model);
  const open = openIntervals(scenario);
  const keys = intervalMeasures(scenario);
  return [
    [
      'day',
      'start',
      'users',
      'servers',
      'reserved',
      'rostered',
      'meetsTargets',
      ...keys,
      'timeUnit',
      'method',
      'scenario',
    ],
    ...byInterval.map(({ servers, reserved, meetsTargets, metrics }, index) => [
      cycle === 'week' ? days[Math.floor(index / inDay)] : null,
      clock(index),
      Number(users[index].toPrecision(12)),
      servers,
      reserved,
      rostered(servers, shrinkage),
      open[index] ? String(meetsTargets) : null,
      ...keys.map((key) => metrics[key] ?? null),
      scenario.timeUnit,
      method,
      scenario.name,
    ]),
  ];
}

export function comparisonRows(scenario: Scenario, rows: ComparisonRow[]): CsvCell[][] {
  const { name, timeUnit } = scenario;
  const keys = comparedMeasures(scenario);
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
      ...keys.flatMap((key) => [`forecast${capitalised(key)}`, `real${capitalised(key)}`]),
      ...(scenario.schedule ? ['demand'] : []),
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
      ...keys.flatMap((key) => [row.forecastMetrics[key] ?? null, row.realMetrics[key] ?? null]),
      ...(scenario.schedule ? [row.demand ?? 'scheduled'] : []),
    ]),
  ];
}
