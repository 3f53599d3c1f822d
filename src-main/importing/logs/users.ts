import { quote } from '../../../src-shared/words/format';
import { isMissing } from './cells';
import { ask, type Findings } from './findings';

const NOBODY =
  /^(?:0+|-1|unknown|unk|anon(?:ym\p{L}*|im[oa]|iem)?|guest|gast|withheld|restricted|private|blocked|unavailable|unbekannt|inconnu|desconocido|desconhecido|sconosciuto|onbekend|ukjent|ukendt|okänd|nieznany)$/iu;
const ROUNDED_NUMBER = /^\d[.,]\d+E\+\d+$/;

/** Numbers the users of `rows` from 0, in the order of `order`, with −1 where a placeholder stands. */
export function readUsers(findings: Findings, rows: Int32Array, order: Int32Array, column: number): Int32Array {
  const numbers = new Map<string, number>();
  const placeholders: string[] = [];
  const name = findings.nameOf([column]);
  // The text is read in its own order, which is far kinder to the processor's cache.
  const inFile = rows.map((row) => {
    const text = findings.table.grid.cell(row, column);
    let user = numbers.get(text);
    if (user !== undefined) return user;
    user = isMissing(text) || NOBODY.test(text) ? -1 : numbers.size;
    numbers.set(text, user);
    if (user < 0 && text) placeholders.push(text);
    if (ROUNDED_NUMBER.test(text))
      findings.warn(`A spreadsheet has rounded long numbers in ${name}, so different users may look the same.`);
    return user;
  });
  const renumbered = new Int32Array(numbers.size).fill(-1);
  const unknown: number[] = [];
  let known = 0;
  const users = order.map((place) => {
    const user = inFile[place];
    if (user >= 0) return renumbered[user] < 0 ? (renumbered[user] = known++) : renumbered[user];
    unknown.push(rows[place]);
    return -1;
  });
  if (!known) ask('user', `${name} identifies no user in any row. Choose another column.`);
  const instead = placeholders.length ? `, or a placeholder such as ${quote(placeholders[0])}` : '';
  findings.warnOfRows(unknown, `no user in ${name}${instead}`, 'Their user is taken as unknown.');
  return users;
}
