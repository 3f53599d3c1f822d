import type { LogSummary, ServedOnly } from '../logs/fits';
import { USUAL_GIVE_UP } from '../scenario/from-fit';
import { HOUR } from '../time';
import { formatNumber, formatPercent, plural } from './format';

/** Ends the warning of a ceiling. The command line names its options instead. */
export const SERVED_ONLY_OFFER = 'If so, demand is understated: have it estimated in the Fit step.';

export const askOfCeiling = (ceiling: number): string =>
  `The log keeps reaching ${plural(ceiling, 'server')} in use, and never more. Were users turned away then, and left out of it?`;

export function describeServedOnly(
  { servers, observedRate, estimatedRate, shareTurnedAway }: ServedOnly,
  { returns, giveUpProbability }: LogSummary,
): string {
  const [seen, real] = [observedRate, estimatedRate].map((rate) => formatNumber(rate * HOUR, 3));
  const demand =
    `The log shows ${seen} ${returns ? 'first visits' : 'visits'} an hour. Real demand is estimated at ${real} an hour: ` +
    `about ${formatPercent(shareTurnedAway, 2)} found all ${plural(servers, 'server')} in use and were turned away.`;
  if (!returns?.retryRate) return demand;
  const share = formatPercent(giveUpProbability ?? USUAL_GIVE_UP, 2);
  return `${demand} Returns are corrected for ${share} giving up at such a time${giveUpProbability === null ? ', which is a guess' : ''}.`;
}
