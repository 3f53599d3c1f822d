import { Random } from '../../../src-shared/laws/random';
import { LIMITS } from '../../../src-shared/limits';
import type { LoggedVisits } from '../../../src-shared/logs/logged-visits';
import type { Replayed } from '../../../src-shared/logs/replay';
import { sinceFirstMonday } from '../../../src-shared/logs/window';
import type { Staffed } from '../../../src-shared/scenario/schedule';
import { WEEK } from '../../../src-shared/time';
import { emptyCalendar, schedule, takeEarliest } from '../../solver/simulation/events/calendar';

export type Visits = Pick<LoggedVisits, 'times' | 'offsets' | 'durations' | 'isReturn'>;

/** In seconds. Each pair is for new users, then returning ones. */
export interface Rules {
  places: number[];
  patience: number[];
  answerWithin: number;
  reserved: number;
}

/** Servers by interval from Monday midnight, round and round. */
export type Roster = Staffed & { seconds: number };

/** A visit that ends at this very moment has left first, whatever the rounding of its end. */
const SAME_MOMENT = 1e-5;
const ENDS = -1;

export const hasRoomToWait = ({ places }: Rules): boolean => places.some(Boolean);

/**
 * For each visit, the first server that is free, counting from 0, or `most` where none of so many is. With N servers just those
 * visits are lost whose server is N or later, so one pass serves every N (ordered hunting: Kosten 1937).
 */
export function firstFreeServers({ times, durations }: Visits, most: number): Uint16Array {
  const size = 2 ** Math.ceil(Math.log2(Math.max(2, most)));
  // A tournament tree of the times at which the servers come free.
  const free = new Float64Array(2 * size).fill(-Infinity);
  const taken = new Uint16Array(times.length);
  for (let visit = 0; visit < times.length; visit++) {
    const now = times[visit] + SAME_MOMENT;
    if (free[1] > now) {
      taken[visit] = most;
      continue;
    }
    let node = 1;
    while (node < size) node = 2 * node + +(free[2 * node] > now);
    taken[visit] = Math.min(most, node - size);
    let earliest = (free[node] = times[visit] + durations[visit]);
    for (; node > 1; node >>= 1) {
      const other = free[node ^ 1];
      if (other < earliest) earliest = other;
      if (free[node >> 1] === earliest) break;
      free[node >> 1] = earliest;
    }
  }
  return taken;
}

/** Runs the visits through a roster, event by event. Each draws its patience whether or not it waits, so that runs stay in step. */
export function replayThrough({ times, offsets, durations, isReturn }: Visits, rules: Rules, roster: Roster): Replayed {
  const [calendar, random] = [emptyCalendar(), new Random(1)];
  const isWaiting = new Uint8Array(times.length);
  const lines = [0, 1].map(() => ({ visits: [] as number[], head: 0, length: 0 }));
  let [busy, served, inTime, servers, reserved] = [0, 0, 0, 0, 0];
  let [interval, intervalEnd, offset] = [0, 0, offsets[0]];

  const mayStart = (user: number): boolean => busy < servers - (user ? 0 : reserved);
  function start(visit: number, now: number): void {
    busy++;
    served++;
    if (now - times[visit] <= rules.answerWithin + SAME_MOMENT) inTime++;
    schedule(calendar, now + durations[visit], ENDS);
  }
  function leaveLine(visit: number): void {
    isWaiting[visit] = 0;
    lines[isReturn[visit]].length--;
  }
  /** With no servers, all who wait hang up. */
  function admit(now: number): void {
    for (let user = 1; user >= 0; user--) {
      for (const line = lines[user]; line.length && (mayStart(user) || !servers);) {
        const visit = line.visits[line.head++];
        if (!isWaiting[visit]) continue;
        leaveLine(visit);
        if (servers) start(visit, now);
      }
    }
  }
  function enter(next: number): void {
    const index = (((interval = next) % roster.servers.length) + roster.servers.length) % roster.servers.length;
    [servers, reserved] = [roster.servers[index], rules.reserved + roster.reserved[index]];
    intervalEnd = (interval + 1) * roster.seconds - sinceFirstMonday(offset);
  }
  function advanceTo(time: number): void {
    for (let now; (now = Math.min(calendar.times[0], intervalEnd)) <= time + SAME_MOMENT; admit(now)) {
      if (now === intervalEnd) enter(interval + 1);
      else {
        const event = takeEarliest(calendar);
        if (event === ENDS) busy--;
        else if (isWaiting[event]) leaveLine(event);
      }
    }
  }

  enter(Math.floor(sinceFirstMonday(times[0] + offset) / roster.seconds));
  for (let visit = 0; visit < times.length; visit++) {
    const [now, user, luck] = [times[visit], isReturn[visit], random.uniform()];
    offset = offsets[visit];
    advanceTo(now);
    if (mayStart(user)) start(visit, now);
    else if (servers && lines[user].length < rules.places[user]) {
      lines[user].visits.push(visit);
      lines[user].length++;
      isWaiting[visit] = 1;
      if (rules.patience[user] < Infinity) schedule(calendar, now - rules.patience[user] * Math.log(luck), visit);
    }
  }
  advanceTo(times[times.length - 1] + WEEK);
  return { loss: 1 - served / times.length, ...(hasRoomToWait(rules) && { serviceLevel: inTime / times.length }) };
}

export const isPlain = (rules: Rules): boolean => !hasRoomToWait(rules) && !rules.reserved;

/** What any fixed number of servers up to `most` makes of the visits. */
export function replayerOf(visits: Visits, rules: Rules, most: number = LIMITS.servers): (servers: number) => Replayed {
  if (isPlain(rules)) {
    const lost = new Float64Array(most + 1);
    const taken = firstFreeServers(visits, most);
    for (let visit = 0; visit < taken.length; visit++) lost[taken[visit]]++;
    for (let servers = most - 1; servers >= 0; servers--) lost[servers] += lost[servers + 1];
    return (servers) => ({ loss: lost[Math.min(most, servers)] / (taken.length || 1) });
  }
  const known: Replayed[] = [];
  return (servers) =>
    (known[servers] ??= replayThrough(visits, rules, { servers: [servers], reserved: [0], seconds: WEEK }));
}
