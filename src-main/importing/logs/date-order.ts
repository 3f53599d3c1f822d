import { formatDay } from '../../../src-shared/logs/dates';
import type { DateOrder } from '../../../src-shared/logs/reading';
import { quote } from '../../../src-shared/words/format';
import type { WrittenDate } from './dates';
import { ask, type Findings } from './findings';
import { meaningsOf } from './headers';
import { best } from './tally';
import type { WrittenTimes } from './time-column';

const ORDERS: DateOrder[] = ['day-first', 'month-first', 'year-first'];

/** A date whose order is open, with the number of rows that have it and the place of the first among them. */
interface Witness extends WrittenDate {
  count: number;
  first: number;
}

type Dated = Pick<WrittenTimes, 'dates' | 'dateIndices'>;

function witnessesOf(columns: Dated[]): Witness[] {
  return columns.flatMap(({ dates, dateIndices }) => {
    const witnesses = dates.map((date) => ({ ...date, count: 0, first: 0 }));
    dateIndices.forEach((index, i) => index >= 0 && witnesses[index].count++ === 0 && (witnesses[index].first = i));
    return witnesses.filter(({ form, count }) => form !== 'certain' && count > 0);
  });
}

const allows = (date: WrittenDate, order: DateOrder): boolean => !Number.isNaN(date.days[order]);
const rowsOf = (witnesses: Witness[]): number => witnesses.reduce((sum, { count }) => sum + count, 0);

function spanOf(witnesses: Witness[], order: DateOrder): number {
  const days = Float64Array.from(
    witnesses.filter((date) => allows(date, order)),
    (date) => date.days[order],
  ).sort();
  return days[days.length - 1] - days[0];
}

/** The orders that read the most rows. Taking days for two-digit years scatters a log over decades, which tells too. */
function possibleOrders(witnesses: Witness[]): DateOrder[] {
  const readable = (order: DateOrder): number => rowsOf(witnesses.filter((date) => allows(date, order)));
  const most = Math.max(...ORDERS.map(readable));
  const yearLast = best(ORDERS.slice(0, 2), readable);
  if (readable('year-first') < 0.9 * most) return yearLast;
  if (readable(yearLast[0]) < 0.9 * most) return ['year-first'];
  const [first, last] = [spanOf(witnesses, 'year-first'), Math.min(...yearLast.map((o) => spanOf(witnesses, o)))];
  if (last > 4 * first) return ['year-first'];
  if (first > 4 * last) return yearLast;
  if (witnesses[0].form === 'compact') return ['year-first'];
  return witnesses[0].text.includes('-') ? [...yearLast, 'year-first'] : yearLast;
}

/** Good enough to compare the columns of a sample. */
export function likeliestOrder(columns: Dated[]): DateOrder {
  const witnesses = witnessesOf(columns);
  if (!witnesses.length) return 'year-first';
  return best(possibleOrders(witnesses), (order) => -spanOf(witnesses, order) || 0)[0];
}

/** The order of day, month and year in these columns, or null if no date in them depends on it. */
export function decideOrder(findings: Findings, rows: Int32Array, columns: WrittenTimes[]): DateOrder | null {
  const witnesses = witnessesOf(columns);
  if (!witnesses.length) return null;
  const place = ({ text, first }: Witness): string =>
    `${quote(text)} on line ${findings.table.grid.lines[rows[first]]}`;
  const name = findings.nameOf(columns[0].columns);
  const orders = possibleOrders(witnesses);
  const given = findings.options.dateOrder;
  if (given) {
    const against = witnesses.filter((date) => !allows(date, given));
    if (rowsOf(against) <= 0.2 * rowsOf(witnesses)) return given;
    if (witnesses[0].form === 'compact' && orders[0] === 'year-first') return 'year-first';
    ask('dateOrder', `The dates in ${name} are not all ${given.replace('-', ' ')}: see ${place(against[0])}.`);
  }
  const [order] = orders;
  if (order !== 'year-first') {
    const only = (a: DateOrder, b: DateOrder): Witness[] =>
      witnesses.filter((date) => allows(date, a) && !allows(date, b));
    const [days, months] = [only('day-first', 'month-first'), only('month-first', 'day-first')];
    if (Math.min(rowsOf(days), rowsOf(months)) > 0.005 * Math.max(rowsOf(days), rowsOf(months))) {
      const both = `${place(days[0])} has the day first, and ${place(months[0])} the month`;
      ask(
        'dateOrder',
        `The dates in ${name} are written in two ways: ${both}. Mend the file, or choose the order to keep.`,
      );
    }
  }
  // Under the heading of a month, the part that is always 1 is the day.
  const isMonthly = (other: DateOrder): boolean =>
    witnesses.every(({ days }) => formatDay(days[other] || 1).endsWith('-01'));
  const monthly = meaningsOf(name).has('month') && orders.find(isMonthly);
  if (monthly) return monthly;
  const disputed = witnesses.find(({ days }) => orders.some((other) => !Object.is(days[other], days[order])));
  if (disputed) {
    const choice = orders.map((other) => `the ${other.replace('-first', '')}`).join(' or ');
    ask('dateOrder', `Does ${choice} come first in ${place(disputed)}? No date in ${name} settles it.`);
  }
  const hasRival = ORDERS.some((other) => other !== order && witnesses.every((date) => allows(date, other)));
  if (hasRival && (order === 'year-first' || spanOf(witnesses, order) === 0) && orders.length === 1) {
    findings.note(`Dates such as ${place(witnesses[0])} are read with the ${order.replace('-', ' ')}.`);
  }
  return order;
}
