import { describe, expect, it } from 'vitest';
import { baseForTrade, newDraft } from '../../src-renderer/wizard/draft';
import { loadWarnings } from '../../src-renderer/wizard/load-warnings';
import { readDraft } from '../../src-renderer/wizard/read-draft';
import { checkScenario } from '../../src-shared/scenario/check';
import { describeInputs } from '../../src-shared/scenario/describe';
import { changed, experiment1, readJson } from '../support';

const NEW_FIELDS = /waiting|redial|answerWithin|minServiceLevel|maxMeanWait/;
const line = (changes = {}) => changed(readJson('examples/support-line.json'), changes);
const read = (base, changes = {}) => readDraft({ ...newDraft(base), ...changes }, '.');
const saved = (base, changes = {}) => JSON.parse(JSON.stringify(read(base, changes).checked.scenario));
const inTrade = (trade, draft = newDraft()) => ({ ...draft, base: baseForTrade(draft, trade) });
const lines = ({ newUsers, returningUsers }) => [newUsers.waiting, returningUsers.waiting];

describe('a draft with lines', () => {
  it.each([
    ['one line', line()],
    ['two lines', line({ 'returningUsers.waiting': { places: 3 }, 'newUsers.redial': { probability: 0, delay: 1 } })],
    ['a line for returning users only', changed(experiment1(), { 'returningUsers.waiting': {} })],
    ['a line for new users only', changed(experiment1(), { 'newUsers.waiting': { places: 0 } })],
    ['a service level without a line', changed(experiment1(), { targets: { minServiceLevel: 0.9 } })],
  ])('gives back a file with %s', (_, scenario) => expect(saved(scenario)).toEqual(scenario));

  it('starts a call centre waiting, for 80 % in 20 seconds', () => {
    const scenario = saved(undefined, inTrade('call centre'));
    expect(lines(scenario)).toEqual([{ patience: 1 / 30 }, { patience: 1 / 30 }]);
    expect(scenario).toMatchObject({ answerWithin: 20 / 3600, targets: { minServiceLevel: 0.8 } });
  });

  it.each([
    ['is untouched', newDraft()],
    ['was a call centre', inTrade('beds', inTrade('call centre'))],
    ['says that users leave', { ...newDraft(line({ 'economics.waitingCost': 3 })), parts: { line: false } }],
    ['says so without returns', { ...inTrade('call centre'), parts: { line: false, returns: false } }],
    ['takes back its redials', { parts: { redials: false }, texts: { 'newUsers.redial.delay': 'x' } }],
  ])('has no field of waiting if it %s', (_, draft) => {
    expect(JSON.stringify(saved(undefined, draft))).not.toMatch(NEW_FIELDS);
    expect(
      read(undefined, draft)
        .boxes.map(({ id }) => id)
        .join(),
    ).not.toMatch(NEW_FIELDS);
  });

  it('gives both classes one set of answers, until returning users get their own', () => {
    const texts = {
      'newUsers.waiting.patience': '',
      'newUsers.waiting.places': '4',
      'returningUsers.waiting.places': '9',
    };
    const under = (parts) => lines(saved(experiment1(), { texts, parts }));
    expect(under({ line: true })).toEqual([{ places: 4 }, { places: 4 }]);
    expect(under({ line: true, apart: true })).toEqual([{ places: 4 }, { patience: 5, places: 9 }]);
    expect(under({ line: true, apart: true, returningLine: false })).toEqual([{ places: 4 }, undefined]);
  });

  it('takes redials, a mean wait and a cost of waiting in their own units', () => {
    const texts = {
      'newUsers.redial.probability': '30',
      'newUsers.redial.delay': '6',
      'targets.maxMeanWait': '36',
      'economics.waitingCost': '2',
    };
    const units = {
      'newUsers.redial.delay': 'minute',
      'targets.maxMeanWait': 'second',
      'economics.waitingCost': 'minute',
    };
    expect(saved(line(), { texts, units })).toMatchObject({
      newUsers: { redial: { probability: 0.3, delay: 0.1 } },
      targets: { maxMeanWait: 0.01 },
      economics: { waitingCost: 120 },
    });
  });

  it('offers a blank wait in seconds, though the scenario is in hours', () => {
    expect(saved(line(), { texts: { 'targets.maxMeanWait': '36' } }).targets.maxMeanWait).toBe(0.01);
  });

  it('clears the placeholders of both lines by one answer', () => {
    const assumed = ['servers', 'newUsers.waiting.patience', 'returningUsers.waiting.patience'];
    const base = line({ source: { file: 'log.csv', rows: 9, method: 'em', assumed } });
    const drafts = [{}, { texts: { 'newUsers.waiting.patience': '2' } }, { parts: { line: false } }];
    expect(drafts.map((draft) => saved(base, draft).source.assumed)).toEqual([assumed, ['servers'], ['servers']]);
  });

  it('is described with its lines and its target', () => {
    const scenario = line({
      'returningUsers.waiting': { places: 3 },
      'newUsers.redial': { probability: 0.3, delay: 2 },
    });
    const text = (each) =>
      describeInputs(checkScenario(each))
        .map((row) => `${row.label}: ${row.text}`)
        .join('\n');
    expect(text(scenario)).toMatch(
      /new callers: patience 1\.5 minutes\n.*nobody gives up, 3 places\n.*30\s%, after 2 hours[^]*80\s% answered within 20 seconds/,
    );
    expect(text(experiment1())).not.toMatch(/line|wait|answered|try again/i);
  });
});

