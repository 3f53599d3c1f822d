import { leadMeasure } from '../results/best';
import { methodOf } from '../results/engines';
import { formatMeasure, formatValue, measureLabel, unitLabel, type MeasureKey } from '../results/measures';
import type { Assumption, Comparison, ComparisonRow } from '../results/results';
import { shortfall } from '../results/targets';
import { NO_MONEY } from '../scenario/defaults';
import { hasMoney, hasReturns, waitsOrRedials } from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';
import { hasOwnStaffing } from '../scenario/schedule';
import { formatNumber, formatPercent } from './format';
import { formatRule } from './policy';
import { describeMethods } from './result';
import { worded, type Terms } from './trade';
import { orForCycle, wholeCycleNote } from './whole-cycle';

export function assumptionLabel({ arrivals, service, demand }: Assumption): string {
  if (demand) return 'Steady demand';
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

/** What is compared beside the profit: what has a target or else the key measure, unless profit says it all. */
export function comparedMeasures(scenario: Scenario): MeasureKey[] {
  if (hasMoney(scenario) && !waitsOrRedials(scenario) && !scenario.schedule) return [];
  return [leadMeasure({ ...scenario, economics: NO_MONEY })];
}

const formatBoth = (key: MeasureKey, row: ComparisonRow, terms: Terms): string[] =>
  [row.forecastMetrics, row.realMetrics].map(
    (metrics) => `${row.method === 'exact' ? '' : 'about '}${formatValue(key, metrics[key] ?? null, terms, 3)}`,
  );

/** The head, then a row for each assumption. */
export function comparisonTable({ recommended }: Comparison, scenario: Scenario): string[][] {
  const unit = unitLabel('profit', scenario).replaceAll(' ', '\u00a0');
  const keys = comparedMeasures(scenario);
  const rule = (text: string): string[] => (hasReturns(scenario) ? [text] : []);
  return [
    [
      'Assumed',
      ...rule('Its rule'),
      ...(hasMoney(scenario) ? [`Profit forecast (${unit})`, `Profit really earned (${unit})`] : []),
      ...keys.flatMap((key) => ['forecast', 'really'].map((side) => `${measureLabel(key, scenario)}, ${side}`)),
    ],
    ...recommended.map((row) => [
      assumptionLabel(row),
      ...rule(formatRule(row.thresholds)),
      ...(hasMoney(scenario) ? formatProfits(row) : []),
      ...keys.flatMap((key) => formatBoth(key, row, scenario)),
    ]),
  ];
}

const assuming = (row: Assumption): string =>
  `Assuming ${assumptionLabel(row).replace(/^(Exponential|Steady)/, (word) => word.toLowerCase())}`;

function describeForecast(row: ComparisonRow, scenario: Scenario, opening = assuming(row)): string {
  const [key] = comparedMeasures(scenario);
  const [forecast, real] = formatBoth(key, row, scenario);
  const measure = `"${measureLabel(key, scenario)}"`;
  if (forecast === real) return `${opening} forecasts ${measure} correctly.`;
  const hidesMiss =
    !shortfall(row.forecastMetrics, scenario.targets) && shortfall(row.realMetrics, scenario.targets) > 0;
  return `${opening} puts ${measure} at ${forecast}, where it is really ${real}${hidesMiss ? ', and so hides a missed target' : ''}.`;
}

function describeRow(row: ComparisonRow, truth: ComparisonRow, terms: Scenario, opening = assuming(row)): string {
  const isWithin = (amount: number, uncertainty: number): boolean =>
    Math.abs(amount) <= uncertainty + 1e-7 * Math.abs(truth.realProfit);
  const error = row.forecastProfit - row.realProfit;
  const cost = truth.realProfit - row.realProfit;
  const isRight = isWithin(error, Math.hypot(halfOf(row.forecastInterval), halfOf(row.realInterval)));
  const isAsGood = isWithin(cost, row.costUncertainty);
  if (isRight && isAsGood && !row.demand)
    return `${opening} changes nothing ${row.method === 'simulate' ? 'that the simulation can measure' : 'here'}.`;
  const forecast = isRight
    ? 'forecasts the profit correctly'
    : `${error > 0 ? 'overstates' : 'understates'} the profit by ${describeAmount(error, row.realProfit, terms)}${orForCycle(Math.abs(error), terms)}`;
  if (!hasReturns(terms) && row.demand) return `${opening} ${forecast}.`;
  if (isAsGood)
    return `${opening} ${forecast}, ${isRight ? 'and' : 'but'} leads to ${row.realInterval ? 'a policy that the simulation cannot tell from the best' : 'an equally good policy'}.`;
  const outcome = `${cost > 0 ? 'loses' : 'gains'} ${describeAmount(cost, truth.realProfit, terms)}`;
  return `${opening} ${forecast}, and leads to a policy that ${outcome} against the recommended one.`;
}

/** Ignoring the clock is felt in the service before the profit, so that comes first. */
function describeSteady(row: ComparisonRow, truth: ComparisonRow, scenario: Scenario): string {
  const spread = `the same users${hasOwnStaffing(scenario) ? ' and server-hours' : ''} evenly over the opening hours`;
  return [
    describeForecast(row, scenario, worded(`${assuming(row)}, which spreads ${spread},`, scenario)),
    ...(hasMoney(scenario) ? [describeRow(row, truth, scenario, 'It')] : []),
  ].join(' ');
}

/** What each simpler assumption costs, a sentence each, and how sure the table is. */
export function describeComparison({ recommended: rows, isTextbook }: Comparison, scenario: Scenario): string[] {
  const searcher = rows.some(({ searchedBy }) => methodOf(searchedBy) === 'simulate')
    ? 'a search by simulation'
    : 'a search';
  const search = rows.every(({ exhaustive }) => exhaustive) ? 'the best of all' : `the best that ${searcher} found`;
  const findings =
    isTextbook && !scenario.schedule
      ? [
          'This scenario already is the textbook one: arrivals are purely random and service times exponential, so assuming them changes nothing here.',
        ]
      : [
          ...rows.filter(({ demand }) => demand).map((row) => describeSteady(row, rows[0], scenario)),
          ...rows
            .slice(1)
            .filter(({ demand }) => !demand)
            .map((row) => (hasMoney(scenario) ? describeRow(row, rows[0], scenario) : describeForecast(row, scenario))),
        ];
  const rules = hasReturns(scenario) ? ` Each rule is the simplest that does about as well as ${search}.` : '';
  return [...findings, `${wholeCycleNote(scenario)} ${describeMethods(rows)}${rules}`.trim()];
}
