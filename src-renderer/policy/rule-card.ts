import { html } from '../../src-shared/export/html';
import type { Solution } from '../../src-shared/results/results';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { plural } from '../../src-shared/words/format';
import { describePolicy } from '../../src-shared/words/policy';
import { describeCounting } from '../../src-shared/words/recommendation';
import { worded } from '../../src-shared/words/trade';
import { saveFile } from '../app/files';
import { figure, standalonePage, table } from '../report/report';
import { drawRule, RULE_COLUMNS, ruleRows } from './charts';

export const RULE_NOTE =
  'Always serve a returning user if any server is free. "Due to return" counts those who have been served and are expected back.';

/** One page for the wall. */
export function exportRuleCard(scenario: Scenario, policy: Solution): Promise<void> {
  const { name, servers } = scenario;
  const say = (text: string): string => worded(text, scenario);
  const page = standalonePage(name, [
    html`<p class="muted">
      Rule card for ${say(plural(servers, 'server'))}${policy.intervals && ', chosen by simulation'}
    </p>`,
    html`<p class="lead">${describePolicy(policy.thresholds, scenario)}.</p>`,
    html`<div style="font-size: 17px">
      ${table(
        RULE_COLUMNS.map(say),
        ruleRows(policy.thresholds, servers).map((row) => row.map(say)),
      )}
    </div>`,
    html`<p>${say(RULE_NOTE)} ${policy.thresholds.some(Boolean) && describeCounting(scenario)}</p>`,
    figure(
      'The rule as a picture: strong colours are where the system spends its time',
      drawRule(policy),
      320,
      scenario,
    ),
  ]);
  return saveFile(`${name} rule card`, 'html', page);
}
