import { describe, expect, it } from 'vitest';
import { observeCounts, observeDurations, observeGaps } from '../../src-main/fitting/diagnostics';
import { fitArrivals, fitService } from '../../src-main/fitting/fit-law';
import { logLikelihood } from '../../src-main/fitting/likelihood';
import { bestByFit } from '../../src-main/planning/suggest-phases';
import { arrivalMoments, poisson, renewal } from '../../src-shared/laws/arrival-process';
import { arrivalsFromMoments } from '../../src-shared/laws/arrivals-from-moments';
import { countDispersion } from '../../src-shared/laws/dispersion';
import { coxian, erlang, phaseTypeMoments } from '../../src-shared/laws/phase-type';
import { Random } from '../../src-shared/laws/random';
import { sampleGaps } from '../../src-shared/laws/sample';
import { checkArrivals, checkService } from '../../src-shared/scenario/check-laws';
import { expectClose, experiment1, experiment2, modelOf } from '../support';

const quietly = () => undefined;
const draw = (process, count) => Float64Array.from(sampleGaps(process, count, new Random(7)));
const arrivalsOf = (values, phases, method = 'em') =>
  fitArrivals({ sample: { values, observed: observeGaps(values) }, phases, method }, quietly);
const serviceOf = (values, phases, method = 'em') =>
  fitService({ sample: { values, observed: observeDurations(values) }, phases, method }, quietly);
const mmpp = (busy, quiet, leaveBusy, leaveQuiet) => ({
  D0: [
    [-busy - leaveBusy, leaveBusy],
    [leaveQuiet, -quiet - leaveQuiet],
  ],
  D1: [
    [busy, 0],
    [0, quiet],
  ],
});

describe('the log-likelihood', () => {
  it("is Erlang's in closed form, out to a far outlier", () => {
    const values = Float64Array.of(0.5, 2, 7, 3000);
    const expected = values.reduce((total, time) => total + Math.log(4 * time ** 2) - 2 * time, 0) / values.length;
    expectClose(logLikelihood(renewal(erlang(3, 1.5)), values), expected, 1e-7);
  });
});

describe.each(['em', 'moments'])('a sample fitted by %s', (method) => {
  it.each([
    ["the paper's MAP", experiment1().arrivals],
    ['an MMPP', mmpp(5, 0.5, 0.2, 0.1)],
    ['alternating gaps', arrivalsFromMoments({ rate: 300, scv: 2, correlation: -0.15 })],
    ['steady gaps', renewal(erlang(2, 4))],
  ])('gives back the statistics of %s', (_, process) => {
    const gaps = draw(process, 150_000);
    const fitted = arrivalsOf(gaps, 2, method);
    const { rate, scv, correlation } = arrivalMoments(process);
    expectClose(fitted.statistics.mean, gaps.reduce((a, b) => a + b) / gaps.length, 1e-10, 'observed mean');
    expectClose(fitted.statistics.mean, 1 / rate, 0.03, 'mean');
    expectClose(fitted.statistics.scv, scv, 0.05, 'scv');
    expectClose(fitted.statistics.correlation, correlation, 0, 'correlation', 0.015);
    if (method === 'em') expect(fitted.logLikelihood).toBeGreaterThan(logLikelihood(process, gaps) - 1e-4);
    expect(() => checkArrivals(fitted.law, 'arrivals', [])).not.toThrow();
  });

  it.each([
    ["the paper's service", modelOf(experiment2()).newUsers.service],
    ['Erlang 4', erlang(4, 600)],
    ['a Coxian law', coxian([3, 2, 0.2], [1, 0.2])],
  ])('gives back the statistics of %s', (_, law) => {
    const durations = draw(renewal(law), 150_000);
    const fitted = serviceOf(durations, law.initial.length, method);
    expectClose(fitted.statistics.mean, phaseTypeMoments(law).mean, 0.03, 'mean');
    expectClose(fitted.statistics.scv, phaseTypeMoments(law).scv, 0.05, 'scv');
    if (method === 'em') expect(fitted.logLikelihood).toBeGreaterThan(logLikelihood(renewal(law), durations) - 1e-4);
    expect(() => checkService(fitted.law, 'service', [])).not.toThrow();
  });
});

describe('a fit', () => {
  it('finds three arrival phases as likely as the true ones', () => {
    const process = {
      D0: [
        [-8, 8, 0],
        [0, -8, 0],
        [0, 0, -0.5],
      ],
      D1: [
        [0, 0, 0],
        [7.6, 0, 0.4],
        [0.15, 0, 0.35],
      ],
    };
    const gaps = draw(process, 20_000);
    expect(arrivalsOf(gaps, 3).logLikelihood).toBeGreaterThan(logLikelihood(process, gaps) - 1e-4);
  });

  it.each([
    ['equal values', new Float64Array(50).fill(60)],
    ['one huge outlier', Float64Array.from({ length: 2000 }, (_, i) => (i === 900 ? 1e9 : 1 + (i % 7)))],
    ['two values', Float64Array.of(1, 2)],
  ])('of %s is a valid law with their mean', (_, values) => {
    const mean = values.reduce((a, b) => a + b) / values.length;
    for (const fitted of [serviceOf(values, 3), arrivalsOf(values, 2)]) {
      expectClose(fitted.statistics.mean, mean, 1e-9);
      expect(Number.isFinite(fitted.logLikelihood)).toBe(true);
      expect(() => ('S' in fitted.law ? checkService : checkArrivals)(fitted.law, 'law', [])).not.toThrow();
    }
  });

  it('gives back an MMPP from counts alone', () => {
    const process = mmpp(3, 1, 1 / 400, 1 / 600);
    const counts = new Float64Array(6000);
    let time = 0;
    for (const gap of draw(process, 400_000)) if ((time += gap) < 30 * counts.length) counts[Math.floor(time / 30)]++;
    const sample = { values: counts, interval: 30, observed: observeCounts({ counts, interval: 30 }) };
    const { law } = fitArrivals({ sample, phases: 2, method: 'em' }, quietly);
    expectClose(law.D1[0][0], 1, 0.06, 'quiet rate');
    expectClose(law.D1[1][1], 3, 0.06, 'busy rate');
    expectClose(law.D0[0][1] + law.D0[1][0], 1 / 400 + 1 / 600, 0.15, 'switching');
  });

  it.each([
    ['Poisson gaps', poisson(2), 1],
    ["the paper's MAP", experiment1().arrivals, 2],
  ])('suggests no more phases than %s have', (_, process, phases) => {
    const gaps = draw(process, 5000);
    expect(
      bestByFit(
        [1, 2, 3].map((each) => arrivalsOf(gaps, each)),
        gaps.length,
      ) + 1,
    ).toBe(phases);
  });
});

it("gives an MMPP's dispersion of counts in closed form (Heffes and Lucantoni 1986)", () => {
  const [busy, quiet, a, b] = [5, 0.5, 0.2, 0.1];
  const limit = (2 * a * b * (busy - quiet) ** 2) / ((a + b) ** 2 * (busy * b + quiet * a));
  for (const span of [0.1, 10, 1000]) {
    expectClose(
      countDispersion(mmpp(busy, quiet, a, b), span),
      1 + limit * (1 + Math.expm1(-(a + b) * span) / ((a + b) * span)),
      1e-7,
    );
  }
});
