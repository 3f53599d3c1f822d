import { targetFor } from '../../src-shared/results/best';
import { isOverloaded, measuresFor, measureTitle, scaleOf, type MeasureKey } from '../../src-shared/results/measures';
import type { Capacity, Sizing } from '../../src-shared/results/results';
import { hasMoney, hasReturns } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { formatNumber } from '../../src-shared/words/format';
import { methodSuffix } from '../../src-shared/words/result';
import { inTimeWords } from '../../src-shared/words/wait';
import type { Drawing } from '../charts/drawing';
import { drawPlot, type Series } from '../charts/plot';

const SERVERS = { title: 'Servers', wholeNumbers: true };

/** An overloaded number has no figures to draw. */
const steady = ({ tried }: Sizing): Capacity[] => tried.filter(({ metrics }) => !isOverloaded(metrics));

function drawProfits(sizing: Sizing, scenario: Scenario): Drawing {
  const { mostProfitable, fewest } = sizing;
  const tried = steady(sizing);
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

/** Measures of one unit against the servers, each with its target. */
function drawTargeted(sizing: Sizing, scenario: Scenario, keys: MeasureKey[], title: string): Drawing {
  const tried = steady(sizing);
  const valuesOf = (key: MeasureKey): number[] => tried.map(({ recommended }) => recommended.metrics[key] ?? 0);
  const { factor, sign } = scaleOf(keys[0], Math.max(...valuesOf(keys[0])) / 3, scenario);
  const series = keys.flatMap((key, colour): Series[] => {
    const target = targetFor(key, scenario);
    return [
      {
        label: keys.length > 1 ? (colour ? 'Returning' : 'New') : undefined,
        points: valuesOf(key).map((value, index) => ({ x: tried[index].servers, y: factor * value })),
        style: 'line-with-dots',
        colour,
      },
      {
        points: target === undefined ? [] : tried.map(({ servers }) => ({ x: servers, y: factor * target })),
        style: 'dashed',
        colour,
      },
    ];
  });
  const range = keys[0] === 'serviceLevel' ? { max: 100 } : { min: 0 };
  return drawPlot({
    x: SERVERS,
    y: { title: title + methodSuffix(tried), format: (value) => formatNumber(value, 3) + sign, ...range },
    series,
  });
}

const TARGETED_CHARTS: { title: string; axis: string; keys: MeasureKey[] }[] = [
  { title: 'Service level', axis: 'Answered', keys: ['serviceLevel'] },
  { title: 'Mean wait', axis: 'Mean wait', keys: ['meanWait'] },
  { title: 'Users lost', axis: 'Share lost', keys: ['lossNew', 'lossReturning'] },
];

/** Every chart that applies to the scenario. */
export function capacityCharts(
  sizing: Sizing,
  scenario: Scenario,
): { title: string; note?: string; drawing: Drawing }[] {
  const profit = {
    title: 'Profit',
    note: hasReturns(scenario) ? 'Each number of servers with its own recommended rule.' : undefined,
  };
  const targeted = TARGETED_CHARTS.flatMap(({ title, axis, keys: all }) => {
    const keys = measuresFor(scenario, all);
    if (!keys.length) return [];
    const targets = keys.filter((key) => targetFor(key, scenario) !== undefined).length;
    const note = ['', 'The dashed line is the target.', 'Dashed lines are the targets.'][targets];
    const subject = keys[0] === 'serviceLevel' ? `The share answered ${inTimeWords(scenario)}.` : '';
    return { title, note: `${subject} ${note}`.trim(), drawing: drawTargeted(sizing, scenario, keys, axis) };
  });
  return [...(hasMoney(scenario) ? [{ ...profit, drawing: drawProfits(sizing, scenario) }] : []), ...targeted];
}
