import { naturalUnit } from '../input/typed-numbers';
import { arrivalRate } from '../laws/arrival-process';
import { meanOf } from '../laws/matrix';
import { phaseTypeMoments } from '../laws/phase-type';
import { canOverload, isEndless } from '../scenario/parts';
import { peakLoad } from '../scenario/peak-load';
import type { CheckedScenario } from '../scenario/scenario';
import { averaged, mostServers, periodsOf } from '../scenario/schedule';
import { returnChances, unblockedFigures } from '../scenario/unblocked';
import { SECONDS_IN, TIME_UNITS, type TimeUnit } from '../time';
import { formatNumber, listInWords, plural } from './format';
import { worded } from './trade';

/** Loads for each server. The smallest slip of units is a factor of 24, which takes a usual load well outside these. */
const PLAUSIBLE = { least: 0.05, most: 2 };
/** Another unit is suggested only if it gives a load in here. */
const USUAL = { least: 0.2, most: 1.5 };
/** A load this near to the number of servers fills them. */
const FULL = 0.9999;

type LawPath = 'arrivals' | 'newUsers.service' | 'returningUsers.service';

/** The figure of the law at `path` would make sense in `unit`. */
export interface Slip {
  path: LawPath;
  unit: TimeUnit;
  /** "270 seconds, not 270 minutes" */
  text: string;
}

export interface OddLoad {
  summary: string;
  /** Each entry would mend the load by itself. The likeliest comes first. */
  remedies: Slip[][];
}

const NAMES: Record<LawPath, string> = {
  arrivals: 'new users',
  'newUsers.service': 'the mean service time',
  'returningUsers.service': 'the mean service time of return visits',
};

/** Null for a plausible load. `typedIn` has the units that the planner used, where they are known, and the arrival rate was typed `visitsEach` times as large. */
export function findOddLoad(
  { scenario, model: given }: CheckedScenario,
  typedIn: Partial<Record<LawPath, TimeUnit>> = {},
  visitsEach = 1,
): OddLoad | null {
  const { timeUnit, schedule } = scenario;
  const model = { ...averaged(given), servers: mostServers(given) };
  const figures: Record<LawPath, number> = {
    arrivals: arrivalRate(model.arrivals),
    'newUsers.service': phaseTypeMoments(model.newUsers.service).mean,
    'returningUsers.service': phaseTypeMoments(model.returningUsers.service).mean,
  };
  const { first, visits } = returnChances(model);
  // Users who return for ever fill any number of servers by design, so only their first return counts, and none is idle.
  const isForEver = !Number.isFinite(visits);
  const counted = isForEver ? { ...given, returningUsers: { ...given.returningUsers, returnProbability: 0 } } : given;
  const peakOverMean = schedule ? peakLoad(counted) / unblockedFigures(counted).load : 1;
  const shareOf = (of: typeof figures): number =>
    (peakOverMean *
      of.arrivals *
      (of['newUsers.service'] + (isForEver ? first : visits) * of['returningUsers.service'])) /
    model.servers;
  const share = shareOf(figures);
  if (share <= PLAUSIBLE.most && (isForEver || share >= PLAUSIBLE.least)) return null;

  /** The figure as it was probably typed, and what it would be in the unit `steps` larger. */
  function reread(path: LawPath, steps: number): (Slip & { value: number }) | undefined {
    const [value, isRate] = [figures[path], path === 'arrivals'];
    const typed = typedIn[path] ?? (isRate || value >= 1 ? timeUnit : naturalUnit(value * SECONDS_IN[timeUnit]));
    const unit: TimeUnit | undefined = TIME_UNITS[TIME_UNITS.indexOf(typed) + steps];
    if (!unit) return undefined;
    const size = (each: TimeUnit): number => (SECONDS_IN[each] / SECONDS_IN[timeUnit]) ** (isRate ? -1 : 1);
    const number = Number((((isRate ? visitsEach : 1) * value) / size(typed)).toPrecision(4));
    const shown = (each: TimeUnit): string => (isRate ? `${formatNumber(number)} per ${each}` : plural(number, each));
    return { path, unit, text: `${shown(unit)}, not ${shown(typed)}`, value: (value / size(typed)) * size(unit) };
  }
  // Shrinking one kind of visit to nothing mends many an overload, and is never what was meant.
  const imbalance = (of: typeof figures): number =>
    visits ? Math.abs(Math.log(of['newUsers.service'] / of['returningUsers.service'])) : 0;
  const isUsual = (of: typeof figures): boolean =>
    shareOf(of) >= USUAL.least && shareOf(of) <= USUAL.most && imbalance(of) < imbalance(figures) + 1;
  function remedy(...paths: LawPath[]): Slip[][] {
    const tries = [-1, 1, -2, 2].map((steps) => {
      const slips = paths.flatMap((path) => reread(path, steps) ?? []);
      return { slips, mended: { ...figures, ...Object.fromEntries(slips.map(({ path, value }) => [path, value])) } };
    });
    const found = tries.find(({ mended }) => isUsual(mended));
    return found ? [found.slips] : [];
  }
  const either = [...remedy('newUsers.service'), ...remedy('returningUsers.service')];
  const services = either.length || !visits ? either : remedy('newUsers.service', 'returningUsers.service');
  const load = `${isForEver ? 'at least ' : ''}${plural(Number((share * model.servers).toPrecision(2)), 'server')}`;
  const summary = `This looks ${share > 1 ? 'overloaded' : 'nearly idle'}: serving every user would keep ${load} busy${schedule ? ' at the peak' : ''}, and you have ${schedule?.servers ? 'at most ' : ''}${formatNumber(model.servers)}.`;
  // Users by interval have no unit to slip in, and service times by part of the day are not typed.
  const remedies = [...(schedule?.service ? [] : services), ...(schedule ? [] : remedy('arrivals'))];
  return { summary: worded(summary, scenario), remedies };
}

