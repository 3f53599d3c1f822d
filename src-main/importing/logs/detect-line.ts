import type { LogPreview, RowFilter } from '../../../src-shared/logs/reading';
import { isAmount } from './cells';
import { anyOf, meaningsOf, plainWords } from './headers';
import type { ColumnProfile } from './profiles';
import type { Survey } from './survey';
import { best } from './tally';

const WAIT = anyOf(`wait* asa to_answer speed_of_answer answer_delay wartezeit* wartedauer* attente espera attesa
  wachttijd* wachtduur ventetid* vantetid* kotid odotus* oczekiw*`);
/** Alone, such a header may as well name the queue or count those in it. */
const QUEUE = anyOf('queue* q warteschlange* wachtrij* cola coda fila kolej*');
const NO_TIME = anyOf('position pos place size depth length users calls callers customers people');
const NEGATION = anyOf('not no non nicht after agent');
const YES = /^(?:1|y|yes|true|t|x|j|ja|wahr|oui|vrai|si|sim|tak|kylla)$/;

/** A column of spans that is named for waiting. */
export function detectWait({ columns, moments }: Survey): ColumnProfile | null {
  const merit = ({ name, kind, index, meanings, unit }: ColumnProfile): number => {
    const words = plainWords(name);
    const isOther = (['id', 'category', 'start', 'end'] as const).some((meaning) => meanings.has(meaning));
    const isSpan = kind !== 'number' || unit !== null || meanings.has('time') || meanings.has('duration');
    if (!isAmount(kind) || moments.some(({ label }) => label.index === index)) return 0;
    // The "to" of "seconds to answer" reads as an end, and the "in" of "seconds in queue" as a start.
    if (isOther && !/\b(?:to answer|in)\b/.test(words)) return 0;
    if (!isSpan && (NO_TIME.test(words) || meanings.has('count'))) return 0;
    return WAIT.test(words) ? 2 : Number(QUEUE.test(words) && isSpan);
  };
  return best(columns.filter(merit), merit)[0] ?? null;
}

/** The values of one column that say "hung up", or "yes" under a header that does. */
export function detectHungUp({ columns, values }: LogPreview): RowFilter[] {
  const saysSo = (text: string): boolean => meaningsOf(text).has('hungUp') && !NEGATION.test(plainWords(text));
  const found = columns.map((column, index) => {
    const isFlag = saysSo(column) && values[index].length === 2;
    const marks = values[index].filter((value) => saysSo(value) || (isFlag && YES.test(plainWords(value))));
    return marks.length < values[index].length ? marks.map((value) => ({ column, value })) : [];
  });
  return found.find(({ length }) => length) ?? [];
}
