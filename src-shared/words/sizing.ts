import type { Staffing } from '../contract/api';
import { isOverloaded, measuresFor } from '../results/measures';
import type { Capacity, Sizing } from '../results/results';
import { profitGapUncertainty } from '../results/sampling';
import { hasTargets } from '../results/targets';
import { hasLine, hasReturns, waitsOrRedials } from '../scenario/parts';
import type { Scenario } from '../scenario/scenario';
import { hasOwnStaffing } from '../scenario/schedule';
import { formatNumber, formatPercent, plural } from './format';
import { policyClause } from './policy';
import { describeService, formatResult, summaryCells, summaryHead } from './result';
import { worded } from './trade';
import { describeServers, orForCycle, overCycle } from './whole-cycle';

export const capacityOf = ({ tried }: Sizing, servers: number | null): Capacity | undefined =>
  tried.find((each) => each.servers === servers);

/** Whether the scenario gives a reason to prefer one number of servers to another. */
export const canBeSized = ({ targets, economics }: Scenario): boolean =>
  hasTargets(targets) || economics.serverCost > 0;

/** The number to go for is the most profitable that meets the targets or, where servers cost nothing, the fewest. */
export function staffingOf(sizing: Sizing, scenario: Scenario): Staffing | null {
  const chosen = capacityOf(sizing, sizing.mostProfitable ?? sizing.fewest);
  if (!chosen) return null;
  const { servers, recommended } = chosen;
  const today = capacityOf(sizing, scenario.servers)?.recommended ?? recommended;
  return {
    servers,
    thresholds: recommended.thresholds,
    profit: recommended.metrics.profit,
    gainUncertainty: profitGapUncertainty(recommended, today),
    fewest: sizing.fewest,
    method: recommended.method,
  };
}

function describeDemand({ demandFactor, demandFactorIsLimit }: Sizing, scenario: Scenario): string[] {
  if (demandFactor === null) return [];
  const present = `the present ${describeServers(scenario)}`;
  if (demandFactorIsLimit) {
    return [
      demandFactor > 1
        ? `Even at ${demandFactor} times the demand, ${present} meet the targets.`
        : `Even at a 64th of the demand, ${present} miss a target.`,
    ];
  }
  const change = formatPercent(Math.abs(demandFactor - 1), 2);
  if (demandFactor < 1) return [`Demand would have to fall by about ${change} for ${present} to meet the targets.`];
  return [
    demandFactor === 1
      ? `Any growth in demand makes ${present} miss a target.`
      : `Demand can grow by about ${change} before ${present} miss a target.`,
  ];
}

/** The answer first, then the rest, a sentence each. */
export function describeSizing(sizing: Sizing, scenario: Scenario): string[] {
  const fewest = capacityOf(sizing, sizing.fewest);
  const richest = capacityOf(sizing, sizing.mostProfitable);
  const about = ({ method, servers: count }: Capacity): string =>
    `${method === 'exact' ? '' : 'about '}${plural(count, 'server')}`;
  const policy = ({ recommended, withoutCount }: Capacity): string =>
    policyClause(recommended.thresholds, scenario) +
    (withoutCount ? ` (if you cannot keep count, ${policyClause(withoutCount.thresholds, scenario)})` : '');
  const service = ({ recommended }: Capacity): string =>
    waitsOrRedials(scenario)
      ? describeService((key) => formatResult(key, recommended, scenario, 3), scenario)
      : `${formatResult('lossNew', recommended, scenario, 3)} of new users are then turned away`;
  const sentences = [
    sizing.obstacle && `No number of servers meets the targets. ${sizing.obstacle}`,
    fewest && `You need ${about(fewest)} to meet the targets${overCycle(scenario)}.`,
    fewest &&
      `With ${formatNumber(fewest.servers)}, ${hasReturns(scenario) ? `${policy(fewest)}; ` : ''}${service(fewest)}.`,
    richest &&
      `The most profitable number${fewest ? ' that meets them' : ''} is ${about(richest)}, at ${formatResult('profit', richest.recommended, scenario)}${orForCycle(richest.recommended.metrics.profit, scenario)}.`,
    richest &&
      richest !== fewest &&
      hasReturns(scenario) &&
      `With ${formatNumber(richest.servers)}, ${policy(richest)}.`,
    ...describeDemand(sizing, scenario),
  ];
  return sentences.flatMap((sentence) => (sentence ? worded(sentence, scenario) : []));
}

/** What the targets leave open, where a planner could take them for a service level. Otherwise empty. */
export function cautionOnTargets(scenario: Scenario): string {
  const { maxLossNew, minServiceLevel, maxMeanWait } = scenario.targets ?? {};
  if (!hasTargets(scenario.targets)) return '';
  if (minServiceLevel !== undefined) {
    const caution =
      'Nobody waits in this scenario, so the service level is the share served at once, and the rest are turned away. For one such as 80 % within 20 s, the scenario must let users wait.';
    return hasLine(scenario) ? '' : worded(caution, scenario);
  }
  if (maxMeanWait !== undefined) {
    const isOpen = maxLossNew === undefined && measuresFor(scenario).includes('lossNew');
    const caution =
      'The mean wait counts only users who are served, so it can be short while many are lost. Give a service level or a loss target too.';
    return isOpen ? worded(caution, scenario) : '';
  }
  const remedy = hasLine(scenario)
    ? 'It sets no limit on the wait.'
    : 'For one such as 80 % within 20 s, the scenario must let users wait.';
  return worded(`A loss target counts users who are never served, and is not a service level. ${remedy}`, scenario);
}

/** The head, then a row for each number of servers that was tried. */
export function sizingTable(sizing: Sizing, scenario: Scenario): string[][] {
  function note({ servers, meetsTargets, metrics }: Capacity): string {
    const notes = {
      overloaded: isOverloaded(metrics),
      'misses a target': !meetsTargets && !isOverloaded(metrics),
      fewest: servers === sizing.fewest,
      'most profit': servers === sizing.mostProfitable,
      today: servers === scenario.servers && !hasOwnStaffing(scenario),
    };
    return Object.entries(notes)
      .flatMap(([text, applies]) => (applies ? [text] : []))
      .join(', ');
  }
  return [
    [worded('Servers', scenario), ...summaryHead(scenario), 'Note'],
    ...sizing.tried.map((each) => [String(each.servers), ...summaryCells(each.recommended, scenario), note(each)]),
  ];
}
