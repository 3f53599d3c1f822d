import { html } from '../../src-shared/export/html';
import type { Solution } from '../../src-shared/results/results';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { plural } from '../../src-shared/words/format';
import { describePolicy } from '../../src-shared/words/policy';
import { saveFile } from '../app/files';
import { figure, standalonePage, table } from '../report/report';
import { drawRule, RULE_COLUMNS, ruleRows } from './charts';

export const RULE_NOTE =
  'Always serve a returning user if any server is free. "Due to return" counts those who have been served and are expected back.';

/** One page for the wall. */
export function exportRuleCard({ name, servers }: Scenario, policy: Solution): Promise<void> {
  const page = standalonePage(name, [
    html`<p class="muted">
      Rule card for ${plural(servers, 'server')}${policy.intervals && ', chosen by simulation'}
    </p>`,
    html`<p class="lead">${describePolicy(policy.thresholds)}.</p>`,
    html`<div style="font-size: 17px">${table(RULE_COLUMNS, ruleRows(policy.thresholds, servers))}</div>`,
    html`<p>${RULE_NOTE}</p>`,
    figure('The rule as a picture: strong colours are where the system spends its time', drawRule(policy), 320),
  ]);
  return saveFile(`${name} rule card`, 'html', page);
}
