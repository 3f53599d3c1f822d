import { DAY, HOUR } from '../../../src-shared/time';

/** What a workbook's number format makes of a number. */
export type CellFormat = 'number' | 'date' | 'date-time' | 'time' | 'elapsed';

/** The days from a workbook's day 0 to 1970, in each of its two date systems. */
export const SERIAL_OF_1970 = { 1900: 25_569, 1904: 24_107 } as const;

/** The formats that ECMA-376 gives a number and no code, those of East Asian versions included. */
export function builtInFormat(id: number): CellFormat {
  if (id === 22) return 'date-time';
  if (id === 46) return 'elapsed';
  if ((id >= 18 && id <= 21) || (id >= 32 && id <= 35) || id === 45 || id === 47) return 'time';
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'number';
}

export function formatOfCode(code: string): CellFormat {
  const unquoted = code.slice(0, 255).replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(?:h+|m+|s+)\]/i.test(unquoted)) return 'elapsed';
  const letters = unquoted.replace(/\[[^\]]*\]|general|am\/pm/gi, '');
  if (/[0#?]/.test(letters.replace(/s[.,]0+/gi, 's'))) return 'number';
  const hasTime = /[hs]/i.test(letters);
  if (/[dy]|mmm/i.test(letters)) return hasTime ? 'date-time' : 'date';
  return hasTime ? 'time' : 'number';
}

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`);
/** Every m:ss of an hour. Putting text together is the dearest part of reading a sheet. */
const IN_HOUR = Array.from({ length: HOUR }, (_, at) => `:${twoDigits(Math.floor(at / 60))}:${twoDigits(at % 60)}`);

function clockText(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const fraction = milliseconds % 1000 ? `.${String(milliseconds % 1000).padStart(3, '0')}` : '';
  return twoDigits(Math.floor(seconds / HOUR)) + IN_HOUR[seconds % HOUR] + fraction;
}

/** By days since 1970. A log has few dates, and `toISOString` is slow. */
const dates = new Map<number, string>();

function dateText(day: number): string {
  if (dates.size > 10_000) dates.clear();
  let text = dates.get(day);
  if (!text) dates.set(day, (text = new Date(day * 1000 * DAY).toISOString().slice(0, 10)));
  return text;
}

/** A number of days as ISO text or as h:mm:ss, whichever its format means. */
export function serialText(serial: number, format: CellFormat, serialOf1970: number): string {
  if (!(Math.abs(serial) < 2_900_000)) return String(serial);
  const milliseconds = Math.round(Math.abs(serial) * 1000 * DAY);
  // A time format hides whole days: a few of them belong to a duration, and thousands to a date.
  const isSpan = format === 'elapsed' || (format !== 'date' && serial < (format === 'time' ? 10_000 : 366));
  if (isSpan || serial < 0) return (serial < 0 ? '-' : '') + clockText(milliseconds);
  const [day, clock] = [Math.floor(milliseconds / (1000 * DAY)), milliseconds % (1000 * DAY)];
  const date = dateText(day - serialOf1970);
  return format === 'date' && clock === 0 ? date : `${date} ${clockText(clock)}`;
}
