import fc from 'fast-check';
import { waitsOrRedials } from '../src-shared/scenario/parts';

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
const sometimesZero = (arbitrary) => fc.oneof({ arbitrary: fc.constant(0), weight: 1 }, { arbitrary, weight: 3 });
const list = (length, entry) => fc.array(entry, { minLength: length, maxLength: length });
const square = (size, entry) => list(size, list(size, entry));
const total = (values) => values.reduce((a, b) => a + b, 0);

const withDiagonal = (rates, leaving) =>
  rates.map((row, i) => row.with(i, -leaving[i] - total(row.filter((_, j) => j !== i))));

/** Any MAP. A cycle through the phases keeps it irreducible. */
export const arrivalProcesses = fc.integer({ min: 1, max: 3 }).chain((phases) =>
  fc
    .tuple(square(phases, sometimesZero(between(0.05, 1))), square(phases, sometimesZero(between(0.05, 1))))
    .map(([silent, arriving]) => {
      const D1 = arriving.with(0, arriving[0].with(0, arriving[0][0] + 0.1));
      const cyclic = silent.map((row, i) => row.map((rate, j) => rate + (j === (i + 1) % phases ? 0.02 : 0)));
      return { D0: withDiagonal(cyclic, D1.map(total)), D1 };
    }),
);

/** Any PH law, cyclic ones included. */
export const serviceLaws = (mostPhases) =>
  fc.integer({ min: 1, max: mostPhases }).chain((phases) =>
    fc
      .tuple(
        list(phases, between(0.1, 1)),
        square(phases, sometimesZero(between(0.1, 2))),
        list(phases, between(0.2, 3)),
      )
      .map(([weights, rates, exits]) => ({
        initial: weights.map((w) => w / total(weights)),
        S: withDiagonal(rates, exits),
      })),
  );

export const policies = (servers) =>
  fc.array(fc.integer({ min: 0, max: 10 }), { maxLength: servers }).map((values) => values.toSorted((a, b) => a - b));

export const scenarios = fc.integer({ min: 1, max: 4 }).chain((servers) =>
  fc.record(
    {
      timeUnit: fc.constant('minute'),
      servers: fc.constant(servers),
      arrivals: arrivalProcesses,
      newUsers: fc.record({ service: serviceLaws(2), returnProbability: sometimesZero(between(0.1, 1)) }),
      returningUsers: fc.record({
        service: serviceLaws(2),
        returnProbability: sometimesZero(between(0.1, 0.9)),
        retryRate: between(0.1, 2),
        giveUpProbability: sometimesZero(between(0.1, 1)),
        impatienceRate: sometimesZero(between(0.001, 0.2)),
      }),
      thresholds: policies(servers),
      economics: fc.record({
        revenueNew: between(0, 3),
        revenueReturning: between(1, 5),
        penaltyNew: between(0, 3),
        penaltyReturning: between(0, 15),
      }),
    },
    { noNullPrototype: true },
  ),
);

export const check = (property, numRuns) => fc.assert(property, { seed: 20261220, numRuns });

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 4 });
const plain = { noNullPrototype: true };
/** Never endless, so that there is a steady state. */
const waiting = fc.oneof(
  fc.record({ patience: between(0.2, 1.5), places: optional(fc.integer({ min: 0, max: 3 })) }, plain),
  fc.record({ places: fc.integer({ min: 1, max: 3 }) }, plain),
);

/** Small scenarios in which someone waits or redials. */
export const waitingScenarios = fc
  .tuple(
    scenarios,
    optional(waiting),
    optional(waiting),
    fc.option(fc.record({ probability: between(0.1, 0.5), delay: between(0.1, 0.6) }, plain), {
      nil: undefined,
      freq: 2,
    }),
    between(0, 1),
  )
  .map(([scenario, fresh, returning, redial, answerWithin]) => ({
    ...scenario,
    answerWithin,
    newUsers: { ...scenario.newUsers, waiting: fresh, redial },
    returningUsers: { ...scenario.returningUsers, waiting: returning },
    economics: { ...scenario.economics, waitingCost: 0.3 },
  }))
  .filter(waitsOrRedials);
