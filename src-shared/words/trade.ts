import type { Scenario } from '../scenario/scenario';
import { capitalised } from './format';

/** What a trade calls a server, a user and a visit. Each takes a plain s in the plural. */
interface Nouns {
  server: string;
  user: string;
  visit: string;
}

export const TRADES = {
  'call centre': { server: 'agent', user: 'caller', visit: 'call' },
  'charging site': { server: 'charger', user: 'driver', visit: 'charge' },
  'hire fleet': { server: 'vehicle', user: 'customer', visit: 'hire' },
  beds: { server: 'bed', user: 'patient', visit: 'stay' },
  licences: { server: 'licence', user: 'user', visit: 'session' },
  other: { server: 'server', user: 'user', visit: 'visit' },
} satisfies Record<string, Nouns>;

export type Trade = keyof typeof TRADES;
export const TRADE_NAMES = Object.keys(TRADES) as Trade[];

/** All that wording depends on. A scenario will do. */
export type Terms = Pick<Scenario, 'timeUnit' | 'trade' | 'currency'>;

/** Our own text, written with servers, users and visits, in the trade's nouns. Never give it the planner's text, such as a name. */
export function worded(text: string, { trade = 'other' }: Pick<Terms, 'trade'>): string {
  return text.replace(
    /\b(an? )?(server|user|visit)(s?)\b/gi,
    (whole, article: string | undefined, ours: string, ending: string) => {
      const noun = TRADES[trade][ours.toLowerCase() as keyof Nouns];
      const phrase = `${article ? (/^[aeio]/.test(noun) ? 'an ' : 'a ') : ''}${noun}${ending}`;
      return /^[A-Z]/.test(whole) ? capitalised(phrase) : phrase;
    },
  );
}

/** A sign goes before the figure, and a code or a word after it. */
export function withCurrency(figure: string, { currency }: Pick<Terms, 'currency'>): string {
  if (!currency) return figure;
  if (!/\p{Sc}$/u.test(currency)) return `${figure}\u00a0${currency}`;
  return figure.replace(/^[+-]?/, (sign) => sign + currency);
}