/** What to tell a planner whose scenario is overloaded or nearly idle, which is usually a slip of units. Null otherwise. */
export function describeOddLoad(checked: CheckedScenario): string | null {
  const odd = findOddLoad(checked);
  if (!odd) return null;
  const questions = odd.remedies.map((slips, index) => {
    const changes = listInWords(
      slips.map(({ path, text }) => `${NAMES[path]} be ${text}`),
      'and',
    );
    return `${index ? 'Or should' : 'Should'} ${changes}?`;
  });
  const returns = returnChances(checked.model).visits > 0 ? ', how often users come back' : '';
  const advice = questions.join(' ') || `Check the arrivals, the service times${returns} and the number of servers.`;
  return `${odd.summary} ${worded(advice, checked.scenario)}`;
}

/** A warning where new users never give up and the load fills the servers. Null otherwise. The solver has the last word. */
export function describeOverload({ scenario, model: given }: CheckedScenario): string | null {
  // A line that builds up at the peak is worked off later, so only the averages decide whether it grows for ever.
  const model = { ...averaged(given), servers: meanOf(periodsOf(given).map(({ servers }) => servers)) };
  const { load } = unblockedFigures(model);
  const fills = (busy: number): boolean => busy >= FULL * model.servers;
  if (!canOverload(given) || !fills(load)) return null;
  // Returning users who are lost take their load with them, which may leave room.
  const { waiting, giveUpProbability, impatienceRate } = model.returningUsers;
  const allStay = isEndless(waiting) || (!giveUpProbability && !impatienceRate);
  const isSure = allStay || fills(arrivalRate(model.arrivals) * phaseTypeMoments(model.newUsers.service).mean);
  const [what, remedy] = isEndless(model.newUsers.waiting)
    ? ['The line', 'Give it a patience or a number of places']
    : ['The number who try again', 'Lower the share who try again'];
  const busy = Number.isFinite(load) ? plural(Number(load.toPrecision(4)), 'server') : 'any number of servers';
  return worded(
    `${what} ${isSure ? 'would' : 'may'} grow without end: no new user gives up, serving all would keep ${busy} busy${given.schedule ? ' on average' : ''}, ` +
      `and you have ${formatNumber(model.servers)}. ${remedy}, or save, and Capacity finds how many servers you need.`,
    scenario,
  );
}
