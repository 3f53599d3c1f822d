import { expect } from 'vitest';
import { select } from '../../../src-main/fitting/select';
import { range, sum } from '../../../src-shared/laws/matrix';
import { clock, read } from './support';

export async function fitted(content, options = {}, selection = {}) {
  const { events, ...reading } = await read(content, options);
  expect(reading.question).toBeNull();
  const { summary, samples } = select(reading, events, { options, window: null, horizon: null, ...selection });
  const { values, interval } = samples.arrivals;
  return {
    ...summary,
    events,
    count: sum([...values]),
    open: Math.round(interval * values.length),
    said: reading.warnings.join('\n'),
  };
}

/** What the columns of a made-up report hold in each of its 20 intervals. */
export const [answered, abandoned, aht] = [(i) => 10 + ((i * i * 7) % 60), (i) => i % 4, (i) => 200 + ((i * 37) % 90)];
export const total = (of) => sum(range(20).map(of));
export const CONTENTS = {
  answered,
  abandoned,
  aht,
  offered: (i) => answered(i) + abandoned(i),
  some: (i) => answered(i) - 3,
  share: (i) => 70 + i,
  clock: (i) => clock(aht(i)),
  short: (i) => clock(aht(i)).slice(3),
  minutes: (i) => aht(i) / 50,
  all: (i) => aht(i) * answered(i),
  thirty: () => 30,
  ms: (i) => 1000 * aht(i),
};
