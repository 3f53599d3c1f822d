import type { Method } from '../results/engines';
import { hasLine } from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';

/** What the check asks. The measure is the service level if `minServiceLevel` is given, and otherwise the share of all visits lost. */
export interface ReplayRequest {
  maxLoss: number;
  minServiceLevel?: number;
  /** Always held back. A log does not show how many users were due to return, so other thresholds cannot be replayed. */
  reserved: number;
}

export const USUAL_MAX_LOSS = 0.05;

/** The check that suits a scenario: of its own target, if it has one. */
export function replayRequestFor(scenario: Scenario): ReplayRequest {
  const { maxLossNew, minServiceLevel } = scenario.targets ?? {};
  return {
    maxLoss: maxLossNew && maxLossNew < 1 ? maxLossNew : USUAL_MAX_LOSS,
    ...(minServiceLevel && minServiceLevel < 1 && hasLine(scenario) ? { minServiceLevel } : {}),
    reserved: scenario.thresholds.filter((threshold) => threshold === 0).length,
  };
}

/** What became of the log's visits. */
export interface Replayed {
  loss: number;
  /** Only with a line. */
  serviceLevel?: number;
}

/** `band`, `model` and `erlang` are in the measure that was asked for. */
export interface ReplayPoint extends Replayed {
  servers: number;
  /** The middle 95 % of the resampled logs. */
  band: [number, number];
  /** Estimated, and corrected to agree with the solved figures around `needed.model`. Null far from the answers, and where overloaded. */
  model: number | null;
  erlang: number;
}

/** The fewest servers that will do. Null where the most that Holdback takes will not. */
export interface Needed {
  replay: number | null;
  range: [number, number] | null;
  model: number | null;
  erlang: number | null;
}

export type Cause = 'pattern' | 'growth' | 'groups' | 'exceptional days';

/** A scenario beside its own log. */
export interface ReplayCheck {
  measure: 'loss' | 'serviceLevel';
  /** The most loss, or the least service level. */
  target: number;
  curve: ReplayPoint[];
  needed: Needed;
  /** How `needed.model` was found. */
  method: Method;
  agrees: boolean;
  /** Only where they disagree, the likeliest first. */
  causes: Cause[];
  /** The log through the scenario's own servers, by interval if it has a plan. `forecast` is the scenario's estimate of the measure. */
  present: Replayed & { forecast: number | null };
  /** The mean servers in use with nobody turned away, by hour of the week from Monday, or of the day in a short log. */
  inUse: { observed: (number | null)[]; forecast: number[] };
  /** A fit to alternate weeks, tested on the others. Null for a log of under four weeks, and in an estimate. */
  heldOut: { weeks: number; replay: number | null; model: number | null; agrees: boolean } | null;
  /** Those replayed, and those of them that had no duration and drew one from the rest. */
  visits: number;
  drawn: number;
  resamples: number;
  /** The number of servers that the log keeps hitting, beyond which it cannot show the demand. */
  ceiling: number | null;
}

/** Within one server; or within three, or 3 % in a large system, and then by less than 12 %. */
export function areClose(replay: number | null, model: number | null): boolean {
  if (replay === null || model === null) return replay === model;
  const gap = Math.abs(model - replay);
  return gap <= 1 || (gap <= Math.max(3, 0.03 * replay) && gap < 0.12 * replay);
}

/** Whether to go by the log. One that was cut off at a ceiling cannot speak against a scenario that asks for more. */
export const overrulesScenario = ({ agrees, ceiling, needed }: ReplayCheck): boolean =>
  !agrees && (ceiling === null || (needed.model ?? Infinity) < (needed.replay ?? Infinity));
