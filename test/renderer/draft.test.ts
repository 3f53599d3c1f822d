import { describe, expect, it } from 'vitest';
import { baseForTrade, newDraft } from '../../src-renderer/wizard/draft';
import { loadWarnings } from '../../src-renderer/wizard/load-warnings';
import { readDraft } from '../../src-renderer/wizard/read-draft';
import { arrivalMoments } from '../../src-shared/laws/arrival-process';
import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import { findOddLoad } from '../../src-shared/words/load';
import { TRADE_NAMES } from '../../src-shared/words/trade';
import { changed, expectClose, experiment1, experiment2, readJson } from '../support';

const read = (base, changes) => readDraft({ ...newDraft(base), ...changes }, '.');

describe('a draft', () => {
  it.each(['paper-phase-type', 'call-centre', 'hire-fleet'])(
    'that is not typed in gives %s back to the last digit',
    (name) => {
      const scenario = readJson(`examples/${name}.json`);
      expect(read(scenario, {}).checked.scenario).toEqual(scenario);
    },
  );

  it("converts each box from its own unit to the scenario's", () => {
    const { scenario } = read(experiment1(), {
      texts: { 'returningUsers.retryRate': '1:30', 'economics.serverCost': '30', 'returningUsers.impatienceRate': '' },
      units: { 'returningUsers.retryRate': 'hour', 'economics.serverCost': 'hour' },
    }).checked;
    expect(scenario).toMatchObject({
      returningUsers: { retryRate: 1 / 90, impatienceRate: 0 },
      economics: { serverCost: 0.5 },
    });
  });

  it.each([
    ['plain', 17.2],
    ['exponential', 1],
    ['erlang', 0.5],
    ['hyperexponential', 17.2],
    ['coxian', 1],
  ])('keeps the mean service time in the form %s', (form, scv) => {
    const moments = phaseTypeMoments(
      read(experiment2(), { forms: { 'newUsers.service': form } }).checked.model.newUsers.service,
    );
    expectClose(moments.mean, 2, 1e-6);
    expectClose(moments.scv, scv, 1e-5);
  });

  it.each(['plain', 'poisson', 'mmpp'])('keeps the arrival rate in the form %s', (form) => {
    expectClose(
      arrivalMoments(read(experiment1(), { forms: { arrivals: form } }).checked.model.arrivals).rate,
      0.8004730663478818,
      1e-12,
    );
  });

  it.each([
    [{ servers: '2.5' }, { servers: '2.5 is not a whole number.' }],
    [{ servers: '1' }, { thresholds: expect.stringMatching(/^This has 2 entries for 1 server/) }],
    [{ 'newUsers.returnProbability': '120' }, { 'newUsers.returnProbability': 'Give 0 % to 100 %.' }],
    [
      {
        'returningUsers.returnProbability': '100',
        'returningUsers.giveUpProbability': '0',
        'returningUsers.impatienceRate': '',
      },
      { 'returningUsers.returnProbability': expect.stringMatching(/^With 100 % here.*no steady state/) },
    ],
  ])('puts the error of %j beside its field', (texts, errors) => {
    expect(read(experiment1(), { texts })).toMatchObject({ errors, checked: null });
  });
});

