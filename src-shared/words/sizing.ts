import type { Capacity, Sizing } from '../results/results';
import type { Scenario } from '../scenario/scenario';
import { formatNumber, formatPercent, formatThresholds, plural } from './format';
import { describePolicy } from './policy';
import { formatResult } from './result';

export const capacityOf = ({ tried }: Sizing, servers: number | null): Capacity | undefined =>
  tried.find((each) => each.servers === servers);

function describeDemand({ demandFactor, demandFactorIsLimit }: Sizing, servers: number): string[] {
  if (demandFactor === null) return [];
  const present = `the present ${plural(servers, 'server')}`;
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
export function describeSizing(
  sizing: Sizing,
  { servers, timeUnit }: Pick<Scenario, 'servers' | 'timeUnit'>,
): string[] {
  const fewest = capacityOf(sizing, sizing.fewest);
  const richest = capacityOf(sizing, sizing.mostProfitable);
  const about = ({ intervals, servers: count }: Capacity): string =>
    `${intervals ? 'about ' : ''}${plural(count, 'server')}`;
  const policy = ({ thresholds }: Capacity): string => describePolicy(thresholds).replace('Hold', 'hold');
  const sentences = [
    sizing.obstacle && `No number of servers meets the targets. ${sizing.obstacle}`,
    fewest && `You need ${about(fewest)} to meet the targets.`,
    fewest &&
      `With ${formatNumber(fewest.servers)}, ${policy(fewest)}; ${formatResult('lossNew', fewest, timeUnit, 3)} of new users are then turned away.`,
    richest &&
      `The most profitable number${fewest ? ' that meets them' : ''} is ${about(richest)}, at ${formatResult('profit', richest, timeUnit)}.`,
    richest && !fewest && `With ${formatNumber(richest.servers)}, ${policy(richest)}.`,
    ...describeDemand(sizing, servers),
  ];
  return sentences.filter((sentence): sentence is string => Boolean(sentence));
}

/** The head, then a row for each number of servers that was tried. */
export function sizingTable(
  sizing: Sizing,
  { servers: today, timeUnit }: Pick<Scenario, 'servers' | 'timeUnit'>,
): string[][] {
  function note({ servers, meetsTargets }: Capacity): string {
    const notes = {
      'misses a target': !meetsTargets,
      fewest: servers === sizing.fewest,
      'most profit': servers === sizing.mostProfitable,
      today: servers === today,
    };
    return Object.entries(notes)
      .flatMap(([text, applies]) => (applies ? [text] : []))
      .join(', ');
  }
  return [
    ['Servers', 'Best thresholds', `Profit per ${timeUnit}`, 'New turned away', 'Returning lost', 'Note'],
    ...sizing.tried.map((each) => [
      String(each.servers),
      formatThresholds(each.thresholds),
      formatResult('profit', each),
      ...(['lossNew', 'lossReturning'] as const).map((key) => formatResult(key, each, undefined, 3)),
      note(each),
    ]),
  ];
}
