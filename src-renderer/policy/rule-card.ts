import { html } from '../../src-shared/export/html';
import type { Solution } from '../../src-shared/results/results';
import { hasLine } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { mostServers } from '../../src-shared/scenario/schedule';
import { describePolicy } from '../../src-shared/words/policy';
import { describeCounting } from '../../src-shared/words/recommendation';
import { worded } from '../../src-shared/words/trade';
import { describeServers, scheduledReserveNote } from '../../src-shared/words/whole-cycle';
import { saveFile } from '../app/files';
import { figure, standalonePage, table } from '../report/report';
import { canDrawRule, drawRule, RULE_COLUMNS, ruleRows } from './charts';

export const ruleNote = (scenario: Scenario): string =>
  [
    'Always serve a returning user if any server is free.',
    ...(hasLine(scenario)
      ? ['When one comes free, take returning users who wait first, then new users in turn, as the rule allows.']
      : []),
    '"Due to return" counts those who have been served and are expected back.',
    scheduledReserveNote(scenario),
  ]
    .join(' ')
    .trim();

/** One page for the wall. */
export function exportRuleCard(scenario: Scenario, policy: Solution): Promise<void> {
  const { name } = scenario;
  const say = (text: string): string => worded(text, scenario);
  const page = standalonePage(name, [
    html`<p class="muted">
      Rule card for ${describeServers(scenario)}${policy.intervals && ', chosen by simulation'}
    </p>`,
    html`<p class="lead">${describePolicy(policy.thresholds, scenario)}.</p>`,
    html`<div style="font-size: 17px">
      ${table(
        RULE_COLUMNS.map(say),
        ruleRows(policy.thresholds, mostServers(scenario), scenario).map((row) => row.map(say)),
      )}
    </div>`,
    html`<p>${say(ruleNote(scenario))} ${policy.thresholds.some(Boolean) && describeCounting(scenario)}</p>`,
    ...(canDrawRule(scenario)
      ? [
          figure(
            'The rule as a picture: strong colours are where the system spends its time',
            drawRule(policy, scenario),
            320,
            scenario,
          ),
        ]
      : []),
  ]);
  return saveFile(`${name} rule card`, 'html', page);
}
