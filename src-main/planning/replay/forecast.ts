import { filled, range, sum } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import { peakLoad } from '../../../src-shared/scenario/peak-load';
import type { Model } from '../../../src-shared/scenario/scenario';
import { HOUR, WEEK } from '../../../src-shared/time';
import { estimatorOf } from '../../solver/estimate/approximation';
import { overloads } from '../../solver/overload';
import { fewestWhere, missesOf, withServers, type Question } from './question';

/** The scenario's side of a check, by the estimate. */
export interface Forecast {
  needed: number | null;
  /** By rising servers. */
  knots: { servers: number; misses: number }[];
  present: number | null;
  /** By hour of the week. */
  inUse: number[];
}

const KNOTS = 9;

function estimatedMisses(question: Question, { model, thresholds }: { model: Model; thresholds: number[] }): number {
  return overloads(model, thresholds) ? 1 : missesOf(question, estimatorOf(model).evaluate(thresholds).metrics);
}

export const estimatedNeed = (question: Question, guess: number): number | null =>
  fewestWhere(question, (servers) => estimatedMisses(question, withServers(question, servers)), guess);

/** From a little under the least of these to a little over the greatest. */
export function countsAround(counts: number[], points: number): number[] {
  const [low, high] = [
    Math.ceil(0.7 * Math.min(...counts)),
    Math.min(LIMITS.servers, Math.ceil(1.3 * Math.max(...counts)) + 2),
  ];
  return [...new Set(range(points).map((point) => Math.round(low + ((high - low) * point) / (points - 1))))];
}

function inUseByHour(question: Question): number[] {
  const load = peakLoad(question.model);
  const { model } = withServers(question, Math.min(LIMITS.servers, Math.ceil(3 * load + 20)));
  const { metrics, byInterval } = estimatorOf(model).solve([]);
  const minutes = model.schedule?.intervalMinutes ?? 60;
  const at = (minute: number): number =>
    (byInterval?.[Math.floor(minute / minutes) % byInterval.length].metrics ?? metrics).meanBusy;
  return range(WEEK / HOUR).map((hour) => sum(range(60).map((minute) => at(60 * hour + minute))) / 60);
}

/** `guess` is the log's own number. */
export function forecast({ question, guess }: { question: Question; guess: number }): Forecast {
  const needed = estimatedNeed(question, guess);
  const { model, rules } = question;
  const present = estimatedMisses(question, { model, thresholds: filled(Math.min(model.servers, rules.reserved), 0) });
  return {
    needed,
    knots: countsAround([guess, needed ?? guess], KNOTS).map((servers) => ({
      servers,
      misses: estimatedMisses(question, withServers(question, servers)),
    })),
    present: present < 1 ? present : null,
    inUse: inUseByHour(question),
  };
}
