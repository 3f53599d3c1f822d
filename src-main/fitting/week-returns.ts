import { meanOf, sum } from '../../src-shared/laws/matrix';
import type { Span } from '../../src-shared/logs/cycle-grid';
import type { VisitEvents } from '../../src-shared/logs/events';
import type { Returns, WeekReturns } from '../../src-shared/logs/fits';
import type { OpenTime } from './open-time';
import type { Attempts, VisitLinks } from './returns';
import { withMeanOne, type Week } from './week';

/** An orbit that was all but empty by chance must not give a rate without bound. */
const LEAST_ORBIT_SHARE = 0.05;

/** The times in the orbit that ended in a return inside the window. */
function staysInOrbit({ hungUp, offsets }: VisitEvents, links: VisitLinks, open: OpenTime | null): Span[] {
  const stays: Span[] = [];
  links.delays.forEach((delay, row) => {
    if (Number.isNaN(delay) || (hungUp?.[row] && !links.isReturn[row])) return;
    const from = links.ends[row] + (offsets?.[row] ?? 0);
    if (!open || open.holds(from + delay)) stays.push([from, from + delay]);
  });
  return stays;
}

/**
 * Return probabilities under which as many come back as the log shows. Those that follow single users describe a population that
 * has settled. Where it still grows or shrinks, an error of 1 % in a probability of 99 % would double the visits.
 */
function balancedProbabilities(
  { times, hungUp }: VisitEvents,
  { fresh, returning }: Attempts,
  { settledFrom, isRedial }: VisitLinks,
  { returnProbabilityNew }: Returns,
): Pick<WeekReturns, 'returnProbabilityNew' | 'returnProbabilityReturning'> {
  const settled = returning.filter((row) => times[row] >= settledFrom);
  const [servedNew, servedReturning] = [fresh, settled].map((rows) => rows.filter((row) => !hungUp?.[row]).length);
  const afterService = settled.filter((row) => !isRedial[row]).length;
  const afterFirst = Math.min(afterService, Math.max(1, returnProbabilityNew * servedNew), servedNew);
  return {
    returnProbabilityNew: servedNew && afterFirst / servedNew,
    returnProbabilityReturning:
      servedReturning &&
      Math.min((afterService - afterFirst) / servedReturning, servedReturning / (servedReturning + 1)),
  };
}

/**
 * The retry rate by interval is the returns in it over the time that users spent in the orbit in it: the likeliest piecewise
 * constant hazard. The returns alone would not do, since the orbit fills by night and drains by day. Null if nobody returned.
 */
export function returnsByInterval(
  week: Week,
  events: VisitEvents,
  {
    attempts,
    links,
    returns,
    open,
  }: { attempts: Attempts; links: VisitLinks; returns: Returns; open: OpenTime | null },
): WeekReturns | null {
  const stays = staysInOrbit(events, links, open);
  if (!returns.retryRate || !attempts.returning.length || !stays.length) return null;
  const orbit = week.grid.coverage(stays);
  const least = LEAST_ORBIT_SHARE * meanOf(orbit);
  const exposure = week.exposure();
  const hazards = week
    .profile(attempts.returning)
    .fitted.map((users, index) => (users * exposure[index]) / Math.max(least, orbit[index]));
  // The log's end cuts long stays off. The rate over all hours, by Kaplan-Meier, allows for that.
  const level = (returns.retryRate * sum(orbit)) / attempts.returning.length;
  return {
    returns: withMeanOne(hazards),
    retryRate: level * meanOf(hazards),
    ...balancedProbabilities(events, attempts, links, returns),
  };
}
