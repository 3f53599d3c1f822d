import { refuse } from '../../src-shared/errors';
import {
  naturalUnit,
  parseTypedDuration,
  parseTypedList,
  parseTypedNumber,
} from '../../src-shared/input/typed-numbers';
import { SECONDS_IN, type TimeUnit } from '../../src-shared/time';
import { formatNumber } from '../../src-shared/words/format';
import { worded, type Terms } from '../../src-shared/words/trade';

export type DecimalMark = '.' | ',';

/** One text box of the wizard. Values are in the scenario's time unit, and shares run from 0 to 1. */
export interface Field {
  id: string;
  label: string;
  help: string;
  /** Its name in the paper or a textbook, which is shown under Details. */
  term?: string;
  currency?: string;
  kind: 'count' | 'number' | 'percent' | 'rate' | 'duration';
  /** What the box shows until something is typed. It is empty for a blank box, and longer than one for a list. */
  initial: number[];
  /** A usual duration, which gives a blank box its unit. */
  usual?: number;
  isList?: boolean;
  /** What a blank box means, where that is allowed. */
  blank?: string;
  /** `above` excludes its end. Rates and durations may use only 0 here, since they have units. */
  min?: number;
  above?: number;
  max?: number;
}

export const hasUnit = ({ kind }: Field): boolean => kind === 'rate' || kind === 'duration';

export function defaultUnit({ kind, initial, usual }: Field, timeUnit: TimeUnit): TimeUnit {
  const shown = initial.length ? Math.min(...initial) : usual;
  return kind === 'duration' && shown !== undefined ? naturalUnit(shown * SECONDS_IN[timeUnit]) : timeUnit;
}

/** The number in the box, times this, is the value. */
export function unitFactor({ kind }: Field, unit: TimeUnit, timeUnit: TimeUnit): number {
  if (kind === 'percent') return 0.01;
  const ratio = SECONDS_IN[unit] / SECONDS_IN[timeUnit];
  return kind === 'duration' ? ratio : kind === 'rate' ? 1 / ratio : 1;
}

export function initialText(field: Field, factor: number, decimalMark: DecimalMark): string {
  const items = field.initial.map((value) =>
    String(Number((value / factor).toPrecision(field.kind === 'count' ? 15 : 6))),
  );
  return items.join('; ').replaceAll('.', decimalMark);
}

function checkRange({ kind, min, above, max }: Field, value: number): void {
  const shown = (limit: number): string =>
    kind === 'percent' ? `${formatNumber(100 * limit)} %` : formatNumber(limit);
  if (kind === 'count' && !Number.isInteger(value)) refuse('', `${formatNumber(value, 8)} is not a whole number.`);
  if (above !== undefined && value <= above) refuse('', `Give more than ${shown(above)}.`);
  if (value >= (min ?? -Infinity) && value <= (max ?? Infinity)) return;
  refuse(
    '',
    max === undefined ? `Give ${shown(min ?? 0)} or more.` : `Give ${shown(min ?? above ?? 0)} to ${shown(max)}.`,
  );
}

/** Throws an `InputError` that says what to type instead. */
export function parseField(
  field: Field,
  text: string,
  unit: TimeUnit,
  factor: number,
  decimalMark: DecimalMark,
): number[] {
  if (!text.trim()) return field.blank ? [] : refuse('', 'Fill this in.');
  const bare = field.kind === 'percent' ? text.replaceAll('%', '') : text;
  let numbers: number[];
  // A whole number has no decimal comma, so there a comma always parts the items.
  if (field.isList) numbers = parseTypedList(field.kind === 'count' ? bare.replaceAll(',', ' ') : bare, decimalMark);
  else
    numbers = [
      field.kind === 'duration' ? parseTypedDuration(bare, unit, decimalMark) : parseTypedNumber(bare, decimalMark),
    ];
  // Fifteen digits drop the noise of the conversion, so that 35 % is saved as 0.35.
  const values = numbers.map((number) => Number((number * factor).toPrecision(15)));
  for (const value of values) checkRange(field, value);
  return values;
}

export const wordedField = <Own extends Field>(field: Own, terms: Terms): Own => ({
  ...field,
  label: worded(field.label, terms),
  help: worded(field.help, terms),
});
