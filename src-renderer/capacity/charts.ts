import type { Capacity, Sizing } from '../../src-shared/results/results';
import { TARGETED } from '../../src-shared/results/targets';
import type { Targets } from '../../src-shared/scenario/scenario';
import type { TimeUnit } from '../../src-shared/time';
import { formatPercent } from '../../src-shared/words/format';
import type { Drawing } from '../charts/drawing';
import { drawPlot, type Series } from '../charts/plot';

const SERVERS = { title: 'Servers', wholeNumbers: true };

export function drawProfits({ tried, mostProfitable, fewest }: Sizing, timeUnit: TimeUnit): Drawing {
  const profits = (of: Capacity[]): Series['points'] =>
    of.map(({ servers, metrics }) => ({ x: servers, y: metrics.profit }));
  const answer = tried.filter(({ servers }) => servers === (mostProfitable ?? fewest));
  return drawPlot({
    x: SERVERS,
    y: { title: `Profit (per ${timeUnit})` },
    series: [
      { label: 'Best policy', points: profits(tried), style: 'line-with-dots' },
      {
        label: 'None held back',
        points: tried.map(({ servers, profitWithoutReservation: y }) => ({ x: servers, y })),
        style: 'dashed',
        colour: 2,
      },
      { points: profits(answer), style: 'star' },
    ],
  });
}

export function drawLosses({ tried }: Sizing, targets: Targets = {}): Drawing {
  const series = TARGETED.flatMap(({ target, measure }, colour): Series[] => [
    {
      label: colour ? 'Returning' : 'New',
      points: tried.map(({ servers, metrics }) => ({ x: servers, y: metrics[measure] })),
      style: 'line-with-dots',
      colour,
    },
    { points: tried.map(({ servers }) => ({ x: servers, y: targets[target] ?? null })), style: 'dashed', colour },
  ]);
  return drawPlot({ x: SERVERS, y: { title: 'Share lost', format: (share) => formatPercent(share), min: 0 }, series });
}
