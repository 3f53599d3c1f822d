import type { PhaseType } from '../laws/phase-type';
import { LIMITS } from '../limits';
import type { Choice, LawFit, LawFits, LawName, LogFit } from '../logs/fits';
import { formatWindow } from '../logs/window';
import { SCENARIO_FORMAT, type Scenario, type Schedule } from './scenario';

/** The inputs that a log may be unable to give, by their path in a scenario. */
export const ASSUMED_LABELS: Record<string, string> = {
  servers: 'the number of servers',
  arrivals: 'the arrivals',
  'newUsers.service': 'the service time of first visits',
  'returningUsers.service': 'the service time of return visits',
  'newUsers.returnProbability': 'how many new users come back',
  'returningUsers.returnProbability': 'how many come back again',
  'returningUsers.retryRate': 'how soon they come back',
  'returningUsers.giveUpProbability': 'how many give up when all servers are busy',
  'returningUsers.impatienceRate': 'how soon they drift away',
  'newUsers.waiting.patience': 'how long new users will wait',
  'returningUsers.waiting.patience': 'how long returning users will wait',
  answerWithin: 'the wait that still counts as in time',
  economics: 'the money (revenues, penalties, server cost)',
};

/** Where the log gives only arrivals or only service times, the other is set to keep this many of the servers busy. */
const PLACEHOLDER = { servers: 6, load: 4 };

/** In seconds: that of the common target, 80 % answered within 20 seconds. */
const USUAL_ANSWER_WITHIN = 20;

/** The placeholder for the give-up probability. */
export const USUAL_GIVE_UP = 0.5;

/** The laws that go into the scenario, the costliest to solve last. */
export function usedLaws(laws: LawFits): LawName[] {
  const names: LawName[] = [
    laws.firstVisits ? 'firstVisits' : 'arrivals',
    laws.newService ? 'newService' : 'service',
    'returningService',
  ];
  return names.filter((name) => laws[name]);
}

function scheduleOf({ week, parts, laws }: LogFit): Schedule | null {
  if (!week) return null;
  const lawOf = ({ candidates, suggested }: LawFit<PhaseType>): PhaseType => candidates[suggested].law;
  const service = parts.map(({ from, newUsers, returningUsers }) => ({
    from,
    newUsers: lawOf(newUsers),
    ...((returningUsers ?? laws.returningService) && { returningUsers: lawOf(returningUsers ?? newUsers) }),
  }));
  return {
    intervalMinutes: week.intervalMinutes,
    demand: week.demand,
    ...(week.returning && { returns: week.returning.returns }),
    ...(service.length > 0 && { service }),
  };
}

/** Enough to start from: the load and its square root (Halfin and Whitt 1981). */
const serversFor = (load: number): number => Math.min(LIMITS.servers, Math.ceil(load + Math.sqrt(load)));

/**
 * A scenario in seconds from the chosen fits. What the log could not give gets a placeholder, and is listed in `source.assumed`.
 * `ownHandlingTime` is the planner's mean service time, for a log without durations. It wins over a report's.
 */
export function scenarioFromFit(
  fit: LogFit,
  choice: Choice,
  fileName: string,
  servers: number | null = null,
  ownHandlingTime: number | null = null,
): Scenario {
  const { laws, waiting } = fit;
  const handlingTime = ownHandlingTime ?? fit.report?.handling?.mean ?? null;
  const returns = fit.returns && { ...fit.returns, ...fit.week?.returning };
  const schedule = scheduleOf(fit);
  const chosen = <Law>(law: LawFit<Law> | null, name: LawName): Law | undefined =>
    law?.candidates[choice[name] ?? law.suggested].law;
  const arrivals = chosen(laws.firstVisits, 'firstVisits') ?? chosen(laws.arrivals, 'arrivals');
  const newService = chosen(laws.newService, 'newService') ?? chosen(laws.service, 'service');
  const returningService = chosen(laws.returningService, 'returningService');
  const peakGap =
    ((laws.firstVisits ?? laws.arrivals)?.observed.statistics.mean ?? 1) / Math.max(...(schedule?.demand ?? [1]));
  const meanService =
    (laws.newService ?? laws.service)?.observed.statistics.mean ?? handlingTime ?? PLACEHOLDER.load * peakGap;
  const line = waiting && { patience: waiting.patience ?? meanService };
  const redial = waiting?.redials?.redial;
  const giveUpProbability = fit.giveUpProbability ?? waiting?.redials?.giveUpProbability;
  const known: Record<string, unknown> = {
    servers,
    arrivals,
    'newUsers.service': newService ?? handlingTime,
    'returningUsers.service': returningService ?? handlingTime,
    'newUsers.returnProbability': returns,
    'returningUsers.returnProbability': returns?.retryRate,
    'returningUsers.retryRate': returns?.retryRate,
    'returningUsers.giveUpProbability': fit.giveUpProbability === 0 || giveUpProbability,
    'newUsers.waiting.patience': !waiting || waiting.patience,
    'returningUsers.waiting.patience': !waiting || waiting.patience,
    answerWithin: !waiting,
  };
  return {
    format: SCENARIO_FORMAT,
    name: [fileName.replace(/\.\w+$/, '').slice(0, 120), fit.window && formatWindow(fit.window)]
      .filter(Boolean)
      .join(', '),
    timeUnit: 'second',
    servers: servers ?? fit.servers ?? (handlingTime ? serversFor(handlingTime / peakGap) : PLACEHOLDER.servers),
    arrivals: arrivals ?? { rate: PLACEHOLDER.load / meanService },
    // Without a user column every visit is among the arrivals already, so none may return on top of them.
    newUsers: {
      service: newService ?? { mean: meanService },
      returnProbability: returns?.returnProbabilityNew ?? 0,
      ...(line && { waiting: { ...line } }),
      ...(redial && { redial }),
    },
    returningUsers: {
      service: returningService ?? { mean: meanService },
      returnProbability: returns?.returnProbabilityReturning ?? 0,
      retryRate: returns?.retryRate ?? 1 / (10 * meanService),
      giveUpProbability: giveUpProbability ?? USUAL_GIVE_UP,
      impatienceRate: 0,
      ...(line && { waiting: line }),
    },
    ...(line && { answerWithin: USUAL_ANSWER_WITHIN }),
    ...(schedule && { schedule }),
    thresholds: [],
    economics: { revenueNew: 1, revenueReturning: 2, penaltyNew: 1, penaltyReturning: 10, serverCost: 0 },
    source: {
      file: fileName.slice(0, 255),
      rows: fit.reading.rows.used,
      method: fit.method,
      filters: fit.filters,
      ...(fit.window && { window: formatWindow(fit.window) }),
      ...(returns && { horizonSeconds: returns.horizon }),
      ...(fit.log && { log: fit.log }),
      assumed: Object.keys(ASSUMED_LABELS).filter((path) => !known[path]),
    },
  };
}
