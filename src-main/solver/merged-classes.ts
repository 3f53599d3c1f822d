import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import type { Model } from '../../src-shared/scenario/scenario';
import type { Averages } from './metrics';

/**
 * Whether both classes have one service law and one chance of returning. What follows the start of a service then does not
 * depend on its class, so the chain is lumpable: the servers count every user as new.
 */
export function classesMerge({ newUsers, returningUsers }: Model): boolean {
  const [first, second] = [newUsers.service, returningUsers.service];
  return (
    newUsers.returnProbability > 0 &&
    newUsers.returnProbability === returningUsers.returnProbability &&
    first.initial.length === second.initial.length &&
    first.initial.every(
      (share, i) => share === second.initial[i] && first.S[i].every((rate, j) => rate === second.S[i][j]),
    )
  );
}

/**
 * The averages by class, from those of a chain that may have merged them. As many users are admitted as leave for good, every
 * retry that finds a server idle is served, and Little's law gives the busy servers. Nothing is subtracted.
 */
export function splitClasses(model: Model, averages: Averages): Averages {
  if (!classesMerge(model)) return averages;
  const { service, returnProbability, retryRate, giveUpProbability, impatienceRate } = model.returningUsers;
  const { orbitWhileIdle, orbitWhileFull } = averages;
  const losses = impatienceRate * (orbitWhileIdle + orbitWhileFull) + giveUpProbability * retryRate * orbitWhileFull;
  const completionsNew = (1 - returnProbability) * averages.completionsNew + losses;
  const completionsReturning = retryRate * orbitWhileIdle;
  const { mean } = phaseTypeMoments(service);
  return {
    ...averages,
    completionsNew,
    completionsReturning,
    busyNew: mean * completionsNew,
    busyReturning: mean * completionsReturning,
  };
}
