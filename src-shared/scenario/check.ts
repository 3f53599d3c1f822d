import { InputError, refuse, type Problem } from '../errors';
import { validate } from '../input/validation';
import { LIMITS } from '../limits';
import { plural, quote } from '../words/format';
import { checkArrivals, checkService } from './check-laws';
import { checkSchedule } from './check-schedule';
import { filledEconomics, filledUsers, serversForLoad, type Users } from './defaults';
import { isEndless } from './parts';
import type { CheckedScenario, Model } from './scenario';
import { scenarioFileSchema } from './schema';

export function checkThresholds(thresholds: readonly number[], servers: number): void {
  if (thresholds.length > servers) {
    refuse(
      'thresholds',
      `has ${thresholds.length} entries for ${plural(servers, 'server')}. Each reserves one: give at most ${servers}.`,
    );
  }
  const fall = thresholds.findIndex((threshold, i) => i > 0 && threshold < thresholds[i - 1]);
  if (fall < 0) return;
  const sorted = quote(thresholds.toSorted((a, b) => a - b));
  refuse(
    'thresholds',
    `${thresholds[fall]} comes after ${thresholds[fall - 1]}. Give them in rising order: ${sorted}.`,
  );
}

/** Whether everyone who joins the orbit leaves in the end. */
export function hasSteadyState({ newUsers, returningUsers }: Users | Model): boolean {
  const { returnProbability, retryRate, giveUpProbability, impatienceRate } = returningUsers;
  return (
    newUsers.returnProbability === 0 ||
    impatienceRate > 0 ||
    (retryRate > 0 && (returnProbability < 1 || (giveUpProbability > 0 && !isEndless(returningUsers.waiting))))
  );
}

function checkSteadyState(scenario: Users): void {
  if (hasSteadyState(scenario)) return;
  if (scenario.returningUsers.retryRate === 0) {
    refuse(
      'returningUsers.retryRate',
      'is 0, and so is impatienceRate: nobody leaves the orbit, so there is no steady state. Give either a rate above 0.',
    );
  }
  if (isEndless(scenario.returningUsers.waiting)) {
    refuse(
      'returningUsers.returnProbability',
      'is 1, and returning users wait for as long as it takes: nobody ever leaves, so there is no steady state. Lower it, or give their line a patience.',
    );
  }
  refuse(
    'returningUsers.returnProbability',
    'is 1, with giveUpProbability and impatienceRate both 0: nobody ever leaves, so there is no steady state. ' +
      'Lower it, or raise one of the other two.',
  );
}

/** Checks a scenario from any source, and builds its model. Throws one `InputError` that names every wrong field. */
export function checkScenario(value: unknown): CheckedScenario {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    refuse('', `The scenario is ${quote(value)}. Give a JSON object with timeUnit, arrivals and the other fields.`);
  }
  const file = validate(scenarioFileSchema, value);
  const corrections: string[] = [];
  const problems: Problem[] = [];
  function attempt<T>(check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
      return undefined;
    }
  }
  const arrivals = attempt(() => checkArrivals(file.arrivals, 'arrivals', corrections));
  const newService = attempt(() => checkService(file.newUsers.service, 'newUsers.service', corrections));
  const given = file.returningUsers;
  const returningService = given
    ? attempt(() => checkService(given.service, 'returningUsers.service', corrections))
    : newService;
  const users = attempt(() => filledUsers(file, newService));
  if (users) attempt(() => checkSteadyState(users));
  const schedule = attempt(() => file.schedule && checkSchedule(file.schedule, file, corrections));
  attempt(() => checkThresholds(file.thresholds, file.servers ?? LIMITS.servers));
  if (problems.length || !arrivals || !newService || !returningService || !users) throw new InputError(problems);
  const economics = filledEconomics(file, corrections);
  const system = {
    arrivals,
    newUsers: { ...users.newUsers, service: newService },
    returningUsers: { ...users.returningUsers, service: returningService },
    ...(file.answerWithin !== undefined && { answerWithin: file.answerWithin }),
    ...(schedule && { schedule }),
    economics,
  };
  const servers = file.servers ?? serversForLoad(system, file.thresholds.length, corrections);
  return { scenario: { ...file, servers, ...users, economics }, model: { servers, ...system }, corrections };
}