describe('a trade', () => {
  const under = (trade, draft) => readDraft({ ...draft, base: baseForTrade(draft, trade) }, '.');

  it.each(TRADE_NAMES)('starts %s with a plausible load', (trade) => {
    expect(findOddLoad(under(trade, newDraft()).checked)).toBeNull();
  });

  it('words every field', () => {
    const { boxes, laws } = under('hire fleet', newDraft());
    const text = [...boxes, ...Object.values(laws).flatMap((law) => law.boxes)]
      .map((box) => `${box.label} ${box.help}`)
      .join();
    expect(text).toMatch(/Number of vehicles.*Revenue per first hire.*New customers/);
    expect(text).not.toMatch(/server|user|visit|[λαγ]/i);
  });

  it('replaces the example figures and the unit, and keeps what was typed or imported', () => {
    const draft = {
      ...newDraft(),
      texts: { 'arrivals.rate': '2' },
      units: { 'arrivals.rate': 'hour' },
      forms: { 'newUsers.service': 'matrices' },
    };
    draft.base.newUsers.service = { initial: [1], S: [[-0.5]] };
    expect(under('beds', draft).checked.scenario).toMatchObject({
      timeUnit: 'day',
      servers: 24,
      arrivals: { rate: 48 },
      newUsers: { service: { S: [[-12]] }, returnProbability: 0 },
    });
  });

  it('keeps a chosen unit, and that of typed matrices', () => {
    const draft = newDraft();
    expect(baseForTrade({ ...draft, base: inTimeUnit(draft.base, 'minute') }, 'beds').timeUnit).toBe('minute');
    expect(baseForTrade({ ...draft, matrices: { arrivals: [[['-1']], [['1']]] } }, 'beds').timeUnit).toBe('hour');
  });

  it('changes no figure of a saved scenario, or of a draft from before there were trades', () => {
    const old = { base: experiment1(), step: 'Service', texts: { servers: '7' }, units: {}, forms: {}, matrices: {} };
    for (const draft of [old, { ...newDraft(experiment1()), texts: old.texts }])
      expect(under('beds', draft).checked.scenario).toEqual({ ...experiment1(), servers: 7, trade: 'beds' });
  });
});

describe('skipping', () => {
  const base = changed(experiment1(), { targets: { maxLossNew: 0.1, maxLossReturning: 0.01 } });

  it('returning users hides their fields with their errors, and drops their target and the policy', () => {
    const texts = { 'returningUsers.retryRate': 'soon', 'returningUsers.service.mean': '-1' };
    const { boxes, checked } = read(base, { parts: { returns: false }, texts });
    expect(boxes.map(({ id }) => id).join()).not.toMatch(/return|thresholds/i);
    const { newUsers, targets, thresholds } = checked.scenario;
    expect([newUsers.returnProbability, targets, thresholds]).toEqual([0, { maxLossNew: 0.1 }, []]);
  });

  it('money leaves no amount, and no placeholder for one', () => {
    const source = { file: 'log.csv', rows: 9, method: 'em', assumed: ['servers', 'economics'] };
    const { scenario } = read(
      { ...base, source },
      { parts: { money: false }, texts: { 'economics.revenueNew': '5' } },
    ).checked;
    expect([Object.values(scenario.economics), scenario.source.assumed]).toEqual([[0, 0, 0, 0, 0], ['servers']]);
  });

  it('is undone by a yes, or by figures in a draft from before there was a choice', () => {
    const none = changed(base, { 'newUsers.returnProbability': 0 });
    const drafts = [{}, { parts: { returns: true } }, { texts: { 'newUsers.returnProbability': '35' } }];
    expect(drafts.map((draft) => read(none, draft).checked.scenario.newUsers.returnProbability)).toEqual([
      0, 0.2, 0.35,
    ]);
  });
});

describe('a load warning', () => {
  function warnings(texts, units = {}, base = undefined) {
    const draft = { ...newDraft(base), texts, units };
    return loadWarnings(draft, readDraft(draft, '.'));
  }

  it('is at the typed field, with the unit that mends it', () => {
    expect(warnings({ 'newUsers.service.mean': '270' }, { 'newUsers.service.mean': 'minute' })).toEqual({
      'newUsers.service.mean': { text: expect.stringMatching(/270 seconds, not 270 minutes/), unit: 'second' },
    });
  });

  it('waits for the demand in a new scenario, but not in a saved one', () => {
    expect(warnings({ servers: '900' })).toEqual({});
    expect(Object.keys(warnings({ servers: '2' }, {}, experiment2()))).toEqual([
      'servers',
      'arrivals',
      'newUsers.service',
    ]);
  });
});
