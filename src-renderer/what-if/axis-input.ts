import { parseTypedDuration, parseTypedNumber } from '../../src-shared/input/typed-numbers';
import { parameterAxis, PARAMETERS, type ParameterAxis, type ParameterKey } from '../../src-shared/results/parameters';
import type { Model } from '../../src-shared/scenario/scenario';
import type { TimeUnit } from '../../src-shared/time';
import { decimalMark } from '../app/settings';

/** An axis as it is typed. Shares are in per cent. */
export interface AxisInput {
  parameter: ParameterKey;
  from: string;
  to: string;
}

const factorOf = (parameter: ParameterKey): number => (PARAMETERS[parameter].kind === 'percent' ? 100 : 1);

export function toInput({ parameter, values }: ParameterAxis): AxisInput {
  const text = (value: number): string =>
    String(Number((value * factorOf(parameter)).toPrecision(8))).replace('.', decimalMark);
  return { parameter, from: text(values[0]), to: text(values[values.length - 1]) };
}

/** A range around the scenario's own value. */
export function suggestInput(parameter: ParameterKey, model: Model): AxisInput {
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
  return toInput({
    parameter,
    values: ends.map((end) => (kind === 'count' ? end : Number(end.toPrecision(kind === 'percent' ? 3 : 2)))),
  });
}

/** Throws an `InputError` for what cannot be read or used. */
export function fromInput({ parameter, from, to }: AxisInput, steps: number, timeUnit: TimeUnit): ParameterAxis {
  const read = (text: string): number =>
    PARAMETERS[parameter].kind === 'duration'
      ? parseTypedDuration(text, timeUnit, decimalMark)
      : parseTypedNumber(text.replace('%', ''), decimalMark) / factorOf(parameter);
  return parameterAxis(parameter, read(from), read(to), steps);
}
