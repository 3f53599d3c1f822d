import { describe, expect, it } from 'vitest';
import { changed, experiment1, holdback, scratchFile } from '../support';
import { openService } from './support';

const many = (count, value = 'x') => new Array(count).fill(value);
const NESTED = `${'['.repeat(5000)}${']'.repeat(5000)}`;
const nested = () => JSON.parse(NESTED);
const saving = (changes) => ['scenario.save', { id: null, scenario: changed(experiment1(), changes) }];
const solving = (thresholds) => ['analysis.start', { scenarioId: 1, kind: 'solve', request: { thresholds } }];
const inspecting = (options) => ['log.inspect', { uploadId: 1, selection: { options, window: null, horizon: null } }];

describe('a request is refused as bad input, by a stated limit', () => {
  const wrong = many(100, many(100));
  const service = { initial: many(100), S: wrong };
  const allWrong = changed(experiment1(), {
    arrivals: { D0: wrong, D1: wrong },
    'newUsers.service': service,
    'returningUsers.service': service,
    thresholds: many(5000),
    tags: many(5000, 1),
    source: { filters: many(5000, 1), assumed: many(5000, 1) },
  });

  it.each([
    ['200,000 thresholds', solving(many(200_000, -1)), /^request\.thresholds: has 200,000 entries.*5,000/],
    ['200,000 tags', saving({ tags: many(200_000, 1) }), /^scenario\.tags: has 200,000 entries/],
    ['200,000 filters', inspecting({ where: many(200_000, {}) }), /^selection\.options\.where: has 200,000/],
    ['nested thresholds', solving(nested()), /^request\.thresholds: nests .* more than 40 deep/],
    ['a nested name', saving({ name: nested() }), /^scenario\.name: nests/],
    ['a nested setting', ['settings.set', { name: 'a', value: nested() }], /^value: nests/],
    ['a million wrong cells', saving({ arrivals: { D0: many(1000, many(1000)), D1: [[1]] } }), /D0: .*1 to 100 phases/],
    ['many wrong scenarios', ['scenario.estimate', { scenarios: many(50, allWrong) }], /one or two scenarios/],
    ['two that are wrong throughout', ['scenario.estimate', { scenarios: many(2, allWrong) }], /D0\[0\]\[0\]: is "x"/],
    ['nested matrix text', ['law.read', { content: `S = ${NESTED}` }], /40 deep/],
  ])('with %s', async (_, [method, request], message) => {
    const { failure } = await openService().service.call(method, request);
    expect(failure).toMatchObject({ kind: 'input', message: expect.stringMatching(message) });
  });
});

it.each([
  ['200,000 thresholds', JSON.stringify(many(200_000, -1)), /thresholds: has 200,000 entries/],
  ['nested thresholds', NESTED, /more than 40 deep/],
])('refuses a scenario file with %s', (_, thresholds, message) => {
  const text = JSON.stringify(changed(experiment1(), { thresholds: 'here' })).replace('"here"', thresholds);
  expect(holdback('solve', scratchFile('plan.json', text))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
