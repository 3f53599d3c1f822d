import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arrivalMoments } from '../../src-shared/laws/arrival-process';
import { arrivalsFromMoments, correlationRange } from '../../src-shared/laws/arrivals-from-moments';
import { erlang, phaseTypeFromMoments, phaseTypeMoments } from '../../src-shared/laws/phase-type';
import { checkArrivals, checkService } from '../../src-shared/scenario/check-laws';
import { check } from '../arbitraries';
import { expectClose, experiment1, experiment2, modelOf } from '../support';

describe('statistics', () => {
  it('are those that the paper states for its laws', () => {
    const { rate, scv, correlation } = arrivalMoments(experiment1().arrivals);
    expect([rate.toFixed(1), scv.toFixed(2), correlation.toFixed(1)]).toEqual(['0.8', '12.34', '0.2']);
    const service = phaseTypeMoments(modelOf(experiment2()).newUsers.service);
    expect([service.mean.toFixed(3), service.scv.toFixed(1)]).toEqual(['2.000', '17.2']);
  });

  it('are those of an Erlang law', () => {
    expectClose(phaseTypeMoments(erlang(5, 3)).scv, 1 / 5, 1e-13);
  });
});

describe('the short forms', () => {
  it.each([
    [1, 1],
    [17.2, 2],
    [1.0001, 2],
    [1e6, 2],
    [0.999, 2],
    [0.5, 2],
    [0.49, 3],
    [1 / 3, 3],
    [0.1, 10],
    [0.01, 100],
  ])('give a service of scv %f exactly, with %i phases', (scv, phases) => {
    const law = checkService(phaseTypeFromMoments({ mean: 3.5, scv }), 'service', []);
    expect(law.initial).toHaveLength(phases);
    expectClose(phaseTypeMoments(law).mean, 3.5, 1e-12);
    expectClose(phaseTypeMoments(law).scv, scv, 1e-10);
  });

  it('give a valid two-phase MAP with exactly the figures, anywhere in the stated range', () => {
    const scvs = fc.constantFrom(0.55, 0.75, 0.95, 1.05, 2, 3, 12.34, 200);
    check(
      fc.property(scvs, fc.integer({ min: -999, max: 999 }), (scv, thousandths) => {
        const correlation = (Math.abs(thousandths) / 1000) * correlationRange(scv)[thousandths < 0 ? 0 : 1];
        const corrections = [];
        const process = checkArrivals(arrivalsFromMoments({ rate: 0.8, scv, correlation }), 'arrivals', corrections);
        const moments = arrivalMoments(process);
        expect([process.D0.length, corrections]).toEqual([2, []]);
        expectClose(moments.rate, 0.8, 1e-11);
        expectClose(moments.scv, scv, 1e-9);
        expectClose(moments.correlation, correlation, 1e-8, 'correlation', 1e-13);
      }),
      120,
    );
  });

  it('give Poisson arrivals one phase, and no correlation', () => {
    expect(arrivalsFromMoments({ rate: 2, scv: 1, correlation: 0 })).toEqual({ D0: [[-2]], D1: [[2]] });
    expect(arrivalsFromMoments({ rate: 2, scv: 1, correlation: 0.1 })).toBeNull();
  });
});
