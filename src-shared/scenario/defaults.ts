import { refuse } from '../errors';
import { phaseTypeMoments, type PhaseType } from '../laws/phase-type';
import { LIMITS } from '../limits';
import { formatNumber } from '../words/format';
import { canOverload } from './parts';
import { peakLoad } from './peak-load';
import type { Economics, Model, Scenario, ScenarioFile } from './scenario';
import { mostServers } from './schedule';

export type Users = Pick<Scenario, 'newUsers' | 'returningUsers'>;

export const NO_MONEY: Economics = {
  revenueNew: 0,
  revenueReturning: 0,
  penaltyNew: 0,
  penaltyReturning: 0,
  serverCost: 0,
};

/** Nobody returns unless the file says so. Half a description of returns is refused, since any default would mislead. */
export function filledUsers({ newUsers, returningUsers }: ScenarioFile, law: PhaseType | undefined): Users {
  const { service, returnProbability = 0 } = newUsers;
  if (returningUsers && newUsers.returnProbability === undefined) {
    refuse(
      'newUsers.returnProbability',
      'is missing, so nobody would become one of the returningUsers. Give a number from 0 to 1, or remove returningUsers.',
    );
  }
  if (!returningUsers && returnProbability > 0) {
    refuse(
      'returningUsers',
      `is missing, but newUsers.returnProbability is ${returnProbability}. Give service, returnProbability, retryRate, ` +
        'giveUpProbability and impatienceRate, or remove newUsers.returnProbability if nobody returns.',
    );
  }
  // It affects no result. On the scale of a service, it troubles no solver either.
  const retryRate = law ? Number((1 / phaseTypeMoments(law).mean).toPrecision(3)) : 1;
  return {
    newUsers: { ...newUsers, returnProbability },
    returningUsers: returningUsers ?? {
      service: structuredClone(service),
      returnProbability: 0,
      retryRate,
      giveUpProbability: 1,
      impatienceRate: 0,
    },
  };
}

export function filledEconomics({ economics = {}, newUsers }: ScenarioFile, corrections: string[]): Economics {
  if (newUsers.returnProbability && economics.revenueNew && economics.revenueReturning === undefined)
    corrections.push('economics.revenueReturning: was not given, though first visits earn; 0 was used.');
  const given = Object.entries<number | undefined>(economics).filter(([, amount]) => amount !== undefined);
  return { ...NO_MONEY, ...Object.fromEntries(given) };
}

export function serversForLoad(system: Omit<Model, 'servers'>, least: number, corrections: string[]): number {
  if (system.schedule?.servers) return Math.max(least, mostServers({ ...system, servers: 1 }));
  const load = peakLoad(system);
  const name = system.schedule ? 'peak load' : 'load';
  if (!Number.isFinite(load))
    refuse('servers', 'is missing, and users who return for ever would fill any number. Give a whole number.');
  // The margin keeps a load of 10.000000000000002 from counting as 11.
  const rounded = Math.max(1, least, Math.ceil(load - 1e-9));
  // Users who never give up need more servers than the load, beside any that are held back.
  const servers = canOverload(system) ? Math.floor(1.001 * load) + 1 + least : rounded;
  if (servers > LIMITS.servers) {
    const limit = formatNumber(LIMITS.servers);
    refuse(
      'servers',
      `is missing, and the ${name} of ${formatNumber(load)} is over the limit of ${limit}. Check that the rate and the means are in the timeUnit.`,
    );
  }
  corrections.push(
    `servers: was not given; ${servers} was used, since the ${name} is ${formatNumber(load)}${servers > rounded ? ' and new users never give up' : ''}.`,
  );
  return servers;
}
