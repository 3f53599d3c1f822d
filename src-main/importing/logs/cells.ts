import { DAY, HOUR, UNIT_SECONDS } from '../../../src-shared/time';
import { plainWords, unitOfWord } from './headers';
import { StampParser } from './stamps';

export type DecimalMark = '.' | ',';

/** No date, number or duration is longer. The bound keeps the patterns fast on any input. */
const LONGEST_VALUE = 100;

const MISSING =
  /^(?:|n\.?\/?a\.?|na[nt]|<na>|null|\(null\)|none|nil|missing|undefined|unknown|k\.? ?a\.?|\\n|#[a-z/0]+[!?]|#n\/?[avd]|[-–—.?]+)$/i;

export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

const PLAIN_NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const COMMA_NUMBER = /^[+-]?\d*,\d+(?:e[+-]?\d+)?$/i;
const GROUPED_NUMBER = /^[+-]?[1-9]\d{0,2}([.,\s'’])(?:\d{2,3}\1)*\d{3}(?:(?!\1)([.,])(\d+))?$/;
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** `mark` settles only what could be read either way, such as 1,234. NaN if the text is no number. */
export function parseNumber(text: string, mark: DecimalMark): number {
  if (text.length > LONGEST_VALUE) return NaN;
  if (text[0] === '−') text = `-${text.slice(1)}`;
  if (text.at(-4) === (mark === '.' ? ',' : '.') && EITHER_WAY.test(text)) return Number(text.replace(/[.,]/, ''));
  let value = NaN;
  if (PLAIN_NUMBER.test(text)) value = Number(text);
  else if (COMMA_NUMBER.test(text)) value = Number(text.replace(',', '.'));
  else {
    const grouped = GROUPED_NUMBER.exec(text);
    if (grouped) value = Number(text.replaceAll(grouped[1], '').replace(',', '.'));
  }
  return Number.isFinite(value) ? value : NaN;
}

/** The decimal mark that a number shows, if it does. */
export function markOf(text: string): DecimalMark | 'either' | null {
  let last = text.length - 1;
  while (last >= 0 && text[last] !== '.' && text[last] !== ',') last--;
  if (last < 0) return null;
  if (EITHER_WAY.test(text)) return 'either';
  const repeated = text.indexOf(text[last]) < last;
  return (text[last] === '.') === repeated ? ',' : '.';
}

const CLOCK_SPAN = /^(?:(\d+)(?:\s*days?,?\s*|\s*d\s*|[.:+ -]))??(\d+):([0-5]?\d):([0-5]?\d(?:[.,]\d+)?)$/i;
const TWO_PARTS = /^(-?)(\d*):([0-5]\d(?:[.,]\d+)?)$/;
const ISO_SPAN = /^P(?:([\d.,]+)D)?(?:T(?:([\d.,]+)H)?(?:([\d.,]+)M)?(?:([\d.,]+)S)?)?$/;
const WORDED_PART = /(\d+(?:[.,]\d+)*)\s*(\p{L}+)\.?(?:,?\s*(?:and\s+)?)/uy;

const decimal = (text = '0'): number => Number(text.replace(',', '.'));

/** 3:30 as 3.5, of a unit that the text does not tell. */
export function parseTwoParts(text: string): number {
  const parts = text.length > LONGEST_VALUE ? null : TWO_PARTS.exec(text);
  return parts ? (parts[1] ? -1 : 1) * (Number(parts[2]) + decimal(parts[3]) / 60) : NaN;
}

function parseWordedSpan(text: string): number {
  let [seconds, size] = [0, 0];
  for (WORDED_PART.lastIndex = 0; WORDED_PART.lastIndex < text.length;) {
    const rest = text.slice(WORDED_PART.lastIndex);
    const part = WORDED_PART.exec(text);
    // In 1h30, the last part goes without its unit.
    if (!part)
      return (size === HOUR || size === 60) && /^[0-5]\d$/.test(rest) ? seconds + (Number(rest) * size) / 60 : NaN;
    const unit = unitOfWord(part[2]) ?? unitOfWord(plainWords(part[2]));
    if (!unit) return NaN;
    size = UNIT_SECONDS[unit];
    const isThousands = (unit === 's' || unit === 'ms') && part[1].at(-4) === ',';
    seconds += size * parseNumber(part[1], isThousands || !part[1].includes(',') ? '.' : ',');
  }
  return size ? seconds : NaN;
}

/** The seconds in a duration that carries its own units: 26:03:04, 1-02:03:04, 1 days 02:03:04, PT5M or 1h 5m. */
export function parseSpan(text: string): number {
  if (text.length > LONGEST_VALUE) return NaN;
  if (text[0] === '-' && text[1] !== '-') return -parseSpan(text.slice(1).replace('+', ''));
  const parts = CLOCK_SPAN.exec(text) ?? (text.length > 2 ? ISO_SPAN.exec(text) : null);
  if (!parts) return parseWordedSpan(text);
  return DAY * decimal(parts[1]) + HOUR * decimal(parts[2]) + 60 * decimal(parts[3]) + decimal(parts[4]);
}

/** A `clock` may be a time of day or a duration, and a `span` only a duration. */
export type CellKind = 'missing' | 'text' | 'number' | 'date' | 'stamp' | 'clock' | 'span';

export function kindOf(text: string, stamps = new StampParser()): CellKind {
  if (isMissing(text)) return 'missing';
  if (text.length > LONGEST_VALUE || !/\d/.test(text)) return 'text';
  if (!Number.isNaN(parseNumber(text, '.'))) return 'number';
  if (stamps.parse(text)) return stamps.date < 0 ? 'clock' : Number.isNaN(stamps.clock) ? 'date' : 'stamp';
  return Number.isNaN(parseSpan(text)) && Number.isNaN(parseTwoParts(text)) ? 'text' : 'span';
}

export function isValue(kind: CellKind): boolean {
  return kind !== 'missing' && kind !== 'text';
}

/** Whether it could be a count or a duration. */
export function isAmount(kind: CellKind): boolean {
  return kind === 'number' || kind === 'clock' || kind === 'span';
}
