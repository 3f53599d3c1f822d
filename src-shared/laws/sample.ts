import { gapLaw, type ArrivalProcess } from './arrival-process';
import type { Random } from './random';

/** Phases that change far more often than anyone arrives would make a sample take too long. */
const MOST_STEPS_PER_ARRIVAL = 1000;

/** The gaps between `count` successive arrivals, or as many as a bounded effort gives. */
export function sampleGaps(process: ArrivalProcess, count: number, random: Random): number[] {
  const { D0, D1 } = process;
  const moves = D0.map((row, phase) => [...row.with(phase, 0), ...D1[phase]]);
  const gaps: number[] = [];
  let phase = random.pick(gapLaw(process).initial);
  for (let gap = 0, steps = 0; gaps.length < count && steps < count * MOST_STEPS_PER_ARRIVAL; steps++) {
    gap += random.exponential() / -D0[phase][phase];
    const move = random.pick(moves[phase], -D0[phase][phase]);
    phase = move % D0.length;
    if (move < D0.length) continue;
    gaps.push(gap);
    gap = 0;
  }
  return gaps;
}
