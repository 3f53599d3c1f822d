import { formatDuration } from '../../src-shared/input/typed-numbers';
import { mapTotals, type CountEvents } from '../../src-shared/logs/events';
import type { LogSummary } from '../../src-shared/logs/fits';
import { DAY } from '../../src-shared/time';

/** What these rows of an interval report say of service and of the line. */
export function summariseReport(
  { counts, totals }: CountEvents,
  rows: number[],
): Pick<LogSummary, 'report' | 'waiting'> {
  const sumOf = (values: Float64Array): number => rows.reduce((sum, row) => sum + values[row], 0);
  const { answered = null, abandoned = null, handling = 0, handled, waiting = 0, waited } = mapTotals(totals, sumOf);
  const meanWait = waited ? waiting / waited : null;
  const observed = {
    hangUps: abandoned,
    hangUpsBeforeLine: null,
    hangUpsWithoutWait: null,
    meanWait,
    meanWaitOfAll: null,
  };
  // All the time waited over the hang-ups, as for visits. Those who hung up are taken to have waited as long as the served.
  const patience = abandoned && meanWait ? (meanWait * sumOf(counts)) / abandoned : null;
  return {
    report: { answered, abandoned, handling: handled ? { count: handled, mean: handling / handled } : null },
    waiting: abandoned || meanWait ? { observed, patience, redials: null } : null,
  };
}

export function warnOfLongIntervals({ interval }: CountEvents): string[] {
  if (interval < DAY) return [];
  return [
    `Each total covers ${formatDuration(interval, 'second', 2)}, and is spread evenly over day and night. Busy hours need more servers ` +
      'than this fit will say. If you can, export the counts by the hour.',
  ];
}
