import { arrivalRate, poisson } from '../../src-shared/laws/arrival-process';
import { meanOf } from '../../src-shared/laws/matrix';
import { exponential, phaseTypeMoments, type PhaseType } from '../../src-shared/laws/phase-type';
import type { Assumption } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { averaged, hasOwnStaffing, periodsOf } from '../../src-shared/scenario/schedule';
import { nobodyReturns } from '../solver/occupancies';

/** The same users in all, spread evenly over the opening hours, with the same service all day and the same server-hours. */
function withSteadyDemand(model: Model): Model {
  const periods = periodsOf(model);
  const steady = averaged(model);
  if (!model.schedule || (periods.every(({ demand }) => demand > 0) && !hasOwnStaffing(model))) return steady;
  const open = meanOf(periods.map(({ demand }) => Number(demand > 0)));
  const demand = periods.map((period) => Number(period.demand > 0) / open);
  const { intervalMinutes, length } = model.schedule;
  // Where the mean is no whole number, some intervals get one server more, so that the total is kept.
  const staffed = periods.map(({ servers }) => servers).filter(Boolean);
  let done = 0;
  const upTo = (count: number): number => Math.round(count * meanOf(staffed));
  const servers = model.schedule.servers?.map((count) => count && upTo(++done) - upTo(done - 1));
  return { ...steady, schedule: { intervalMinutes, length, demand, returns: demand, servers } };
}

/** The model as someone would build it who kept the rate and the means, and assumed the rest away. */
export function simplified(model: Model, { arrivals, service, demand }: Assumption): Model {
  if (demand) return withSteadyDemand(model);
  const law = (original: PhaseType): PhaseType =>
    service === 'exponential' && original.initial.length > 1 ? exponential(phaseTypeMoments(original).mean) : original;
  const { schedule } = model;
  const parts = schedule?.service?.map((part) => ({
    ...part,
    newUsers: law(part.newUsers),
    returningUsers: part.returningUsers && law(part.returningUsers),
  }));
  return {
    ...model,
    ...(schedule && parts && { schedule: { ...schedule, service: parts } }),
    arrivals:
      arrivals === 'poisson' && model.arrivals.D0.length > 1 ? poisson(arrivalRate(model.arrivals)) : model.arrivals,
    newUsers: { ...model.newUsers, service: law(model.newUsers.service) },
    returningUsers: {
      ...model.returningUsers,
      service: nobodyReturns(model) ? model.returningUsers.service : law(model.returningUsers.service),
    },
  };
}
