import { parseTypedDuration, parseTypedNumber } from '../../src-shared/input/typed-numbers';
import { parameterAxis, PARAMETERS, type ParameterAxis, type ParameterKey } from '../../src-shared/results/parameters';
import type { Model } from '../../src-shared/scenario/scenario';
import { SECONDS_IN, type TimeUnit } from '../../src-shared/time';
import { readableUnit } from '../../src-shared/words/wait';
import { decimalMark } from '../app/settings';

/** An axis as it is typed. Shares are in per cent. */
export interface AxisInput {
  parameter: ParameterKey;
  from: string;
  to: string;
  /** Of a duration, the one that suits it. Of a rate, the scenario's. */
  unit: TimeUnit;
}

const factorOf = (parameter: ParameterKey): number => (PARAMETERS[parameter].kind === 'percent' ? 100 : 1);

export const axisUnit = (
  { parameter, values }: ParameterAxis,
  timeUnit: TimeUnit,
): { unit: TimeUnit; factor: number } =>
  PARAMETERS[parameter].kind === 'duration' ? readableUnit(values[0], timeUnit) : { unit: timeUnit, factor: 1 };

export function toInput(axis: ParameterAxis, timeUnit: TimeUnit, digits = 8): AxisInput {
  const { parameter, values } = axis;
  const { unit, factor } = axisUnit(axis, timeUnit);
  const text = (value: number): string =>
    String(Number((value * factor * factorOf(parameter)).toPrecision(digits))).replace('.', decimalMark);
  return { parameter, from: text(values[0]), to: text(values[values.length - 1]), unit };
}

/** A range around the scenario's own value. */
export function suggestInput(parameter: ParameterKey, model: Model, timeUnit: TimeUnit): AxisInput {
  const { kind, read } = PARAMETERS[parameter];
  const value = read(model) === Infinity ? 20 * Math.min(1e6, PARAMETERS.returnDelay.read(model)) : read(model);
  const reach =
    kind === 'count'
      ? Math.max(2, Math.round(value / 3))
      : kind === 'percent'
        ? Math.max(0.05, Math.min(value, 1 - value) / 2)
        : Math.abs(value) / 2;
  const [least, most] = kind === 'count' ? [1, 2000] : kind === 'percent' ? [0, 1] : [-Infinity, Infinity];
  const ends = reach ? [Math.max(least, value - reach), Math.min(most, value + reach)] : [0, 1];
  return toInput({ parameter, values: ends }, timeUnit, kind === 'count' ? 8 : kind === 'percent' ? 3 : 2);
}

/** Throws an `InputError` for what cannot be read or used. */
export function fromInput({ parameter, from, to, unit }: AxisInput, steps: number, timeUnit: TimeUnit): ParameterAxis {
  const read = (text: string): number =>
    PARAMETERS[parameter].kind === 'duration'
      ? (parseTypedDuration(text, unit, decimalMark) * SECONDS_IN[unit]) / SECONDS_IN[timeUnit]
      : parseTypedNumber(text.replace('%', ''), decimalMark) / factorOf(parameter);
  return parameterAxis(parameter, read(from), read(to), steps);
}
