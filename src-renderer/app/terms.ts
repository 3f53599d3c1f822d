import { inject, type InjectionKey } from 'vue';
import { worded, type Terms } from '../../src-shared/words/trade';

/** The terms of the scenario whose results are on screen. The wizard and the library have none. */
export const SHOWN_TERMS: InjectionKey<() => Pick<Terms, 'trade'>> = Symbol('terms');

/** Puts our own text into the trade's nouns. */
export function useSay(): (text: string) => string {
  const terms = inject(SHOWN_TERMS, () => ({}));
  return (text) => worded(text, terms());
}
