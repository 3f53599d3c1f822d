import { arrivalRate } from '../laws/arrival-process';
import { meanOf } from '../laws/matrix';
import { phaseTypeMoments } from '../laws/phase-type';
import type { Model, Scenario } from './scenario';
import { averaged, periodsOf } from './schedule';

/** The chance of each next return, and the return visits for each new user, if every try found a free server. */
export function returnChances({
  newUsers,
  returningUsers,
  schedule,
}: Pick<Model | Scenario, 'newUsers' | 'returningUsers' | 'schedule'>): {
  first: number;
  later: number;
  visits: number;
} {
  const { impatienceRate, returnProbability } = returningUsers;
  const retryRate =
    returningUsers.retryRate * meanOf(periodsOf({ schedule, servers: 1 }).map(({ returns }) => returns));
  const arrives = retryRate > 0 ? retryRate / (retryRate + impatienceRate) : 0;
  const [first, later] = [newUsers.returnProbability * arrives, returnProbability * arrives];
  return { first, later, visits: first > 0 ? first / (1 - later) : 0 };
}

/** Back-of-the-envelope figures for a system that turns nobody away. Those of a day or a week are its averages. */
export function unblockedFigures(system: Omit<Model, 'servers'>): {
  visits: number;
  load: number;
  valueOfNewUser: number;
  revenue: number;
} {
  const model = averaged({ ...system, servers: 1 });
  const { visits } = returnChances(model);
  const rate = arrivalRate(model.arrivals);
  const [meanNew, meanReturning] = [model.newUsers, model.returningUsers].map(
    ({ service }) => phaseTypeMoments(service).mean,
  );
  const valueOfNewUser = model.economics.revenueNew + visits * model.economics.revenueReturning;
  return { visits, load: rate * (meanNew + visits * meanReturning), valueOfNewUser, revenue: rate * valueOfNewUser };
}
