import { formatNumber, formatThresholds, listInWords } from './format';
import { worded, type Terms } from './trade';

const SMALL_NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];

export const countInWords = (count: number): string => SMALL_NUMBERS[count] ?? formatNumber(count);

/** The distinct thresholds, each with the number of servers that are reserved from there on. */
export function policySteps(thresholds: readonly number[]): { from: number; reserved: number }[] {
  return thresholds
    .map((from, i) => ({ from, reserved: i + 1 }))
    .filter(({ from, reserved }) => thresholds[reserved] !== from);
}

/** "Hold one server back once 8 users are due to return, and two from 14", without a full stop. */
export function describePolicy(thresholds: readonly number[], terms: Pick<Terms, 'trade'> = {}): string {
  const [first, ...later] = policySteps(thresholds);
  if (!first) return worded('Hold no servers back', terms);
  const users = (count: number): string =>
    `${formatNumber(count)} ${count === 1 ? 'user is' : 'users are'} due to return`;
  const servers = `${countInWords(first.reserved)} ${first.reserved === 1 ? 'server' : 'servers'}`;
  const opening = `Hold ${servers} back ${first.from === 0 ? 'at all times' : `once ${users(first.from)}`}`;
  const rest = later.map(({ from, reserved }, i) =>
    i === 0 && first.from === 0
      ? `${countInWords(reserved)} once ${users(from)}`
      : `${countInWords(reserved)} from ${formatNumber(from)}`,
  );
  return worded(rest.length === 1 ? `${opening}, and ${rest[0]}` : listInWords([opening, ...rest]), terms);
}

/** The same, for the middle of a sentence. */
export const policyClause = (thresholds: readonly number[], terms: Terms): string =>
  describePolicy(thresholds, terms).replace('Hold', 'hold');

/** A policy in a table: a rule that needs no count in words, and any other by its thresholds. */
export const formatRule = (thresholds: readonly number[]): string =>
  thresholds.length && !thresholds.some(Boolean) ? `always ${thresholds.length}` : formatThresholds(thresholds);
