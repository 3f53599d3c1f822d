import { interpolatePuOr, interpolateViridis } from 'd3-scale-chromatic';

export interface ColourScale {
  min: number;
  max: number;
  /** For differences: white at zero, which lies in the middle. */
  diverging?: boolean;
}

export function scaleOver(values: readonly (number | null)[]): ColourScale {
  const scale = { min: Infinity, max: -Infinity };
  for (const value of values) {
    if (value === null) continue;
    scale.min = Math.min(scale.min, value);
    scale.max = Math.max(scale.max, value);
  }
  if (scale.min > scale.max) return { min: 0, max: 0 };
  // A constant must not show its rounding errors as a pattern.
  return scale.max - scale.min > 1e-9 * Math.abs(scale.max) ? scale : { min: scale.max, max: scale.max };
}

export function divergingScaleOver(values: readonly (number | null)[]): ColourScale {
  const { min, max } = scaleOver(values);
  const reach = Math.max(Math.abs(min), Math.abs(max));
  return { min: -reach, max: reach, diverging: true };
}

/** From 0 at the scale's minimum to 1 at its maximum. */
export function positionOn({ min, max }: ColourScale, value: number): number {
  return max > min ? (value - min) / (max - min) : 0.5;
}

/** Both ramps can be read with any colour vision. */
export function colourAt({ diverging }: ColourScale, position: number): string {
  return diverging ? interpolatePuOr(0.08 + 0.84 * position) : interpolateViridis(position);
}

export function isLightAt({ diverging }: ColourScale, position: number): boolean {
  return diverging ? position > 0.25 && position < 0.88 : position > 0.55;
}
