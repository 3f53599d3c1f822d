import { nullIfRefused } from '../../src-shared/errors';
import { meanOf, range } from '../../src-shared/laws/matrix';
import { LIMITS } from '../../src-shared/limits';
import type { LoggedVisits } from '../../src-shared/logs/logged-visits';
import { areClose, type ReplayCheck, type ReplayRequest } from '../../src-shared/logs/replay';
import { parseWindow } from '../../src-shared/logs/window';
import { checkScenario } from '../../src-shared/scenario/check';
import { scenarioFromFit } from '../../src-shared/scenario/from-fit';
import type { CheckedScenario } from '../../src-shared/scenario/scenario';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import { confirmNeed } from '../planning/replay/confirm';
import type { Forecast } from '../planning/replay/forecast';
import { questionOf } from '../planning/replay/question';
import { hasRoomToWait, isPlain } from '../planning/replay/replay';
import { inParts } from '../solver/engines/job-context';
import { erlangFigures } from '../solver/erlang';
import { runFit } from './fit-job';
import type { WorkContext } from './tasks';

/** The visits that all resampled logs may hold together, and the fewest and most of such logs. */
const RESAMPLING = { visits: 1.2e8, fewest: 40, most: 400 };
/** A pass with a line costs about this many plain ones, and the curve takes a dozen. */
const COST_OF_RULES = 25;

type Knot = Forecast['knots'][number];

function middle(values: number[]): [number, number] {
  const [sorted, cut] = [values.toSorted((a, b) => a - b), Math.floor(0.025 * values.length)];
  return [sorted[cut], sorted[values.length - 1 - cut]];
}

/** Between knots, misses fall about geometrically. Null outside them, and where they are overloaded. */
function between(knots: Knot[], servers: number): number | null {
  const above = knots.findIndex((knot) => knot.servers >= servers);
  const [low, high] = [knots[above - Number(knots[above]?.servers > servers)], knots[above]];
  if (!low || !high || low.misses === 1) return null;
  const share = (servers - low.servers) / (high.servers - low.servers) || 0;
  return low.misses ** (1 - share) * high.misses ** share;
}

let lastFile = 0;

/** Fits every other week as the scenario was fitted, but with all visits as one class, and tests that on the weeks between. */
async function testOnUnseen(
  context: WorkContext,
  checked: CheckedScenario,
  request: ReplayRequest,
  visits: LoggedVisits,
  guess: number,
): Promise<ReplayCheck['heldOut']> {
  const { scenario, model } = checked;
  const split = await context.pool.run(
    'splitWeeks',
    { visits, question: questionOf(checked, request), guess },
    { signal: context.signal },
  );
  if (!split) return null;
  const window = scenario.source?.window ? parseWindow(scenario.source.window, 'source.window') : null;
  const options = { time: ['start'], duration: 'seconds', unit: 's' as const, decimalMark: '.' as const };
  const fit = await runFit(context, {
    file: { id: --lastFile, bytes: split.file },
    selection: {
      options,
      window,
      horizon: null,
      demand: model.schedule ? 'week' : 'steady',
      intervalMinutes: model.schedule?.intervalMinutes,
    },
    settings: {
      method: scenario.source?.method ?? 'em',
      arrivalPhases: Math.min(4, model.arrivals.D0.length),
      servicePhases: null,
      servers: null,
    },
    withOverall: false,
  });
  const { answerWithin, newUsers } = inTimeUnit(scenario, 'second');
  const fitted = scenarioFromFit(fit, {}, '');
  const question = questionOf(
    checkScenario({ ...fitted, answerWithin, newUsers: { ...fitted.newUsers, waiting: newUsers.waiting } }),
    request,
  );
  const estimated = await context.pool.run('estimateNeed', { question, guess }, { signal: context.signal });
  const { needed } = await confirmNeed(context, question, { estimated, replay: split.needed });
  return { weeks: split.weeks, replay: split.needed, model: needed, agrees: areClose(split.needed, needed) };
}

