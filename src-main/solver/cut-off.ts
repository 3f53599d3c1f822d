import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import type { Metrics } from '../../src-shared/results/measures';
import type { Accuracy } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { orbitChainOf } from './estimate/orbit-chain';
import { lossGap, type Averages } from './metrics';

/** The lowest and the highest level that are kept. */
export interface CutOff {
  bottom: number;
  top: number;
}

/** What the outermost band of levels at each cut contributes to the averages. */
export interface Edges {
  bottomMass: number;
  topMass: number;
  topRejections: number;
  topOrbitWhileFull: number;
}

const NEGLECTED_PROBABILITY = 1e-12;
const NEGLECTED_SHARE_OF_MEASURE = 1e-9;
/** Reserving that is rarer than this is not worth more levels. */
const NEGLIGIBLE = 1e-22;

/**
 * The levels in each outermost band. The probability falls by a factor e³⁰ or so on the way to a cut, and ever faster,
 * so it at least halves over the last thirtieth: the band holds more than everything beyond it.
 */
export function bandWidth({ bottom, top }: CutOff): number {
  return Math.ceil((top - bottom + 1) / 30);
}

/** A first guess that covers all of `policies`. The solver checks it against the solution, and widens it if need be. */
export function guessCutOff(model: Model, policies: readonly (readonly number[])[], tail = 1e-15): CutOff {
  const ranges = policies.map((thresholds) => orbitChainOf(model).range(thresholds, tail));
  const low = Math.min(...ranges.map(([first]) => first));
  const high = Math.max(...ranges.map(([, last]) => last));
  // The estimate sees mean service times only, and variable ones stretch the tails.
  const scv = Math.max(
    1,
    phaseTypeMoments(model.newUsers.service).scv,
    phaseTypeMoments(model.returningUsers.service).scv,
  );
  const margin = Math.ceil((high - low) * Math.min(0.6, 0.06 + 0.15 * Math.log(scv))) + 2;
  return { bottom: Math.max(0, low - margin), top: high + margin + model.servers };
}

/** A wider cut-off if this one neglects too much of the probability or of any small measure, and otherwise null. */
export function widened(
  cutOff: CutOff,
  edges: Edges,
  averages: Averages,
  thresholds: readonly number[],
  slack = 1,
): CutOff | null {
  const mass = (slack * NEGLECTED_PROBABILITY) / 2;
  const share = slack * NEGLECTED_SHARE_OF_MEASURE;
  const bottomHolds = edges.bottomMass <= mass;
  const topHolds =
    edges.topMass <= mass &&
    edges.topRejections <= share * averages.rejections &&
    edges.topOrbitWhileFull <= share * averages.orbitWhileFull &&
    (!thresholds.length || edges.topMass <= Math.max(NEGLIGIBLE, share * averages.reserved));
  if (bottomHolds && topHolds) return null;
  if (!Number.isFinite(edges.bottomMass + edges.topMass)) {
    throw new Error(
      'The rates of this scenario are too far apart for double precision. Bring the extreme ones closer.',
    );
  }
  const growth = (edge: number): number => Math.ceil((cutOff.top - cutOff.bottom) * (edge > 1e-6 ? 1 : 0.3)) + 4;
  return {
    bottom: bottomHolds ? cutOff.bottom : Math.max(0, cutOff.bottom - growth(edges.bottomMass)),
    top: topHolds ? cutOff.top : cutOff.top + growth(edges.topMass),
  };
}

export function cutAccuracy({ bottom, top }: CutOff, edges: Edges, metrics: Metrics): Accuracy {
  return {
    neglectedProbability: edges.bottomMass + edges.topMass,
    lossGap: lossGap(metrics),
    usersRange: [bottom, top],
  };
}
