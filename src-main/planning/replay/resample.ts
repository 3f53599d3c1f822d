import { range, sum } from '../../../src-shared/laws/matrix';
import { Random } from '../../../src-shared/laws/random';
import { dayOf } from '../../../src-shared/logs/dates';
import { emptyColumns } from '../../../src-shared/logs/logged-visits';
import { DAY } from '../../../src-shared/time';
import type { Visits } from './replay';

/** With fewer days than this, a weekday has too few of its own, and any day may stand for any other. */
const FEWEST_DAYS_BY_WEEKDAY = 14;

export const dayOfVisit = ({ times, offsets }: Visits, visit: number): number => dayOf(times[visit] + offsets[visit]);

/** The first visit of each date from the first to the last, and then the number of visits. */
export function dayStarts(visits: Visits): number[] {
  const [starts, first] = [[0], dayOfVisit(visits, 0)];
  for (let visit = 1; visit < visits.times.length; visit++)
    while (starts.length <= dayOfVisit(visits, visit) - first) starts.push(visit);
  return [...starts, visits.times.length];
}

/** Makes logs in which each date is replaced by a random one of its weekday (a block bootstrap: Künsch 1989). Each overwrites the last. */
export function resamplerOf(visits: Visits): (seed: number) => Visits {
  const starts = dayStarts(visits);
  const days = starts.length - 1;
  const period = days < FEWEST_DAYS_BY_WEEKDAY ? 1 : 7;
  let room = emptyColumns(0);
  return (seed) => {
    const random = new Random(1, seed);
    const sources = range(days).map(
      (day) => (day % period) + period * Math.floor(random.uniform() * Math.ceil((days - (day % period)) / period)),
    );
    const count = sum(sources.map((source) => starts[source + 1] - starts[source]));
    if (!count) return visits;
    if (room.times.length < count) room = emptyColumns(Math.ceil(1.1 * count));
    const { times, offsets, durations, isReturn } = room;
    let next = 0;
    sources.forEach((source, day) => {
      const [from, to] = [starts[source], starts[source + 1]];
      const shift = (day - source) * DAY + (visits.offsets[from] ?? 0);
      durations.set(visits.durations.subarray(from, to), next);
      isReturn.set(visits.isReturn.subarray(from, to), next);
      for (let visit = from; visit < to; visit++) times[next++] = visits.times[visit] + shift;
    });
    return { times: times.subarray(0, count), offsets, durations, isReturn };
  };
}
