import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { planPolicy } from '../../src-main/solver/elimination/cost';
import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import { check, serviceLaws } from '../arbitraries';
import { changed, expectClose, experiment1, experiment2, modelOf } from '../support';
import { solveScenario } from './support';

function erlangB(servers, load) {
  let blocking = 1;
  for (let n = 1; n <= servers; n++) blocking = (load * blocking) / (n + load * blocking);
  return blocking;
}

describe('closed forms', () => {
  it('gives Erlang B for any service law when nobody returns', () => {
    check(
      fc.property(
        serviceLaws(4),
        fc.integer({ min: 1, max: 7 }),
        fc.constantFrom(0.01, 1, 30),
        (service, servers, rate) => {
          const scenario = changed(experiment1(), {
            servers,
            arrivals: { rate },
            newUsers: { service, returnProbability: 0 },
            thresholds: [],
          });
          const { metrics } = solveScenario(scenario);
          expectClose(metrics.lossNew, erlangB(servers, rate * phaseTypeMoments(service).mean), 1e-10);
          expect([metrics.meanOrbit, metrics.retrySuccess, metrics.lossReturning]).toEqual([0, null, null]);
        },
      ),
      40,
    );
  });

  it('gives Erlang B on the servers that are left when some are always reserved', () => {
    const scenario = changed(experiment1(), {
      arrivals: { rate: 2 },
      'newUsers.returnProbability': 0,
      thresholds: [0, 0, 3],
    });
    expectClose(solveScenario(scenario).metrics.lossNew, erlangB(4, 4), 1e-12);
  });

  it('becomes a network of infinite-server queues with very many servers', () => {
    const rate = 0.1;
    const scenario = changed(experiment1(), { servers: 22, arrivals: { rate }, thresholds: [] });
    const { metrics, distributions } = solveScenario(scenario);
    const served = 0.2 / (0.2 + 0.002);
    const joins = (0.6 * rate) / (1 - 0.9 * served);
    const orbit = joins / (0.2 + 0.002);
    expectClose(metrics.orbitJoinRate, joins, 1e-10);
    expectClose(metrics.meanOrbit, orbit, 1e-10);
    expectClose(metrics.meanBusy, 2 * rate + joins * served, 1e-10);
    expectClose(distributions.orbit.probabilities[3], (Math.exp(-orbit) * orbit ** 3) / 6, 1e-10);
    expect(metrics.lossNew).toBeLessThan(1e-20);
  });

  it('admits nobody when every server is always reserved', () => {
    const { metrics, distributions } = solveScenario(changed(experiment1(), { servers: 2, thresholds: [0, 0] }));
    expect(metrics).toMatchObject({ throughput: 0, meanOrbit: 0, retrySuccess: null });
    expectClose(metrics.lossNew, 1, 1e-14);
    expectClose(metrics.meanReserved, 2, 1e-14);
    expect(distributions.busy.probabilities).toEqual([1, 0, 0]);
  });

  it('treats an orbit that nobody retries from as a plain delay', () => {
    const scenario = changed(experiment1(), {
      arrivals: { rate: 2 },
      'returningUsers.retryRate': 0,
      'returningUsers.impatienceRate': 0.1,
      thresholds: [],
    });
    const { metrics } = solveScenario(scenario);
    expectClose(metrics.lossNew, erlangB(6, 4), 1e-10);
    expectClose(metrics.meanOrbit, (2 * (1 - erlangB(6, 4)) * 0.6) / 0.1, 1e-10);
  });
});

describe('a model that is too large', () => {
  it('is refused with its size and what to reduce', () => {
    const model = modelOf(changed(experiment2(), { servers: 500 }));
    expect(() => planPolicy(model, [])).toThrow(
      /too large.*5,313,231,252 states a level.*servers \(500\).*service phases \(4/,
    );
  });

  it('is refused for its orbit too', () => {
    const model = modelOf(
      changed(experiment1(), { 'returningUsers.retryRate': 1e-9, 'returningUsers.impatienceRate': 0 }),
    );
    expect(() => planPolicy(model, [])).toThrow(/too large.*higher retryRate/);
  });
});
