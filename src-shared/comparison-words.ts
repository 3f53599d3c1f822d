import { formatPercent } from './format';
import { formatMeasure } from './measures';
import type { Assumption, ComparisonRow } from './results';
import type { TimeUnit } from './scenario/scenario';

export function assumptionLabel({ arrivals, service }: Assumption): string {
  if (arrivals === 'map') return service === 'phase-type' ? 'The scenario as it is' : 'Exponential service';
  return service === 'phase-type' ? 'Poisson arrivals' : 'Poisson arrivals and exponential service';
}

/** A difference in profit, with its share of `base` where that means something. */
export function describeAmount(amount: number, base: number, timeUnit: TimeUnit): string {
  const money = formatMeasure('profit', Math.abs(amount), timeUnit, 3);
  return base > 0 ? `${money} (${formatPercent(Math.abs(amount) / base, 2)})` : money;
}

function describeRow(row: ComparisonRow, truth: ComparisonRow, timeUnit: TimeUnit): string {
  const isNothing = (amount: number): boolean => Math.abs(amount) <= 1e-7 * Math.abs(truth.realProfit);
  const error = row.forecastProfit - row.realProfit;
  const cost = truth.realProfit - row.realProfit;
  const opening = `Assuming ${assumptionLabel(row).replace('Exponential', 'exponential')}`;
  if (isNothing(error) && isNothing(cost)) return `${opening} changes nothing here.`;
  const forecast = isNothing(error)
    ? 'forecasts the profit correctly'
    : `${error > 0 ? 'overstates' : 'understates'} the profit by ${describeAmount(error, row.realProfit, timeUnit)}`;
  if (isNothing(cost)) return `${opening} ${forecast}, but leads to an equally good policy.`;
  const outcome = `${cost > 0 ? 'loses' : 'gains'} ${describeAmount(cost, truth.realProfit, timeUnit)}`;
  return `${opening} ${forecast}, and leads to a policy that ${outcome} against the recommended one.`;
}

/** What each simpler assumption costs, a sentence each, and how sure the table is. */
export function describeComparison(rows: ComparisonRow[], timeUnit: TimeUnit): string[] {
  const search = rows.every(({ exhaustive }) => exhaustive) ? 'the best of all' : 'the best that a search found';
  return [
    ...rows.slice(1).map((row) => describeRow(row, rows[0], timeUnit)),
    `The profits are exact. Each policy is ${search}.`,
  ];
}