/** Holds a scenario against the replay of its own log. */
export function runReplay(
  context: WorkContext,
  checked: CheckedScenario,
  request: ReplayRequest,
  visits: LoggedVisits,
): Promise<ReplayCheck> {
  const question = questionOf(checked, request);
  const { rules, isOfWaits, mostMisses } = question;
  const isQuick = context.solving.method === 'estimate';
  const asMeasure = (misses: number): number => (isOfWaits ? 1 - misses : misses);
  return inParts(context, [1, 1, 2], async ([resampling, confirming, testing]) => {
    const { pool, signal } = resampling;
    const observed = await pool.run('observeLog', { visits, question }, { signal, urgent: true });
    const guess = observed.needed ?? LIMITS.servers;
    const estimated = await pool.run('forecast', { question, guess }, { signal, urgent: true });
    const points = await pool.run(
      'replayCurve',
      { visits, question, shown: [guess, estimated.needed ?? guess] },
      { signal, urgent: true },
    );
    const counts = points.map(({ servers }) => servers);
    const affordable =
      RESAMPLING.visits / visits.times.length / (isPlain(rules) ? 1 : COST_OF_RULES) / (isQuick ? 10 : 1);
    const resamples = Math.max(RESAMPLING.fewest, Math.min(RESAMPLING.most, Math.floor(affordable)));
    const shares = range(2).map((part) => range(resamples).filter((seed) => seed % 2 === part));
    const [parts, confirmed, heldOut] = await Promise.all([
      Promise.all(
        shares.map((seeds) => pool.run('resampleLog', { visits, question, counts, guess, seeds }, { signal })),
      ),
      confirmNeed(confirming, question, { estimated: estimated.needed, replay: observed.needed }),
      // Half of a log may be too little to fit.
      isQuick ? null : testOnUnseen(testing, checked, request, visits, guess).catch(nullIfRefused),
    ]);
    const resampled = parts.flat();
    const [low, high] = middle(resampled.map(({ needed }) => needed));
    const correction = (confirmed.misses ?? NaN) / (between(estimated.knots, confirmed.needed ?? 0) ?? NaN) || 1;
    const erlang = Array.from(
      erlangFigures(observed.load, rules.answerWithin / observed.meanDuration),
      ({ servers, loss, serviceLevel }) => ({
        servers,
        misses: isOfWaits && hasRoomToWait(rules) ? 1 - serviceLevel : loss,
      }),
    );
    const agrees = areClose(observed.needed, confirmed.needed);
    const { inUse } = observed;
    return {
      measure: isOfWaits ? 'serviceLevel' : 'loss',
      target: request.minServiceLevel ?? request.maxLoss,
      curve: points.map((point, index) => {
        const misses = between(estimated.knots, point.servers);
        return {
          ...point,
          band: middle(resampled.map((each) => asMeasure(each.misses[index]))),
          model: misses === null ? null : asMeasure(Math.min(1, correction * misses)),
          erlang: asMeasure(erlang[point.servers - 1].misses),
        };
      }),
      needed: {
        replay: observed.needed,
        range: observed.needed === null ? null : [Math.min(low, guess), Math.max(high, guess)],
        model: confirmed.needed,
        erlang: erlang.find(({ misses }) => misses <= mostMisses)?.servers ?? null,
      },
      method: confirmed.method,
      agrees,
      causes: agrees ? [] : observed.causes,
      present: { ...observed.present, forecast: estimated.present === null ? null : asMeasure(estimated.present) },
      inUse: {
        observed: inUse,
        forecast: inUse.map((_, hour) => meanOf(estimated.inUse.filter((__, index) => index % inUse.length === hour))),
      },
      heldOut,
      visits: visits.times.length,
      drawn: visits.drawn,
      resamples,
      ceiling: visits.ceiling,
    };
  });
}
