import type { Scenario, Targets } from '../scenario/scenario';
import { isOnEdge, type Grid } from './grid';
import { keyMeasures, type MeasureKey } from './measures';
import type { PolicyResult } from './results';
import { profitGapUncertainty } from './sampling';
import { shortfall, TARGETED } from './targets';

/** Profits this close are equal to within the solver's rounding. */
export const PROFIT_TIE = 1e-11;

/** Policies within this share of the best profit make the plateau around it. */
export const NEAR_BEST = 0.0025;

/** What maps and comparisons show first: the profit or, without money, what has a target. */
export function leadMeasure(scenario: Scenario): MeasureKey {
  const keys = keyMeasures(scenario);
  return keys.find((key) => key === 'profit' || targetFor(key, scenario) !== undefined) ?? keys[0];
}

export function targetFor(key: MeasureKey, { targets }: Scenario): number | undefined {
  const field = TARGETED.find(({ measure }) => measure === key);
  return field && targets?.[field.target];
}

/** The most profitable policy. Of equals, the last: in a sweep's order it has the highest thresholds, and reserves least. */
export function mostProfitable<Result extends PolicyResult>(policies: readonly Result[]): Result {
  const highest = policies.reduce((most, { metrics }) => Math.max(most, metrics.profit), -Infinity);
  return policies.findLast(({ metrics }) => metrics.profit >= highest - PROFIT_TIE * Math.abs(highest)) ?? policies[0];
}

export const isEstimate = ({ method }: Pick<PolicyResult, 'method'>): boolean => method === 'estimate';

/** Estimates count only while nothing is confirmed: their error may exceed the differences between policies. */
export const surest = (cells: PolicyResult[]): PolicyResult[] =>
  cells.every(isEstimate) ? cells : cells.filter((cell) => !isEstimate(cell));

/** The cell that a map stars: the most profitable that meets the targets. */
export function starOf(cells: PolicyResult[], targets?: Targets): PolicyResult | undefined {
  const eligible = surest(cells.filter(({ metrics }) => shortfall(metrics, targets) === 0));
  return eligible.length ? mostProfitable(eligible) : undefined;
}

/** Whether it earns within 0.25 % of `best`, or within the noise between them. */
export const isNear = (cell: PolicyResult, best: PolicyResult): boolean =>
  best.metrics.profit - cell.metrics.profit <=
  Math.max(NEAR_BEST * Math.abs(best.metrics.profit), profitGapUncertainty(cell, best));

export function isFlat(cells: PolicyResult[]): boolean {
  const known = surest(cells);
  const best = mostProfitable(known);
  return known.length > 1 && known.every((cell) => isNear(cell, best));
}

/** The confirmed cells, and estimates for the rest. */
export function filledUp(confirmed: PolicyResult[], estimates: PolicyResult[] = []): PolicyResult[] {
  return [...new Map([...estimates, ...confirmed].map((cell) => [cell.thresholds.join(), cell])).values()];
}

/** Thresholds that are hardly ever reached make profit level off to within this share. */
const LEVEL = 2e-5;

/** Whether a wider map may hold a better policy: the best lies on its edge, and profit has not levelled off before. */
export function risesToEdge(grid: Grid, cells: PolicyResult[], { thresholds, metrics }: PolicyResult): boolean {
  const isLevel = (cell: PolicyResult): boolean =>
    Math.abs(cell.metrics.profit - metrics.profit) <= LEVEL * Math.abs(metrics.profit);
  return isOnEdge(grid, thresholds) && !cells.some((cell) => isLevel(cell) && !isOnEdge(grid, cell.thresholds));
}
