import type { DateOrder } from '../../../src-shared/logs/reading';
import { DAY } from '../../../src-shared/time';
import { plainWords } from './headers';

/** A date as it is written, before the column has settled the order of its parts. */
export interface WrittenDate {
  text: string;
  /** Days since 1970 in each order that the form allows. NaN where that makes no date. */
  days: Record<DateOrder, number>;
  /** `certain` reads the same in any order, and `compact` is six digits. */
  form: 'certain' | 'parted' | 'compact';
}

const MONTHS = [
  'january januar janvier enero gennaio januari janeiro janner styczen stycznia tammikuuta января январь',
  'february februar fevrier febrero febbraio februari fevereiro luty lutego helmikuuta февраля февраль',
  'march marz maerz mrz mars marzo maart mrt marts marco marzec marca maaliskuuta марта',
  'april avril abril aprile kwiecien kwietnia huhtikuuta апреля апрель',
  'may mai mayo maggio mei maj maio maja toukokuuta мая маи',
  'june juni juin junio giugno junho czerwiec czerwca kesakuuta июня июнь',
  'july juli juillet julio luglio julho lipiec lipca heinakuuta июля июль',
  'august aout agosto augustus augusti sierpien sierpnia elokuuta августа',
  'september septembre septiembre settembre setembro wrzesien wrzesnia syyskuuta сентября сентябрь',
  'october oktober octobre octubre ottobre outubro pazdziernik pazdziernika lokakuuta октября октябрь',
  'november novembre noviembre novembro listopada marraskuuta ноября ноябрь',
  'december dezember decembre diciembre dicembre desember dezembro grudzien grudnia joulukuuta декабря декабрь',
].map((names) => names.split(' '));

/** From Monday, in one language after another. */
const WEEKDAYS =
  `monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag sonntag
  lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves viernes sabado domingo
  lunedi martedi mercoledi giovedi venerdi sabato domenica maandag dinsdag woensdag donderdag vrijdag zaterdag zondag
  mandag tirsdag onsdag torsdag fredag lordag sondag mandag tisdag onsdag torsdag fredag lordag sondag
  poniedzialek wtorek sroda czwartek piatek sobota niedziela segunda terca quarta quinta sexta sabado domingo`.split(
    /\s+/,
  );

/** Those, and the small words that stand between the parts of a date. */
const FILLERS = [
  ...WEEKDAYS,
  ...'feira st nd rd th er of at the um del den las alle om as kl klo uhr г 年 月 日 년 월 일'.split(' '),
];

/** From 0 for Monday, or NaN for no weekday. */
export function weekdayOf(text: string): number {
  const word = plainWords(text).replace(/ feira$/, '');
  const place = word.length < 2 ? -1 : WEEKDAYS.findIndex((name) => name.startsWith(word));
  return place < 0 ? NaN : place % 7;
}

/** From 1, or 0 for no month. The French "jui" could be either of two. */
export function monthOf(word: string): number {
  if (word.length < 3 || word === 'jui') return 0;
  return MONTHS.findIndex((names) => names.some((name) => name.startsWith(word))) + 1;
}

function dayNumber(yearText: string, month: number, day: number): number {
  if (yearText.length !== 2 && yearText.length !== 4) return NaN;
  // As in POSIX, 69 to 99 are years of the last century.
  const year = Number(yearText) + (yearText.length === 4 ? 0 : Number(yearText) < 69 ? 2000 : 1900);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / (1000 * DAY) : NaN;
}

function certainDate(text: string, day: number): WrittenDate | null {
  if (Number.isNaN(day)) return null;
  return { text, form: 'certain', days: { 'day-first': day, 'month-first': day, 'year-first': day } };
}

export function parseDate(text: string): WrittenDate | null {
  const tokens: string[] = plainWords(text).match(/\d+|\p{L}+/gu) ?? [];
  let numbers = tokens.filter((token) => /\d/.test(token));
  const words = tokens.filter((token) => !/\d/.test(token));
  // The last one, since "mar" before a date is a Tuesday in three languages.
  const monthWord = numbers.length === 2 ? words.findLast(monthOf) : undefined;
  if (!words.every((word) => word === monthWord || FILLERS.some((filler) => filler.startsWith(word)))) return null;
  if (monthWord) {
    const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
    return certainDate(text, dayNumber(year, monthOf(monthWord), Number(day)));
  }
  const compact = numbers.length === 1 && /^(\d\d|(?:19|20)\d\d)([01]\d|\d\d(?=\d\d$))(\d\d)$/.exec(numbers[0]);
  if (compact) numbers = compact.slice(1);
  else if (numbers.length === 1 && numbers[0].length === 8) numbers = numbers[0].match(/\d{4}$|\d\d/g) ?? [];
  if (numbers.length !== 3) return null;
  const [a, b, c] = numbers;
  if (a.length === 4) return certainDate(text, dayNumber(a, Number(b), Number(c)));
  const days = {
    'day-first': dayNumber(c, Number(b), Number(a)),
    'month-first': dayNumber(c, Number(a), Number(b)),
    'year-first': c.length > 2 ? NaN : dayNumber(a, Number(b), Number(c)),
  };
  return Object.values(days).every(Number.isNaN) ? null : { text, days, form: compact ? 'compact' : 'parted' };
}
