import type { Scenario } from '../../src-shared/scenario/scenario';
import type { TimeUnit } from '../../src-shared/time';
import type { Trade } from '../../src-shared/words/trade';

/** Invented, to show the scale of each figure. Times are in `timeUnit`. */
interface Example {
  timeUnit: TimeUnit;
  servers: number;
  rate: number;
  service: number;
  /** The shares who come back once and again, and the mean time until they do. */
  returns: [first: number, again: number, after: number];
  /** Revenue and penalty for new and for returning users, and the cost of a server. */
  money: [number, number, number, number, number];
}

const EXAMPLES: Record<Trade, Example> = {
  'call centre': {
    timeUnit: 'hour',
    servers: 12,
    rate: 80,
    service: 5 / 60,
    returns: [0.3, 0.3, 0.5],
    money: [6, 20, 2, 30, 25],
  },
  'charging site': {
    timeUnit: 'hour',
    servers: 6,
    rate: 3,
    service: 0.75,
    returns: [0.2, 0.8, 72],
    money: [10, 12, 1, 60, 3],
  },
  'hire fleet': {
    timeUnit: 'day',
    servers: 15,
    rate: 3,
    service: 2,
    returns: [0.25, 0.75, 10],
    money: [110, 120, 10, 300, 30],
  },
  beds: { timeUnit: 'day', servers: 24, rate: 4, service: 5, returns: [0, 0.2, 14], money: [0, 0, 0, 0, 0] },
  licences: { timeUnit: 'hour', servers: 20, rate: 8, service: 2, returns: [0, 0.5, 24], money: [0, 0, 0, 0, 0] },
  other: { timeUnit: 'hour', servers: 8, rate: 40, service: 0.1, returns: [0.4, 0.5, 0.5], money: [10, 25, 2, 50, 0] },
};

export function exampleFigures(
  trade: Trade = 'other',
): Pick<Scenario, 'timeUnit' | 'servers' | 'arrivals' | 'newUsers' | 'returningUsers' | 'economics'> {
  const { timeUnit, servers, rate, service, returns, money } = EXAMPLES[trade];
  const [first, again, after] = returns;
  const [revenueNew, revenueReturning, penaltyNew, penaltyReturning, serverCost] = money;
  return {
    timeUnit,
    servers,
    arrivals: { rate, scv: 1, correlation: 0 },
    newUsers: { service: { mean: service, scv: 1 }, returnProbability: first },
    returningUsers: {
      service: { mean: service, scv: 1 },
      returnProbability: again,
      retryRate: 1 / after,
      giveUpProbability: 0.5,
      impatienceRate: 0,
    },
    economics: { revenueNew, revenueReturning, penaltyNew, penaltyReturning, serverCost },
  };
}
