import type { Redial, Scenario, Waiting } from '../../src-shared/scenario/scenario';
import { SECONDS_IN, type TimeUnit } from '../../src-shared/time';
import type { Terms, Trade } from '../../src-shared/words/trade';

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

/** In minutes: the patience, the wait that counts as in time, and the time until another try. */
const WAITS: Record<Trade, [number, number, number]> = {
  'call centre': [2, 1 / 3, 10],
  'charging site': [10, 5, 60],
  'hire fleet': [240, 60, 1440],
  beds: [2880, 240, 2880],
  licences: [15, 1, 30],
  other: [5, 1, 30],
};

/** What a line and redials start from when they are switched on. */
export function exampleWaiting({ trade = 'other', timeUnit }: Terms): {
  waiting: Waiting;
  redial: Redial;
  answerWithin: number;
} {
  const [patience, answerWithin, delay] = WAITS[trade].map((minutes) => (60 * minutes) / SECONDS_IN[timeUnit]);
  return { waiting: { patience }, redial: { probability: 0.5, delay }, answerWithin };
}

export function exampleFigures(
  trade: Trade = 'other',
): Pick<
  Scenario,
  'timeUnit' | 'servers' | 'arrivals' | 'newUsers' | 'returningUsers' | 'economics' | 'answerWithin' | 'targets'
> {
  const { timeUnit, servers, rate, service, returns, money } = EXAMPLES[trade];
  const [first, again, after] = returns;
  const [revenueNew, revenueReturning, penaltyNew, penaltyReturning, serverCost] = money;
  const { waiting, answerWithin } = exampleWaiting({ trade, timeUnit });
  const waits = trade === 'call centre';
  return {
    timeUnit,
    servers,
    arrivals: { rate, scv: 1, correlation: 0 },
    newUsers: { service: { mean: service, scv: 1 }, returnProbability: first, ...(waits && { waiting }) },
    returningUsers: {
      service: { mean: service, scv: 1 },
      returnProbability: again,
      retryRate: 1 / after,
      giveUpProbability: 0.5,
      impatienceRate: 0,
      ...(waits && { waiting: { ...waiting } }),
    },
    economics: { revenueNew, revenueReturning, penaltyNew, penaltyReturning, serverCost },
    ...(waits && { answerWithin, targets: { minServiceLevel: 0.8 } }),
  };
}
