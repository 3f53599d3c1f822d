import { autocorrelation, gapLaw, phaseShares, type ArrivalProcess } from '../../src-shared/laws/arrival-process';
import { transitionMatrix } from '../../src-shared/laws/density';
import { countDispersion } from '../../src-shared/laws/dispersion';
import { dot, range, sum, timesMatrix } from '../../src-shared/laws/matrix';
import type { PhaseType } from '../../src-shared/laws/phase-type';
import type { Abscissae, Curves, Observation } from '../../src-shared/logs/fits';
import { logPoisson, type CountSample } from './counts-em';
import { countUpTo, meanOf, quantile, sampleAutocorrelation, scvOf, varianceOf } from './statistics';

const BARS = 40;
const LAGS = 20;
const FEWEST_SPANS = 30;
const MOST_DOUBLINGS = 11;

/**
 * Bars up to the 97th percentile, and tail points at percentiles. Values that are rounded to a tick (whole minutes, say) get
 * points halfway between ticks, where the rounded and the true shares agree.
 */
function abscissaeFor(sorted: Float64Array, isCount: boolean): Omit<Abscissae, 'dispersion'> {
  let tick = Infinity;
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] > 1e-9 * sorted[i]) tick = Math.min(tick, sorted[i] - sorted[i - 1]);
  }
  if (isCount || tick === Infinity) tick = isCount ? 1 : sorted[0] / BARS;
  const top = Math.max(quantile(sorted, 0.97), meanOf(sorted));
  const width = tick * Math.ceil(top / BARS / tick);
  const edges = range(Math.ceil(top / width) + 2).map((k) => (isCount ? k * width - 0.5 : k && k * width + tick / 2));
  const shares = [...range(39).map((k) => (k + 1) / 40), ...range(12).map((k) => 1 - 0.025 / 1.7 ** (k + 1))];
  const tail = shares
    .filter((share) => (1 - share) * sorted.length >= 3 || share <= 0.5)
    .map((share) => quantile(sorted, share) + tick / 2);
  return { edges, tail: [...new Set(tail)] };
}

function shapeCurves(
  { edges, tail }: Omit<Abscissae, 'dispersion'>,
  survival: (value: number) => number,
): Pick<Curves, 'histogram' | 'tail'> {
  const above = edges.map((edge) => (edge <= 0 ? 1 : survival(edge)));
  return {
    histogram: above.slice(1).map((share, k) => Math.max(0, above[k] - share) / (edges[k + 1] - edges[k])),
    tail: tail.map(survival),
  };
}

/** The dispersion of counts in spans of 1, 2, 4, … times that of `counts`, while enough spans remain. */
function doublingDispersion(counts: Float64Array): number[] {
  const result: number[] = [];
  for (let merged = counts; merged.length >= FEWEST_SPANS && result.length < MOST_DOUBLINGS;) {
    result.push(varianceOf(merged) / meanOf(merged) || 0);
    const finer = merged;
    merged = new Float64Array(finer.length >> 1).map((_, k) => finer[2 * k] + finer[2 * k + 1]);
  }
  return result;
}

function observe(
  of: Observation['of'],
  values: Float64Array,
  counts?: CountSample,
): Omit<Observation, 'count' | 'statistics'> {
  const sorted = values.toSorted();
  const points = abscissaeFor(sorted, of === 'counts');
  const dispersion = counts ? doublingDispersion(counts.counts) : [];
  return {
    of,
    size: values.length,
    abscissae: { ...points, dispersion: dispersion.map((_, k) => (counts?.interval ?? 0) * 2 ** k) },
    curves: {
      ...shapeCurves(points, (value) => 1 - countUpTo(sorted, value) / sorted.length),
      autocorrelation: of === 'durations' ? [] : sampleAutocorrelation(values, Math.min(LAGS, values.length - 1)),
      dispersion,
    },
  };
}

export function observeDurations(durations: Float64Array): Observation {
  return {
    ...observe('durations', durations),
    count: durations.length,
    statistics: { mean: meanOf(durations), scv: scvOf(durations), correlation: null },
  };
}

export function observeGaps(gaps: Float64Array): Observation {
  const mean = meanOf(gaps);
  const counts = new Float64Array(gaps.length);
  let time = 0;
  for (let i = 0; i < gaps.length; i++) counts[Math.min(gaps.length - 1, Math.floor((time += gaps[i]) / mean))]++;
  const observed = observe('gaps', gaps, { counts, interval: mean });
  return {
    ...observed,
    count: gaps.length + 1,
    statistics: { mean, scv: scvOf(gaps), correlation: observed.curves.autocorrelation[0] },
  };
}

export function observeCounts(sample: CountSample): Observation {
  const mean = meanOf(sample.counts);
  const statistics = { mean: sample.interval / mean, scv: null, correlation: null };
  return { ...observe('counts', sample.counts, sample), count: Math.round(mean * sample.counts.length), statistics };
}

export function serviceCurves({ initial, S }: PhaseType, abscissae: Abscissae): Curves {
  return {
    ...shapeCurves(abscissae, (time) => sum(timesMatrix(initial, transitionMatrix(S, time)))),
    autocorrelation: [],
    dispersion: [],
  };
}

export function gapCurves(process: ArrivalProcess, { abscissae, curves }: Observation): Curves {
  return {
    ...serviceCurves(gapLaw(process), abscissae),
    autocorrelation: autocorrelation(process, curves.autocorrelation.length),
    dispersion: abscissae.dispersion.map((span) => countDispersion(process, span)),
  };
}

function poissonSurvival(value: number, mean: number): number {
  const reach = 10 * Math.sqrt(mean) + 20;
  let total = 0;
  for (let count = Math.ceil(Math.max(value, mean - reach)); count < mean + reach; count++)
    total += Math.exp(logPoisson(count, mean));
  return total;
}

/** The histogram takes the phase as constant within an interval. The other curves are exact. */
export function countCurves(process: ArrivalProcess, { abscissae, curves }: Observation, interval: number): Curves {
  const means = process.D1.map((row) => sum(row) * interval);
  // In units of the mean count. The covariance at a lag is half the second difference of the variance.
  const variances = range(curves.autocorrelation.length + 2).map(
    (spans) => spans && spans * countDispersion(process, spans * interval),
  );
  return {
    ...shapeCurves(abscissae, (value) =>
      dot(
        phaseShares(process),
        means.map((mean) => poissonSurvival(value, mean)),
      ),
    ),
    autocorrelation: curves.autocorrelation.map(
      (_, k) => (variances[k + 2] - 2 * variances[k + 1] + variances[k]) / (2 * variances[1]),
    ),
    dispersion: abscissae.dispersion.map((span) => countDispersion(process, span)),
  };
}