describe('a total of visits', () => {
  const totals = (texts, parts = {}) => ({ parts: { totals: true, ...parts }, texts });

  it('gives the first visits, by the shares who come back', () => {
    const rateOf = (texts, parts) => saved(line(), totals({ 'arrivals.rate': '600', ...texts }, parts)).arrivals.rate;
    expect([
      rateOf({}, {}),
      rateOf({ 'newUsers.returnProbability': '80' }, {}),
      rateOf({}, { returns: false }),
    ]).toEqual([480, 300, 600]);
  });

  it('is worked out, and changes nothing, until it is typed', () => {
    const { laws, checked } = read(line(), totals({}));
    expect([laws.arrivals.boxes[0].text, checked.scenario.arrivals]).toEqual(['450', { rate: 360 }]);
  });

  it('is refused where users return for ever', () => {
    const { errors } = read(line(), totals({ 'arrivals.rate': '600', 'returningUsers.returnProbability': '100' }));
    expect(errors).toEqual({ 'arrivals.rate': expect.stringMatching(/no total fits.*first calls only/) });
  });
});

describe('users who never give up', () => {
  const endless = { 'newUsers.waiting': {}, 'returningUsers.waiting': {} };

  it.each([
    [{ ...endless, servers: 33 }, 'newUsers.waiting.patience', /line would grow.*33\.75 agents.*have 33/],
    [{ 'newUsers.waiting': {}, servers: 33 }, 'newUsers.waiting.patience', /line may grow/],
    [
      { 'newUsers.redial': { probability: 1, delay: 1 }, servers: 27 },
      'newUsers.redial.probability',
      /again would grow/,
    ],
    [{ ...endless, servers: 34 }, null, null],
    [{ servers: 27 }, null, null],
  ])('are flagged just when they fill the servers, and can be saved: %j', (changes, id, message) => {
    const draft = newDraft(line(changes));
    const reading = readDraft(draft, '.');
    const warning = id && { text: expect.stringMatching(message) };
    expect(reading.checked).not.toBeNull();
    expect(loadWarnings(draft, reading)).toEqual(id ? { [id]: warning, servers: warning } : {});
  });

  it('get more servers than the load from a file that gives none', () => {
    const serversFor = (users, thresholds = []) =>
      checkScenario({
        timeUnit: 'minute',
        arrivals: { rate: 2 },
        newUsers: { service: { mean: 5 }, ...users },
        thresholds,
      }).scenario.servers;
    expect([
      serversFor({ waiting: { patience: 1 } }),
      serversFor({ waiting: {} }),
      serversFor({ redial: { probability: 1, delay: 1 } }),
      serversFor({ waiting: {} }, [0, 0]),
    ]).toEqual([10, 11, 11, 13]);
  });
});
