import { range } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import { emptyColumns, type LoggedVisits } from '../../../src-shared/logs/logged-visits';
import type { ReplayCheck, Replayed } from '../../../src-shared/logs/replay';
import { periodsOf } from '../../../src-shared/scenario/schedule';
import { MINUTE, WEEK } from '../../../src-shared/time';
import { findCauses, observedInUse } from './causes';
import { countsAround, estimatedNeed, forecast } from './forecast';
import { fewestWhere, missesIn, type Question } from './question';
import { isPlain, replayerOf, replayThrough, type Visits } from './replay';
import { dayOfVisit, dayStarts, resamplerOf } from './resample';

interface Asked {
  visits: LoggedVisits;
  question: Question;
}

export type Observed = Pick<ReplayCheck, 'causes'> & {
  needed: number | null;
  present: Replayed;
  inUse: (number | null)[];
  load: number;
  meanDuration: number;
};

/** With a line or servers held back each number of servers takes a pass of its own, so the curve has only this many. */
const POINTS = 10;
/** Weeks beyond these visits add time to the fit, and little to its test. */
const MOST_VISITS_HELD_OUT = 100_000;

const usualGuess = (load: number): number => Math.ceil(load + Math.sqrt(load));

function neededByReplay(visits: Visits, question: Question, guess: number): number | null {
  const replay = replayerOf(visits, question.rules);
  return fewestWhere(question, (servers) => missesIn(question, replay(servers)), guess);
}

function shifted(visits: Visits, kept: number[], shiftOf: (visit: number) => number): Visits {
  const columns = emptyColumns(kept.length);
  kept.forEach((visit, index) => {
    columns.times[index] = visits.times[visit] + visits.offsets[visit] - shiftOf(visit);
    columns.durations[index] = visits.durations[visit];
    columns.isReturn[index] = visits.isReturn[visit];
  });
  return columns;
}

/** The parts of a check that compute, and so run on a worker. */
export const replayTasks = {
  forecast,

  estimateNeed({ question, guess }: { question: Question; guess: number }): number | null {
    return estimatedNeed(question, guess);
  },

  replayNeed({ visits, question, guess }: Asked & { guess: number }): number | null {
    return neededByReplay(visits, question, guess);
  },

  observeLog({ visits, question }: Asked): Observed {
    const { model, rules } = question;
    const work = visits.durations.reduce((a, b) => a + b);
    const load = work / visits.openSeconds;
    const needed = neededByReplay(visits, question, usualGuess(load));
    const periods = periodsOf(model);
    const roster = {
      servers: periods.map(({ servers }) => servers),
      reserved: periods.map(({ reserved }) => reserved),
      seconds: model.schedule ? model.schedule.intervalMinutes * MINUTE : WEEK,
    };
    const inUse = observedInUse(visits);
    return {
      needed,
      present: replayThrough(visits, rules, roster),
      inUse,
      load,
      meanDuration: work / visits.times.length,
      causes: findCauses(visits, inUse, needed ?? LIMITS.servers, !!model.schedule),
    };
  },

  /** The log itself at each number of servers worth showing, which include `shown`. */
  replayCurve({ visits, question, shown }: Asked & { shown: number[] }): (Replayed & { servers: number })[] {
    const replay = replayerOf(visits, question.rules);
    const around = countsAround(shown, POINTS);
    const counts = isPlain(question.rules)
      ? range(
          Math.max(
            ...around,
            fewestWhere({ ...question, mostMisses: 0 }, (servers) => replay(servers).loss, shown[0]) ?? 0,
          ),
        ).map((less) => less + 1)
      : [...new Set([...around, shown[0], Math.max(1, shown[0] - 1)])].sort((a, b) => a - b);
    return counts.map((servers) => ({ servers, ...replay(servers) }));
  },

  /** For each seed, a resampled log's misses at `counts`, and the servers that it needs. */
  resampleLog({
    visits,
    question,
    counts,
    guess,
    seeds,
  }: Asked & { counts: number[]; guess: number; seeds: number[] }): { misses: number[]; needed: number }[] {
    const resample = resamplerOf(visits);
    const most = Math.min(LIMITS.servers, 2 * counts[counts.length - 1]);
    return seeds.map((seed) => {
      const replay = replayerOf(resample(seed), question.rules, most);
      const missesAt = (servers: number): number => missesIn(question, replay(servers));
      return { misses: counts.map(missesAt), needed: fewestWhere(question, missesAt, guess) ?? most };
    });
  },

  /** Every other week as a log file to fit, and the servers that the weeks between need. Null for under four whole weeks. */
  splitWeeks({
    visits,
    question,
    guess,
  }: Asked & { guess: number }): { weeks: number; file: Uint8Array; needed: number | null } | null {
    const starts = dayStarts(visits);
    let pairs = Math.floor((starts.length - 1) / 14);
    while (pairs > 2 && starts[14 * pairs] > MOST_VISITS_HELD_OUT) pairs--;
    if (pairs < 2 || starts[14 * pairs] > 4 * MOST_VISITS_HELD_OUT) return null;
    const weekOf = (visit: number): number => Math.floor((dayOfVisit(visits, visit) - dayOfVisit(visits, 0)) / 7);
    const [fitted, tested] = [0, 1].map((side) =>
      shifted(
        visits,
        range(starts[14 * pairs]).filter((visit) => weekOf(visit) % 2 === side),
        (visit) => WEEK * Math.floor(weekOf(visit) / 2),
      ),
    );
    if (Math.min(fitted.times.length, tested.times.length) < 50) return null;
    const rows = Array.from(
      fitted.times,
      (time, visit) => `${new Date(1000 * time).toISOString()},${fitted.durations[visit].toFixed(3)}`,
    );
    return {
      weeks: 2 * pairs,
      file: new TextEncoder().encode(['start,seconds', ...rows].join('\n')),
      needed: neededByReplay(tested, question, guess),
    };
  },
};
