import { filled } from '../../../src-shared/laws/matrix';
import { LIMITS } from '../../../src-shared/limits';
import type { Replayed, ReplayRequest } from '../../../src-shared/logs/replay';
import type { Metrics } from '../../../src-shared/results/measures';
import { targetedValue } from '../../../src-shared/results/targets';
import { hangUpRate, hasReturns, placesIn } from '../../../src-shared/scenario/parts';
import type { CheckedScenario, Model } from '../../../src-shared/scenario/scenario';
import { SECONDS_IN } from '../../../src-shared/time';
import { firstWhere } from '../../solver/first-where';
import type { Rules } from './replay';

/** A check's question, in terms that serve the log and the scenario alike. A miss is a loss, or with a service level any try that is not in time. */
export interface Question {
  model: Model;
  rules: Rules;
  mostMisses: number;
  isOfWaits: boolean;
  /** The seconds in the model's time unit. */
  unit: number;
}

export function questionOf(
  { scenario, model }: CheckedScenario,
  { maxLoss, minServiceLevel, reserved }: ReplayRequest,
): Question {
  const unit = SECONDS_IN[scenario.timeUnit];
  const lines = [model.newUsers, hasReturns(model) ? model.returningUsers : model.newUsers].map(
    ({ waiting }) => waiting,
  );
  const isOfWaits = minServiceLevel !== undefined;
  const { newUsers, returningUsers } = model;
  return {
    // In a replay a user's later visits come all the same. So here a user who fails comes back as often as one who is served.
    model: {
      ...model,
      newUsers: {
        ...newUsers,
        returnProbability: Math.min(1, newUsers.returnProbability / (1 - (isOfWaits ? 0 : Math.min(0.5, maxLoss)))),
      },
      returningUsers: { ...returningUsers, giveUpProbability: Math.max(1e-3, 1 - returningUsers.returnProbability) },
    },
    rules: {
      places: lines.map(placesIn),
      patience: lines.map((line) => unit / hangUpRate(line)),
      answerWithin: unit * (model.answerWithin ?? 0),
      reserved,
    },
    mostMisses: isOfWaits ? 1 - minServiceLevel : maxLoss,
    isOfWaits,
    unit,
  };
}

export const missesIn = ({ isOfWaits }: Question, { loss, serviceLevel = 1 - loss }: Replayed): number =>
  isOfWaits ? 1 - serviceLevel : loss;

/** The share of all tries that miss, by a result of the question's model. */
export function missesOf({ isOfWaits, model }: Question, metrics: Metrics): number {
  if (isOfWaits) return 1 - targetedValue(metrics, 'serviceLevel');
  const giveUps = (metrics.lossGiveUp ?? 0) * metrics.orbitJoinRate;
  const failed =
    metrics.lossNew * metrics.arrivalRate +
    (metrics.redialRate ?? 0) +
    giveUps / model.returningUsers.giveUpProbability;
  return failed / (failed + metrics.throughput);
}

/** The model and its policy with this many servers at all times. */
export function withServers({ model, rules }: Question, servers: number): { model: Model; thresholds: number[] } {
  const schedule = model.schedule && { ...model.schedule, servers: undefined, reserved: undefined };
  return { model: { ...model, servers, schedule }, thresholds: filled(Math.min(servers, rules.reserved), 0) };
}

/** The fewest servers with few enough misses, or null if the limit will not do. */
export function fewestWhere(
  { mostMisses }: Question,
  missesAt: (servers: number) => number,
  guess: number,
): number | null {
  const fewest =
    1 +
    firstWhere(
      (more) => more >= LIMITS.servers || missesAt(more + 1) <= mostMisses + 1e-12,
      Math.min(LIMITS.servers, guess) - 1,
    );
  return fewest > LIMITS.servers ? null : fewest;
}
