import { describe, expect, it } from 'vitest';
import { newDraft } from '../../src-renderer/wizard/draft';
import { readDraft } from '../../src-renderer/wizard/read-draft';
import { arrivalMoments } from '../../src-shared/laws/arrival-process';
import { phaseTypeMoments } from '../../src-shared/laws/phase-type';
import { expectClose, experiment1, experiment2, readJson } from '../support';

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
