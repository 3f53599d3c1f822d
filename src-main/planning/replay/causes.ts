import { range, sum } from '../../../src-shared/laws/matrix';
import { CycleGrid, type Span } from '../../../src-shared/logs/cycle-grid';
import type { LoggedVisits } from '../../../src-shared/logs/logged-visits';
import type { Cause } from '../../../src-shared/logs/replay';
import { HOUR, MINUTE, WEEK } from '../../../src-shared/time';
import { firstFreeServers, type Visits } from './replay';
import { dayStarts } from './resample';

/** The mean servers in use with nobody turned away, by hour of the week, or of the day in a log of under a week. */
export function observedInUse({ times, offsets, durations }: Visits): (number | null)[] {
  const [first, last] = [0, times.length - 1].map((visit) => times[visit] + offsets[visit]);
  const grid = new CycleGrid(HOUR, last - first < WEEK ? 1 : 7);
  function* stays(): Iterable<Span> {
    for (let visit = 0; visit < times.length; visit++) {
      const start = times[visit] + offsets[visit];
      yield [start, Math.min(last, start + durations[visit])];
    }
  }
  const [seen, used] = [grid.coverage([[first, last]]), grid.coverage(stays())];
  return used.map((time, hour) => (seen[hour] > 1e-6 ? time / seen[hour] : null));
}

/** How much more often visits follow one another within a moment than they would at random within their hour. */
function excessOfCloseFollowers({ times }: Visits): number {
  let excess = 0;
  for (let from = 0, to = 0; from < times.length; from = to) {
    while (to < times.length && Math.floor(times[to] / HOUR) === Math.floor(times[from] / HOUR)) to++;
    const moment = Math.min(MINUTE, HOUR / (to - from) / 2);
    for (let visit = from + 1; visit < to; visit++)
      excess += Number(times[visit] - times[visit - 1] <= moment) - (1 - (1 - moment / HOUR) ** (to - from));
  }
  return excess / times.length;
}

/** The share of the losses with this many servers that fall on the worst tenth of the days. */
function shareOnWorstDays(visits: Visits, starts: number[], servers: number): number {
  const taken = firstFreeServers(visits, servers);
  const lost = starts
    .slice(1)
    .map((to, day) => taken.subarray(starts[day], to).filter((server) => server === servers).length)
    .sort((a, b) => b - a);
  return lost.length < 10 ? 0 : sum(lost.slice(0, Math.round(lost.length / 10))) / sum(lost) || 0;
}

/** What the log has that a fitted scenario may lack, the likeliest first. `servers` is the log's own number. */
export function findCauses(
  visits: LoggedVisits,
  inUse: (number | null)[],
  servers: number,
  hasSchedule: boolean,
): Cause[] {
  const starts = dayStarts(visits);
  const days = starts.length - 1;
  // Whole weeks, so that weekends do not count as a trend.
  const third = 7 * Math.floor(days / 21);
  const growth = third ? (starts[days] - starts[days - third]) / starts[third] : 1;
  const byHour = range(24).map((hour) => sum(inUse.filter((_, index) => index % 24 === hour).map((used) => used ?? 0)));
  const hasWindow = visits.openSeconds < 0.9 * (visits.times[visits.times.length - 1] - visits.times[0]);
  const found: [Cause, boolean][] = [
    ['growth', growth > 1.5 || growth < 1 / 1.5],
    ['pattern', !hasSchedule && (hasWindow || (days > 2 && Math.max(...byHour) > (1.25 * sum(byHour)) / 24))],
    ['groups', excessOfCloseFollowers(visits) > 0.1],
    ['exceptional days', shareOnWorstDays(visits, starts, servers) > 0.6],
  ];
  return found.flatMap(([cause, isThere]) => (isThere ? cause : []));
}
