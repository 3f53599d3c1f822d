import { refuse } from '../errors';
import { HOUR, SECONDS_IN, TIME_UNITS, type TimeUnit } from '../time';
import { formatNumber, quote } from '../words/format';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const COULD_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/[\u2212\u2013]/g, '-')
    .trim();

/**
 * A number as people type it: with a decimal point or comma, and perhaps grouped thousands. "1,200" could mean either,
 * so it is refused. So is "1.200" for someone whose `decimalMark` is the comma.
 */
export function parseTypedNumber(typed: string, decimalMark: '.' | ',' = '.'): number {
  const text = tidy(typed).replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '');
  if (COULD_BE_THOUSANDS.test(text) && !text.includes(decimalMark)) {
    const [whole, rest] = text.split(/[.,]/);
    refuse(
      '',
      `${quote(typed.trim())} could be ${whole}${rest} or ${whole}${decimalMark}${rest}. Type the one that you mean.`,
    );
  }
  const grouped = /^([+-]?\d{1,3}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/.exec(text);
  const plain =
    grouped && !COULD_BE_THOUSANDS.test(text) && !/^[+-]?0/.test(text)
      ? `${grouped[1].replace(/[.,]/g, '')}.${grouped[3] ?? ''}`
      : text.replace(',', '.');
  if (!DECIMAL.test(plain) || !Number.isFinite(Number(plain)))
    refuse('', `${quote(typed.trim())} is not a number. Type one such as 12 or 0${decimalMark}5.`);
  return Number(plain);
}

/** How an accepted "1.200" was read, for someone whose habit is not the system's. Empty where there is no doubt. */
export function explainDecimalMark(typed: string): string {
  const text = tidy(typed);
  return COULD_BE_THOUSANDS.test(text) ? `Read as a decimal, not as ${text.replace(/[.,]/, '')}.` : '';
}

/** A duration in `unit`. "3:30" is minutes and seconds, or hours and minutes where the unit is an hour or more. */
export function parseTypedDuration(typed: string, unit: TimeUnit, decimalMark: '.' | ',' = '.'): number {
  if (!tidy(typed).includes(':')) return parseTypedNumber(typed, decimalMark);
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(tidy(typed));
  if (!clock) refuse('', `${quote(typed.trim())} is not a duration. Type one such as 3:30 or 3${decimalMark}5.`);
  const leading = clock[3] !== undefined || SECONDS_IN[unit] >= HOUR ? HOUR : 60;
  return (leading * (Number(clock[1]) + Number(clock[2]) / 60) + Number(clock[3] ?? 0)) / SECONDS_IN[unit];
}

/** Numbers between spaces, semicolons, or commas that are followed by a space. */
export function parseTypedList(typed: string, decimalMark: '.' | ',' = '.'): number[] {
  const items = tidy(typed)
    .replace(/^[[(]|[\])]$/g, '')
    .split(/\s*;\s*|,?\s+/)
    .filter(Boolean);
  return items.map((item) => parseTypedNumber(item, decimalMark));
}

/** The unit in which this duration reads best. */
export function naturalUnit(seconds: number): TimeUnit {
  return TIME_UNITS.findLast((unit) => seconds >= SECONDS_IN[unit] * (unit === 'day' ? 1.5 : 0.9999)) ?? 'second';
}

export function formatDuration(value: number, unit: TimeUnit, digits = 3): string {
  const seconds = value * SECONDS_IN[unit];
  const natural = naturalUnit(seconds);
  const text = formatNumber(seconds / SECONDS_IN[natural], digits);
  return `${text} ${natural}${text === '1' ? '' : 's'}`;
}

/** The cells of a block copied from a spreadsheet or a script, with decimal points. Null if it is a single cell. */
export function splitPastedBlock(pasted: string): string[][] | null {
  const text = tidy(pasted)
    .replace(/^[\w.]+\s*(=|<-)\s*/, '')
    .replace(/;$/, '');
  const isScript = /[[{]/.test(text);
  const lines = (isScript ? text.replace(/[\]};]/g, '\n').replace(/[[{]/g, '') : text).split(/[\r\n]+/);
  // Outside a script, a comma between digits is a decimal mark if something else parts the cells.
  const hasDecimalCommas = !isScript && !text.includes('.') && /[\t;]|\d +[-\d]/.test(text);
  const rows = lines
    .map((line) => (hasDecimalCommas ? line.replaceAll(',', '.') : line).replace(/^[\s,]*,|,\s*$/g, ''))
    .filter((line) => line.trim())
    // An empty spreadsheet cell is a zero, and must not shift its neighbours.
    .map((line) =>
      (!isScript && /[\t;]/.test(line) ? line.split(/[\t;]/) : line.trim().split(/\s*,\s*|\s+/)).map(
        (cell) => cell.trim() || '0',
      ),
    );
  return rows.flat().length > 1 ? rows : null;
}
