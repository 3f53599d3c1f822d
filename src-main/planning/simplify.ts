import { arrivalRate, poisson } from '../../src-shared/laws/arrival-process';
import { exponential, phaseTypeMoments, type PhaseType } from '../../src-shared/laws/phase-type';
import type { Assumption } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { nobodyReturns } from '../solver/occupancies';

/** The model as someone would build it who kept the rate and the means, and assumed the rest away. */
export function simplified(model: Model, { arrivals, service }: Assumption): Model {
  const law = (original: PhaseType): PhaseType =>
    service === 'exponential' && original.initial.length > 1 ? exponential(phaseTypeMoments(original).mean) : original;
  return {
    ...model,
    arrivals:
      arrivals === 'poisson' && model.arrivals.D0.length > 1 ? poisson(arrivalRate(model.arrivals)) : model.arrivals,
    newUsers: { ...model.newUsers, service: law(model.newUsers.service) },
    returningUsers: {
      ...model.returningUsers,
      service: nobodyReturns(model) ? model.returningUsers.service : law(model.returningUsers.service),
    },
  };
}
