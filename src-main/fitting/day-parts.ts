import { filled, range, sum } from '../../src-shared/laws/matrix';
import { CycleGrid } from '../../src-shared/logs/cycle-grid';
import { LEAST_USEFUL_GAIN } from '../../src-shared/logs/fits';
import { DAY, HOUR } from '../../src-shared/time';
import { countUpTo, quantile } from './statistics';

/** The services of one class of users. */
export interface Services {
  starts: Float64Array;
  durations: Float64Array;
}

export interface DayPartSample {
  /** Seconds since midnight. */
  from: number;
  /** By class, or one for all where a class is rare in this part. */
  durations: Float64Array[];
}

/** Durations are compared in bins between these quantiles. The last is narrow, since a few long visits can be much of the load. */
const BIN_EDGES = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0.97];
/** Fewer durations than this do not show the shape of a law. */
const FEWEST_DURATIONS = 40;

/** The durations of all classes, by block of the day and bin. */
function binByBlock(classes: Services[], blocks: CycleGrid): number[][] {
  const table = range(blocks.size).map(() => filled(BIN_EDGES.length + 1, 0));
  for (const { starts, durations } of classes) {
    const sorted = durations.toSorted();
    const edges = Float64Array.from(BIN_EDGES, (share) => quantile(sorted, share));
    durations.forEach((duration, i) => table[blocks.indexOf(starts[i])][countUpTo(edges, duration)]++);
  }
  return table;
}

/**
 * The first block of each part, in the cut of the day with the highest multinomial likelihood after a charge for each part
 * (Schwarz 1978). It is optimal partitioning (Jackson et al. 2005), tried from every block since the day is a circle.
 */
function bestCuts(table: number[][]): number[] {
  const size = sum(table.flat());
  const charge = Math.max(((BIN_EDGES.length + 1) * Math.log(size)) / 2, LEAST_USEFUL_GAIN * size);
  function scoreOf(blocks: number[][]): number {
    const bins = table[0].map((_, bin) => sum(blocks.map((block) => block[bin])));
    const total = sum(bins);
    if (total < FEWEST_DURATIONS) return -Infinity;
    return sum(bins.map((count) => count && count * Math.log(count / total))) - charge;
  }
  const highest = <Cut extends { score: number }>(cuts: Cut[]): Cut =>
    cuts.reduce((best, cut) => (cut.score > best.score ? cut : best));
  const byOrigin = table.map((_, origin) => {
    const turned = [...table.slice(origin), ...table.slice(0, origin)];
    const upTo: { score: number; starts: number[] }[] = [{ score: 0, starts: [] }];
    for (let end = 1; end <= table.length; end++) {
      const extended = upTo.map(({ score, starts }, start) => ({
        score: score + scoreOf(turned.slice(start, end)),
        starts: [...starts, (origin + start) % table.length],
      }));
      upTo.push(highest(extended));
    }
    return upTo[table.length];
  });
  return highest(byOrigin).starts.sort((a, b) => a - b);
}

const joined = (lists: Float64Array[]): Float64Array => Float64Array.from(lists.flatMap((list) => [...list]));

/** The parts of the day whose service times differ, or none. Each starts with an interval, and lasts an hour or more. */
export function findDayParts(classes: Services[], intervalLength: number): DayPartSample[] {
  let length = intervalLength;
  while (length < HOUR || DAY % length) length += intervalLength;
  const blocks = new CycleGrid(length, 1);
  const cuts = bestCuts(binByBlock(classes, blocks));
  if (cuts.length < 2) return [];
  const partOf = range(blocks.size).map((block) => cuts.findLast((cut) => cut <= block) ?? cuts.at(-1));
  return cuts.map((cut) => {
    const own = classes.map(({ starts, durations }) =>
      durations.filter((_, i) => partOf[blocks.indexOf(starts[i])] === cut),
    );
    const isSplit = own.every((each) => each.length >= FEWEST_DURATIONS);
    return { from: cut * length, durations: isSplit ? own : [joined(own)] };
  });
}
