import { measuresFor, measureTitle } from '../../src-shared/results/measures';
import type { Capacity, Sizing } from '../../src-shared/results/results';
import { TARGETED, targetedValue } from '../../src-shared/results/targets';
import { hasReturns } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatPercent } from '../../src-shared/words/format';
import { methodSuffix } from '../../src-shared/words/result';
import type { Drawing } from '../charts/drawing';
import { drawPlot, type Series } from '../charts/plot';

const SERVERS = { title: 'Servers', wholeNumbers: true };

export function drawProfits({ tried, mostProfitable, fewest }: Sizing, scenario: Scenario): Drawing {
  const profits = (of: Capacity[]): Series['points'] =>
    of.map(({ servers, recommended }) => ({ x: servers, y: recommended.metrics.profit }));
  const answer = tried.filter(({ servers }) => servers === (mostProfitable ?? fewest));
  return drawPlot({
    x: SERVERS,
    y: { title: measureTitle('profit', scenario) + methodSuffix(tried) },
    series: [
      { label: 'Recommended rule', points: profits(tried), style: 'line-with-dots' },
      ...(hasReturns(scenario)
        ? [
            {
              label: 'None held back',
              points: tried.map(({ servers, profitWithoutReservation: y }) => ({ x: servers, y })),
              style: 'dashed',
              colour: 2,
            } satisfies Series,
          ]
        : []),
      { points: profits(answer), style: 'star' },
    ],
  });
}

export function drawLosses({ tried }: Sizing, scenario: Scenario): Drawing {
  const series = TARGETED.filter(({ measure }) => measuresFor(scenario).includes(measure)).flatMap(
    ({ target, measure }, colour): Series[] => [
      {
        label: colour ? 'Returning' : 'New',
        points: tried.map(({ servers, recommended }) => ({
          x: servers,
          y: targetedValue(recommended.metrics, measure),
        })),
        style: 'line-with-dots',
        colour,
      },
      {
        points: tried.map(({ servers }) => ({ x: servers, y: scenario.targets?.[target] ?? null })),
        style: 'dashed',
        colour,
      },
    ],
  );
  return drawPlot({
    x: SERVERS,
    y: { title: `Share lost${methodSuffix(tried)}`, format: (share) => formatPercent(share), min: 0 },
    series,
  });
}
