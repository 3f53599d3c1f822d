import { InputError, refuse } from '../errors';
import { DAY_NAMES } from '../time';
import { quote } from '../words/format';
import { parseTypedNumber } from './typed-numbers';

/** What a heading says. `day` counts from a Monday, and may lie weeks on. `minute` counts from midnight. */
export interface Label {
  day?: number;
  minute?: number;
}

export interface NumberRules {
  decimalMark: '.' | ',';
  isWhole?: boolean;
}

const CLOCK = String.raw`(\d\d?)(?:[:h]([0-5]\d)(?::[0-5]\d)?|(?=\s*[ap]))\s*(?:([ap])\.?m?\.?)?`;
const LABEL = new RegExp(String.raw`^(?:([a-z]{2,})[.,]?\s*)?(?:${CLOCK}(?:\s*(?:[-–—]|to)\s*${CLOCK})?)?$`);
const CLOSED = /^(?:|[-–—]|closed)$/i;
const IN_THREES = /^[1-9]\d{0,2}([.,])\d{3}$/;

export const isNumeric = (text: string): boolean =>
  /^[-+−]?(?=[.,]?\d)\d*(?:[.,'’\s]\d{3})*(?:[.,]\d*)?(?:e[-+]?\d+)?$/i.test(text);
export const isClosed = (text: string): boolean => CLOSED.test(text);
export const isTotal = (text: string): boolean =>
  /^(?:(?:grand|daily|day|weekly|week) )?(?:totals?|sum|average|avg|mean)\b|\btotal:?$/i.test(text);

/** Reads "Tue", "8:00 AM", "08:00-08:30" or "Mon 08:00". Null for anything else. */
export function readLabel(text: string): Label | null {
  const [whole, name, hours, minutes = '0', half, endHours, , endHalf] = LABEL.exec(text.toLowerCase()) ?? [];
  const day = DAY_NAMES.findIndex((each) => each.toLowerCase().startsWith(name?.replace(/(?<=...)s$/, '') ?? '?'));
  if (!whole || (name && day < 0) || Number(hours) > 24) return null;
  let hour = Number(hours);
  // In "11:30-12:00 PM" the start is still in the morning.
  const isAfternoon = half ? half === 'p' : (endHalf === 'p') !== hour % 12 > Number(endHours) % 12;
  if ((half || endHalf) && hour <= 12) hour = (hour % 12) + (isAfternoon ? 12 : 0);
  return { ...(name && { day }), ...(hours && { minute: 60 * hour + Number(minutes) }) };
}

/** Reads the counts among `cells`. Whether "1,200" has thousands or decimals is judged by the cells around it. */
export function countReader(
  cells: string[],
  { decimalMark, isWhole }: NumberRules,
): (text: string, place: string) => number {
  const numbers = cells.filter(isNumeric);
  const showsDecimals = (mark: string): boolean =>
    numbers.some((text) => text.match(/[.,](?=\d*$)/)?.[0] === mark && !/^[1-9]\d{0,2}([.,]\d{3})+$/.test(text));
  const hasDecimals: Record<string, boolean> = { '.': showsDecimals('.'), ',': showsDecimals(',') };
  const hasHundreds = numbers.some((text) => /^\d{3}(?:[.,]\d\d?)?$/.test(text));
  function parse(text: string): number {
    const mark = IN_THREES.exec(text)?.[1] as NumberRules['decimalMark'] | undefined;
    if (!mark || hasDecimals[mark]) return parseTypedNumber(text, mark ?? decimalMark);
    const other = mark === '.' ? ',' : '.';
    if (hasDecimals[other] || (mark !== decimalMark && (isWhole || hasHundreds))) return Number(text.replace(mark, ''));
    if (mark === decimalMark && !hasHundreds) return parseTypedNumber(text, mark);
    return refuse(
      '',
      `${quote(text)} could be ${text.replace(mark, '')} or a little over ${text.split(mark)[0]}. Write it without a thousands separator, or with fewer decimals.`,
    );
  }
  return (text, place) => {
    try {
      const value = isClosed(text) ? 0 : parse(text);
      if (value < 0) refuse('', `${quote(text)} is below 0. Give 0 or more.`);
      if (isWhole && !Number.isInteger(value)) refuse('', `${quote(text)} is not a whole number. Round it.`);
      return value;
    } catch (error) {
      throw error instanceof InputError ? new InputError([{ path: place, message: error.message }]) : error;
    }
  };
}
