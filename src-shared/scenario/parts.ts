import type { Model, Scenario, Waiting } from './scenario';

export const hasReturns = (s: Pick<Scenario, 'newUsers'>): boolean => s.newUsers.returnProbability > 0;
export const hasMoney = (s: Pick<Scenario, 'economics'>): boolean => Object.values(s.economics).some(Boolean);

type Lines = Pick<Model | Scenario, 'newUsers' | 'returningUsers' | 'answerWithin'>;

export const placesIn = (waiting: Waiting | undefined): number => (waiting ? (waiting.places ?? Infinity) : 0);
export const hangUpRate = (waiting: Waiting | undefined): number => 1 / (waiting?.patience ?? Infinity);
/** Nobody leaves such a line unserved. */
export const isEndless = (waiting: Waiting | undefined): boolean =>
  placesIn(waiting) === Infinity && !hangUpRate(waiting);

/** Whether new users stay until they are served. A line is cleared whenever there are no servers. */
export const canOverload = ({
  newUsers,
  schedule,
}: Pick<Lines, 'newUsers'> & { schedule?: { servers?: number[] } }): boolean =>
  (isEndless(newUsers.waiting) && !schedule?.servers?.includes(0)) || newUsers.redial?.probability === 1;

/** Whether anyone can wait. */
export const hasLine = (s: Lines): boolean =>
  placesIn(s.newUsers.waiting) > 0 || (hasReturns(s) && placesIn(s.returningUsers.waiting) > 0);
export const hasRedials = (s: Pick<Lines, 'newUsers'>): boolean => (s.newUsers.redial?.probability ?? 0) > 0;
/** Whether the rules go beyond those of the paper. */
export const waitsOrRedials = (s: Lines): boolean => hasLine(s) || hasRedials(s);

/** Whether results carry the measures of waiting. They do once the scenario speaks of it, even of a line with no places. */
export const speaksOfWaiting = ({ newUsers, returningUsers, answerWithin }: Lines): boolean =>
  [newUsers.waiting, newUsers.redial, returningUsers.waiting, answerWithin].some((field) => field !== undefined);

export type UserClass = 'new' | 'returning';

/** The share of this class's failures after which the user is lost for good. */
export const finalShare = ({ newUsers, returningUsers }: Model, user: UserClass): number =>
  user === 'new' ? 1 - (newUsers.redial?.probability ?? 0) : returningUsers.giveUpProbability;

/** Whether simulation needs a clock and individual users, and not only their counts. */
export const followsUsers = (model: Model): boolean => waitsOrRedials(model) || model.schedule !== undefined;
