import type { FitNeed, Overturn } from '../logs/fits';
import type { Method } from '../results/engines';
import { formatNumber, formatPercent, listInWords } from './format';

const FOUND_BY: Record<Method, string> = { exact: '', simulate: ' (simulated)', estimate: ' (estimated)' };

/** Phases mean nothing to a planner, so a fit is named by how it differs from the `other`. */
function nameOf({ demand, arrivalPhases }: FitNeed, other: FitNeed): string {
  if (demand !== other.demand)
    return demand === 'week' ? 'the fit that follows the clock' : 'the fit with one steady level';
  return `the fit with ${arrivalPhases < other.arrivalPhases ? 'simpler' : 'more detailed'} arrivals`;
}

const counts = (servers: number[]): string => listInWords(servers.map((count) => formatNumber(count)));

/** Which fit was taken, and the numbers that decided it. */
export function describeOverturn({ losses, replay, dropped, taken }: Overturn): string {
  const says = ({ servers, method }: FitNeed): string => `says ${counts(servers)}${FOUND_BY[method]}`;
  return (
    `Holdback took ${nameOf(taken, dropped)}, because it comes nearer to your log. ` +
    `To lose at most ${listInWords(losses.map((loss) => formatPercent(loss)))} of visits, the log needs ${counts(replay)} servers. ` +
    `This fit ${says(taken)}; ${nameOf(dropped, taken)} ${says(dropped)}.`
  );
}

/** The action that brings the dropped fit back. */
export function undoOverturn({ of, dropped }: Overturn): string {
  if (of === 'demand') return dropped.demand === 'week' ? 'Follow the clock instead' : 'Use one steady level instead';
  return 'Use the other fit';
}
