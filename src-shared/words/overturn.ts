import type { FitNeed, Overturn } from '../logs/fits';
import type { Method } from '../results/engines';
import { formatNumber, formatPercent, listInWords, plural } from './format';

const FOUND_BY: Record<Method, string> = { exact: '', simulate: ' (simulated)', estimate: ' (estimated)' };

function nameOf({ demand, arrivalPhases }: FitNeed, of: Overturn['of']): string {
  if (of === 'demand') return demand === 'week' ? 'the fit that follows the clock' : 'the fit with one steady level';
  return `the fit with ${plural(arrivalPhases, 'arrival phase')}`;
}

const counts = (servers: number[]): string => listInWords(servers.map((count) => formatNumber(count)));

/** Which fit was taken, and the numbers that decided it. */
export function describeOverturn({ of, losses, replay, dropped, taken }: Overturn): string {
  const says = ({ servers, method }: FitNeed): string => `says ${counts(servers)}${FOUND_BY[method]}`;
  return (
    `Holdback took ${nameOf(taken, of)}, because it comes nearer to your log. ` +
    `To lose at most ${listInWords(losses.map((loss) => formatPercent(loss)))} of visits, the log needs ${counts(replay)} servers. ` +
    `This fit ${says(taken)}; ${nameOf(dropped, of)} ${says(dropped)}.`
  );
}

/** The action that brings the dropped fit back. */
export function undoOverturn({ of, dropped }: Overturn): string {
  if (of === 'demand') return dropped.demand === 'week' ? 'Follow the clock instead' : 'Use one steady level instead';
  return `Use ${plural(dropped.arrivalPhases, 'phase')} instead`;
}
