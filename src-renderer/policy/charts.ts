import type { ChartConfiguration } from 'chart.js';
import { measureLabel } from '../../src-shared/results/measures';
import type { Optimum, PolicyResult, Solution } from '../../src-shared/results/results';
import type { Scenario } from '../../src-shared/scenario/scenario';
import { hasOwnStaffing } from '../../src-shared/scenario/schedule';
import { formatNumber, formatPercent, formatThresholds } from '../../src-shared/words/format';
import { policySteps } from '../../src-shared/words/policy';
import { newUsersWait } from '../../src-shared/words/wait';
import { axisStyle, type Drawing } from '../charts/drawing';
import { drawPlot, type Series } from '../charts/plot';

/** What to do with a new user who is not admitted. */
const refusalOf = (scenario: Scenario): string =>
  newUsersWait(scenario) ? `Queue${scenario.newUsers.waiting?.places ? ' if there is room' : ''}` : 'Turn away';

/** The rule as rows of: users due to return, and what to do with a new user. */
export function ruleRows(thresholds: number[], servers: number, scenario: Scenario): string[][] {
  const steps = policySteps(thresholds);
  const spans = steps[0]?.from === 0 ? steps : [{ from: 0, reserved: 0 }, ...steps];
  return spans.map(({ from, reserved }, index) => {
    const last = (spans[index + 1]?.from ?? Infinity) - 1;
    const users =
      last === Infinity
        ? from
          ? `${formatNumber(from)} or more`
          : 'Any number'
        : [...new Set([from, last])].map((end) => formatNumber(end)).join(' to ');
    const rule =
      reserved === 0
        ? 'Admit if any server is free'
        : reserved === servers
          ? refusalOf(scenario)
          : `Admit only if ${reserved + 1} or more servers are free`;
    const otherwise =
      newUsersWait(scenario) && reserved < servers ? `, or else ${refusalOf(scenario).toLowerCase()}` : '';
    return [users, String(reserved), rule + otherwise];
  });
}

export const RULE_COLUMNS = ['Users due to return', 'Servers held back', 'A new user arrives'];

/** The picture needs the same servers, and the same rule, whenever the doors are open. */
export const canDrawRule = (scenario: Scenario): boolean =>
  !hasOwnStaffing(scenario) && !scenario.schedule?.reserved?.some(Boolean);

/** Admit or not, by orbit size and busy servers. The stronger the colour, the more of the time the system is there. */
export function drawRule({ thresholds, distributions }: Solution, scenario: Scenario): Drawing {
  const { firstOrbit, orbitStep, firstBusy, probabilities } = distributions.joint;
  const servers = firstBusy + probabilities.length - 1;
  const orbits = probabilities[0].map((_, column) => firstOrbit + column * orbitStep);
  const xLabels = orbits.map((orbit) => formatNumber(orbit));
  const yLabels = probabilities.map((_, row) => (row === 0 && firstBusy ? `≤ ${firstBusy}` : String(firstBusy + row)));
  const cells = probabilities.flatMap((row, y) =>
    row.map((share, x) => {
      const open = servers - thresholds.filter((threshold) => threshold <= orbits[x] + (orbitStep - 1) / 2).length;
      return {
        x: xLabels[x],
        y: yLabels[y],
        share,
        action: firstBusy + y === servers ? 2 : Number(firstBusy + y >= open),
      };
    }),
  );
  // The first row may gather many numbers of busy servers, or the closed hours, and must not wash out the rest.
  const peak = Math.max(1e-12, ...probabilities.slice(firstBusy || scenario.schedule ? 1 : 0).flat());
  const opacity = (share: number): string =>
    Math.round(255 * (0.16 + 0.84 * Math.min(1, share / peak) ** 0.6))
      .toString(16)
      .padStart(2, '0');
  return (palette) => {
    const axis = (title: string, labels: string[]): object => ({
      ...axisStyle(title, palette),
      type: 'category',
      labels,
      offset: true,
      grid: { display: false },
    });
    const groups = ['Admit a new user', `${refusalOf(scenario)}: held back`, `${refusalOf(scenario)}: all busy`].map(
      (label, action) => ({
        label,
        own: cells.filter((cell) => cell.action === action),
      }),
    );
    const configuration: ChartConfiguration<'matrix', typeof cells> = {
      type: 'matrix',
      data: {
        datasets: groups.map(({ label, own }, action) => ({
          label,
          data: own,
          backgroundColor: own.map(({ share }) => palette.series[action] + opacity(share)),
          width: ({ chart }) => (chart.chartArea?.width ?? 0) / xLabels.length - 1,
          height: ({ chart }) => (chart.chartArea?.height ?? 0) / yLabels.length - 1,
        })),
      },
      options: {
        scales: { x: axis('Users due to return', xLabels), y: { ...axis('Busy servers', yLabels), reverse: true } },
        plugins: {
          legend: {
            align: 'end',
            onClick: () => undefined,
            labels: {
              boxWidth: 10,
              boxHeight: 10,
              generateLabels: () =>
                groups.map(({ label }, action) => ({
                  text: label,
                  fillStyle: palette.series[action],
                  fontColor: palette.muted,
                  lineWidth: 0,
                })),
            },
          },
          tooltip: {
            displayColors: false,
            callbacks: {
              title: ([{ dataset }]) => dataset.label,
              label: ({ datasetIndex, dataIndex }) => {
                const { x, y, share } = groups[datasetIndex].own[dataIndex];
                return `${orbitStep > 1 ? 'From ' : ''}${x} due to return, ${y} busy: ${formatPercent(share, 2)} of the time`;
              },
            },
          },
        },
      },
    };
    return configuration as unknown as ChartConfiguration;
  };
}

export function drawTradeOff({ frontier, recommended }: Optimum, scenario: Scenario): Drawing {
  const { maxLossNew, maxLossReturning } = scenario.targets ?? {};
  const lossTitle = measureLabel('lossNew', scenario);
  const pointOf = ({ metrics }: PolicyResult): { x: number; y: number } => ({
    x: metrics.lossNew,
    y: metrics.lossReturning ?? 0,
  });
  const points = frontier.map(pointOf);
  const span = (axis: 'x' | 'y', target?: number): number[] => {
    const values = [...points, pointOf(recommended)].map((point) => point[axis]).concat(target ?? []);
    return [Math.min(...values), Math.max(...values)];
  };
  const targets: Series['points'][] = [
    maxLossNew === undefined ? [] : span('y', maxLossReturning).map((y) => ({ x: maxLossNew, y })),
    maxLossReturning === undefined ? [] : span('x', maxLossNew).map((x) => ({ x, y: maxLossReturning })),
  ].filter((line) => line.length);
  const format = (share: number): string => formatPercent(share);
  return drawPlot({
    x: { title: lossTitle, format },
    y: { title: 'Returning users lost', format },
    series: [
      {
        label: 'Policies',
        points,
        style: 'dots',
        describe: (index) =>
          `${formatThresholds(frontier[index].thresholds)}: ${format(points[index].x)} of ${lossTitle.toLowerCase()}`,
      },
      { label: 'Recommended', points: [pointOf(recommended)], style: 'star' },
      ...targets.map((line, index): Series => ({
        label: index ? undefined : 'Target',
        points: line,
        style: 'dashed',
        colour: 2,
      })),
    ],
  });
}
