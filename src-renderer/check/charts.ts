import type { ReplayCheck, ReplayPoint } from '../../src-shared/logs/replay';
import { formatClock } from '../../src-shared/logs/window';
import { HOUR, SHORT_DAY_NAMES } from '../../src-shared/time';
import { formatNumber } from '../../src-shared/words/format';
import type { Drawing } from '../charts/drawing';
import { drawPlot, type Series } from '../charts/plot';

const COLOURS = { log: 0, scenario: 1, target: 2, erlang: 3 };
/** In multiples of the target. Far greater losses would flatten the part where the curves cross it. */
const MOST_LOSS_SHOWN = 5;

export function drawAgainstServers({ curve, measure, target }: ReplayCheck): Drawing {
  const most = measure === 'loss' ? Math.min(1, MOST_LOSS_SHOWN * target) : 1;
  const firstInView = curve.findIndex(({ band, model, erlang }) => Math.min(band[0], model ?? 1, erlang) <= most);
  const shown = curve.slice(Math.max(0, firstInView - 1));
  const along = (read: (point: ReplayPoint) => number | null | undefined): Series['points'] =>
    shown.map((point) => {
      const share = read(point) ?? null;
      return { x: point.servers, y: share === null ? null : 100 * share };
    });
  const outline = [...along(({ band }) => band[0]), ...along(({ band }) => band[1]).reverse()];
  const draw = drawPlot({
    x: { title: 'Servers', wholeNumbers: true },
    y: {
      format: (percent) => `${formatNumber(percent, 3)} %`,
      ...(measure === 'loss'
        ? { title: 'Visits lost', min: 0, max: shown[0]?.loss > most ? 100 * most : undefined }
        : { title: 'Answered in time', max: 100 }),
    },
    series: [
      { label: 'Your log', points: along((point) => point[measure]), colour: COLOURS.log },
      { label: '95 % range', points: outline, style: 'band', colour: COLOURS.log },
      { label: 'This scenario, estimated', points: along(({ model }) => model), colour: COLOURS.scenario },
      { label: "Erlang's formula", points: along(({ erlang }) => erlang), colour: COLOURS.erlang },
      { label: 'Target', points: along(() => target), style: 'dashed', colour: COLOURS.target },
    ],
  });
  return (palette) => {
    const chart = draw(palette);
    // The curves leave by the top, where the usual margin would let them run into the legend.
    return { ...chart, options: { ...chart.options, clip: 1 } };
  };
}

export function drawInUse({ inUse: { observed, forecast } }: ReplayCheck): Drawing {
  const isWeek = observed.length > 24;
  const day = (hour: number): string => SHORT_DAY_NAMES[Math.floor(hour / 24)] ?? '';
  const clock = (hour: number): string => formatClock(Math.round(hour * HOUR));
  const byHour = (values: (number | null)[]): Pick<Series, 'points' | 'describe'> => ({
    points: values.map((y, hour) => ({ x: hour + 0.5, y })),
    describe: (hour) => `${isWeek ? `${day(hour)} ` : ''}${clock(hour % 24)}–${clock((hour % 24) + 1)}`,
  });
  return drawPlot({
    x: { title: '', min: 0, max: observed.length, step: isWeek ? 24 : 3, format: isWeek ? day : clock },
    y: { title: 'Mean servers in use', min: 0, format: (servers) => formatNumber(servers, 3) },
    series: [
      { label: 'Your log', ...byHour(observed), style: 'area', colour: COLOURS.log },
      { label: 'This scenario, estimated', ...byHour(forecast), colour: COLOURS.scenario },
    ],
  });
}
