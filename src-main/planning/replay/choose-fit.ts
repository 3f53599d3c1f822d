import { nullIfRefused } from '../../../src-shared/errors';
import type { LogFit, Overturn } from '../../../src-shared/logs/fits';
import type { LoggedVisits } from '../../../src-shared/logs/logged-visits';
import { gapBetween, LOSSES, replayNeeds, Trial, type TrialContext } from './trial';

/** With fewer visits the log's own number is too uncertain to overrule the likelihood. */
const FEWEST_VISITS = 1000;

/** What the planner has left to Holdback. */
interface OpenChoices {
  arePhasesOpen: boolean;
  /** Fits a week in place of steady demand, or the reverse. */
  fitOther?: () => Promise<LogFit>;
}

/** A fit with one of its candidates for the arrivals. */
interface Contender {
  trial: Trial;
  position: number;
  overturned: Overturn[];
}

const isClearlyNearer = (gap: number, than: number): boolean => than > 0 && gap <= than / 2;
const asSuggested = (trial: Trial): Contender => ({ trial, position: trial.arrivals.suggested, overturned: [] });

/** Near enough to tell whether a rival is worth confirming. The estimate of a week can be several servers off, so its gap is confirmed at once. */
async function likelyNeed({ trial, position }: Contender): Promise<number[]> {
  const estimated = await trial.estimated(position);
  return trial.fit.week && gapBetween(trial.replay, estimated) ? (await trial.confirmed(position)).servers : estimated;
}

const likelyGap = async (contender: Contender): Promise<number> =>
  gapBetween(contender.trial.replay, await likelyNeed(contender));

/** The likely gap of each candidate, taking it that the estimate errs alike on all. */
async function gapsByPosition(contender: Contender): Promise<number[]> {
  const { trial, position } = contender;
  const likely = await likelyNeed(contender);
  const all = await Promise.all(trial.arrivals.candidates.map((_, each) => trial.estimated(each)));
  const corrected = all.map((own) => own.map((servers, loss) => servers + likely[loss] - all[position][loss]));
  return corrected.map((own) => gapBetween(trial.replay, own));
}

/** The only place where a choice is overturned, and it goes by confirmed numbers on both sides. */
async function challenge(of: Overturn['of'], holder: Contender, rival: Contender): Promise<Contender> {
  const { replay } = holder.trial;
  const dropped = await holder.trial.confirmed(holder.position);
  const gap = gapBetween(replay, dropped.servers);
  if (!gap) return holder;
  const taken = await rival.trial.confirmed(rival.position);
  return isClearlyNearer(gapBetween(replay, taken.servers), gap)
    ? { ...rival, overturned: [{ of, losses: LOSSES, replay, dropped, taken }, ...rival.overturned] }
    : holder;
}

async function choosePhases(holder: Contender): Promise<Contender> {
  const gap = await likelyGap(holder);
  if (!gap) return holder;
  const gaps = await gapsByPosition(holder);
  const least = Math.min(...gaps);
  if (!isClearlyNearer(least, gap)) return holder;
  return challenge('arrivalPhases', holder, { ...holder, position: gaps.indexOf(least) });
}

async function chooseDemand(
  context: TrialContext,
  holder: Contender,
  { arePhasesOpen, fitOther }: OpenChoices,
): Promise<Contender> {
  const gap = fitOther ? await likelyGap(holder) : 0;
  if (!fitOther || !gap) return holder;
  const rival = asSuggested(new Trial(context, await fitOther(), holder.trial.replay));
  const own = await likelyGap(rival);
  const least = own && arePhasesOpen ? Math.min(...(await gapsByPosition(rival))) : own;
  if (!isClearlyNearer(least, gap)) return holder;
  return challenge('demand', holder, arePhasesOpen ? await choosePhases(rival) : rival);
}

function fitOf({ trial: { fit, name, arrivals }, position, overturned }: Contender): LogFit {
  if (!overturned.length) return fit;
  const law = position === arrivals.suggested ? arrivals : { ...arrivals, suggested: position, isByReplay: true };
  return { ...fit, laws: { ...fit.laws, [name]: law }, overturned };
}

/** Holds the offered fit against the replay of its log, and takes another if that comes clearly nearer. A fit that cannot be made or solved is no rival. */
export async function chooseFit(
  context: TrialContext,
  offered: LogFit,
  visits: LoggedVisits,
  open: OpenChoices,
): Promise<LogFit> {
  const isOpen = open.arePhasesOpen || open.fitOther;
  if (!isOpen || visits.times.length < FEWEST_VISITS || visits.ceiling !== null) return offered;
  const replay = await replayNeeds(context, offered, visits).catch(nullIfRefused);
  if (!replay) return offered;
  let holder = asSuggested(new Trial(context, offered, replay));
  if (open.arePhasesOpen) holder = (await choosePhases(holder).catch(nullIfRefused)) ?? holder;
  return fitOf((await chooseDemand(context, holder, open).catch(nullIfRefused)) ?? holder);
}
