import { methodOf } from '../results/engines';
import { formatMeasure, formatValue, unitLabel } from '../results/measures';
import type { Assumption, Comparison, ComparisonRow } from '../results/results';
import { hasMoney, hasReturns } from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';
import { formatNumber, formatPercent } from './format';
import { formatRule } from './policy';
import { describeMethods } from './result';
import { worded, type Terms } from './trade';

export function assumptionLabel({ arrivals, service }: Assumption): string {
  if (arrivals === 'map') return service === 'phase-type' ? 'The scenario as it is' : 'Exponential service';
  return service === 'phase-type' ? 'Poisson arrivals' : 'Poisson arrivals and exponential service';
}

/** A difference in profit, with its share of `base` where that means something. */
export function describeAmount(amount: number, base: number, terms: Terms): string {
  const money = formatMeasure('profit', Math.abs(amount), terms, 3);
  return base > 0 ? `${money} (${formatPercent(Math.abs(amount) / base, 2)})` : money;
}

const halfOf = (interval: [number, number] | null): number => (interval ? (interval[1] - interval[0]) / 2 : 0);

/** The forecast and the real profit, each with its 95 % interval if simulated. */
function formatProfits({
  forecastProfit,
  forecastInterval,
  realProfit,
  realInterval,
  method,
}: ComparisonRow): string[] {
  const format = (profit: number, interval: [number, number] | null): string =>
    interval
      ? `${formatNumber(profit)} ± ${formatNumber(halfOf(interval), 2)}`
      : formatNumber(profit, method === 'exact' ? 7 : 4);
  return [format(forecastProfit, forecastInterval), format(realProfit, realInterval)];
}

/** The head, then a row for each assumption. Without money it compares the loss. */
export function comparisonTable({ recommended }: Comparison, scenario: Scenario): string[][] {
  const unit = unitLabel('profit', scenario).replaceAll(' ', '\u00a0');
  const head = hasMoney(scenario)
    ? [`Profit forecast (${unit})`, `Profit really earned (${unit})`]
    : [worded('Users turned away, forecast', scenario), 'Really turned away'];
  const rule = (text: string): string[] => (hasReturns(scenario) ? [text] : []);
  return [
    ['Assumed', ...rule('Its rule'), ...head],
    ...recommended.map((row) => [
      assumptionLabel(row),
      ...rule(formatRule(row.thresholds)),
      ...(hasMoney(scenario)
        ? formatProfits(row)
        : [row.forecastMetrics, row.realMetrics].map(({ lossNew }) => formatValue('lossNew', lossNew, 3))),
    ]),
  ];
}

function describeRow(row: ComparisonRow, truth: ComparisonRow, terms: Terms): string {
  const isWithin = (amount: number, uncertainty: number): boolean =>
    Math.abs(amount) <= uncertainty + 1e-7 * Math.abs(truth.realProfit);
  const error = row.forecastProfit - row.realProfit;
  const cost = truth.realProfit - row.realProfit;
  const opening = `Assuming ${assumptionLabel(row).replace('Exponential', 'exponential')}`;
  const isRight = isWithin(error, Math.hypot(halfOf(row.forecastInterval), halfOf(row.realInterval)));
  const isAsGood = isWithin(cost, row.costUncertainty);
  if (isRight && isAsGood)
    return `${opening} changes nothing ${row.method === 'simulate' ? 'that the simulation can measure' : 'here'}.`;
  const forecast = isRight
    ? 'forecasts the profit correctly'
    : `${error > 0 ? 'overstates' : 'understates'} the profit by ${describeAmount(error, row.realProfit, terms)}`;
  if (isAsGood)
    return `${opening} ${forecast}, but leads to ${row.realInterval ? 'a policy that the simulation cannot tell from the best' : 'an equally good policy'}.`;
  const outcome = `${cost > 0 ? 'loses' : 'gains'} ${describeAmount(cost, truth.realProfit, terms)}`;
  return `${opening} ${forecast}, and leads to a policy that ${outcome} against the recommended one.`;
}

/** What each simpler assumption costs, a sentence each, and how sure the table is. */
export function describeComparison({ recommended: rows, isTextbook }: Comparison, scenario: Scenario): string[] {
  const searcher = rows.some(({ searchedBy }) => methodOf(searchedBy) === 'simulate')
    ? 'a search by simulation'
    : 'a search';
  const search = rows.every(({ exhaustive }) => exhaustive) ? 'the best of all' : `the best that ${searcher} found`;
  const findings = isTextbook
    ? [
        'This scenario already is the textbook one: arrivals are purely random and service times exponential, so assuming them changes nothing here.',
      ]
    : rows.slice(1).flatMap((row) => (hasMoney(scenario) ? describeRow(row, rows[0], scenario) : []));
  const rules = hasReturns(scenario) ? ` Each rule is the simplest that does about as well as ${search}.` : '';
  return [...findings, describeMethods(rows) + rules];
}
