import { methodOf } from '../results/engines';
import { formatMeasure } from '../results/measures';
import type { Assumption, ComparisonRow } from '../results/results';
import type { TimeUnit } from '../time';
import { formatNumber, formatPercent } from './format';

export function assumptionLabel({ arrivals, service }: Assumption): string {
  if (arrivals === 'map') return service === 'phase-type' ? 'The scenario as it is' : 'Exponential service';
  return service === 'phase-type' ? 'Poisson arrivals' : 'Poisson arrivals and exponential service';
}

/** A difference in profit, with its share of `base` where that means something. */
export function describeAmount(amount: number, base: number, timeUnit: TimeUnit): string {
  const money = formatMeasure('profit', Math.abs(amount), timeUnit, 3);
  return base > 0 ? `${money} (${formatPercent(Math.abs(amount) / base, 2)})` : money;
}

const halfOf = (interval: [number, number] | null): number => (interval ? (interval[1] - interval[0]) / 2 : 0);

/** The forecast and the real profit, each with its 95 % interval if simulated. */
export function formatProfits({ forecastProfit, forecastInterval, realProfit, realInterval }: ComparisonRow): string[] {
  const format = (profit: number, interval: [number, number] | null): string =>
    interval ? `${formatNumber(profit)} ± ${formatNumber(halfOf(interval), 2)}` : formatNumber(profit, 7);
  return [format(forecastProfit, forecastInterval), format(realProfit, realInterval)];
}

function describeRow(row: ComparisonRow, truth: ComparisonRow, timeUnit: TimeUnit): string {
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
    : `${error > 0 ? 'overstates' : 'understates'} the profit by ${describeAmount(error, row.realProfit, timeUnit)}`;
  if (isAsGood)
    return `${opening} ${forecast}, but leads to ${row.realInterval ? 'a policy that the simulation cannot tell from the best' : 'an equally good policy'}.`;
  const outcome = `${cost > 0 ? 'loses' : 'gains'} ${describeAmount(cost, truth.realProfit, timeUnit)}`;
  return `${opening} ${forecast}, and leads to a policy that ${outcome} against the recommended one.`;
}

/** What each simpler assumption costs, a sentence each, and how sure the table is. */
export function describeComparison(rows: ComparisonRow[], timeUnit: TimeUnit): string[] {
  const profits = rows.some(({ method }) => method === 'simulate')
    ? 'Profits with ± are simulated, with 95 % intervals.'
    : 'The profits are exact.';
  const searcher = rows.some(({ searchedBy }) => methodOf(searchedBy) === 'simulate')
    ? 'a search by simulation'
    : 'a search';
  const search = rows.every(({ exhaustive }) => exhaustive) ? 'the best of all' : `the best that ${searcher} found`;
  return [...rows.slice(1).map((row) => describeRow(row, rows[0], timeUnit)), `${profits} Each policy is ${search}.`];
}
