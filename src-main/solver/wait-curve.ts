import { range } from '../../src-shared/laws/matrix';
import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import type { Model } from '../../src-shared/scenario/scenario';

/** The chart of waits has this many steps, and the wait that counts as in time lies on one of them. */
export const WAIT_STEPS = 48;
const STEPS_IN_TIME = 8;

export function waitStep({ answerWithin, newUsers, returningUsers }: Model): number {
  if (answerWithin) return answerWithin / STEPS_IN_TIME;
  const patience = newUsers.waiting?.patience ?? returningUsers.waiting?.patience ?? Infinity;
  return (2 * Math.min(patience, phaseTypeMoments(newUsers.service).mean)) / WAIT_STEPS;
}

export const waitTimes = (model: Model): number[] => range(WAIT_STEPS + 1).map((k) => k * waitStep(model));
