import { naturalUnit } from '../../src-shared/input/typed-numbers';
import { arrivalRate, autocorrelation, poisson, type ArrivalProcess } from '../../src-shared/laws/arrival-process';
import { phaseTypeCurve } from '../../src-shared/laws/density';
import { filled, range } from '../../src-shared/laws/matrix';
import { exponential, phaseTypeMoments, type PhaseType } from '../../src-shared/laws/phase-type';
import { Random } from '../../src-shared/laws/random';
import { sampleGaps } from '../../src-shared/laws/sample';
import type { Model } from '../../src-shared/scenario/scenario';
import { intervalStart } from '../../src-shared/scenario/schedule';
import { returnChances } from '../../src-shared/scenario/unblocked';
import { DAY_NAMES, SECONDS_IN, SHORT_DAY_NAMES, type TimeUnit } from '../../src-shared/time';
import { formatNumber, formatPercent } from '../../src-shared/words/format';
import { worded, type Terms } from '../../src-shared/words/trade';
import { drawBars } from '../charts/bars';
import type { Drawing } from '../charts/drawing';
import { drawPlot } from '../charts/plot';
import { daysIn, type Clock } from './clock';

const INTERVALS = 50;
const ARRIVALS_PER_INTERVAL = 10;

/** The unit in which a span reads best, and the factor that converts to it. */
function axisUnit(span: number, timeUnit: TimeUnit): { name: string; factor: number } {
  const unit = naturalUnit((span * SECONDS_IN[timeUnit]) / 2);
  return { name: `${unit}s`, factor: SECONDS_IN[timeUnit] / SECONDS_IN[unit] };
}

export function drawArrivalSample(process: ArrivalProcess, timeUnit: TimeUnit): Drawing {
  const width = ARRIVALS_PER_INTERVAL / arrivalRate(process);
  const { name, factor } = axisUnit(width * INTERVALS, timeUnit);
  function counts(of: ArrivalProcess): { x: number; y: number }[] {
    const totals = filled(INTERVALS + 1, 0);
    let time = 0;
    for (const gap of sampleGaps(of, 4 * INTERVALS * ARRIVALS_PER_INTERVAL, new Random(1)))
      totals[Math.min(INTERVALS, Math.floor((time += gap) / width))]++;
    return totals.slice(0, -1).map((y, k) => ({ x: k * width * factor, y }));
  }
  return drawPlot({
    x: { title: `Time (${name})` },
    y: { title: 'Arrivals', min: 0, wholeNumbers: true },
    series: [
      { label: 'Yours', points: counts(process), style: 'steps' },
      { label: 'Purely random', points: counts(poisson(arrivalRate(process))), style: 'dashed', colour: 2 },
    ],
  });
}

export function drawDemand(clock: Clock): Drawing {
  const { intervalMinutes, users } = clock;
  const isWeek = daysIn(clock) > 1;
  // The axis has whole-numbered ticks: one at the start of each day, or at every few hours.
  const span = isWeek ? DAY_NAMES.length : 24;
  const format = (x: number): string => (isWeek ? (SHORT_DAY_NAMES[x] ?? '') : String(x));
  return drawPlot({
    x: { title: isWeek ? 'Day' : 'Hour of the day', min: 0, max: span, wholeNumbers: true, format },
    y: { title: `Per ${intervalMinutes} minutes`, min: 0 },
    series: [
      {
        points: users.map((y, index) => ({ x: ((index + 0.5) * span) / users.length, y })),
        style: 'steps',
        describe: (index) => intervalStart({ intervalMinutes, demand: users }, index),
      },
    ],
  });
}

export function drawDensity(law: PhaseType, title: string, timeUnit: TimeUnit): Drawing {
  const { mean } = phaseTypeMoments(law);
  const { name, factor } = axisUnit(3 * mean, timeUnit);
  const points = (of: PhaseType): { x: number; y: number }[] =>
    phaseTypeCurve(of, 3 * mean, 120).map(({ time, density }) => ({ x: time * factor, y: density / factor }));
  return drawPlot({
    x: { title: `${title} (${name})` },
    y: { title: 'How common', min: 0, format: (value) => formatNumber(value, 2) },
    series: [
      { label: 'Yours', points: points(law), style: 'area' },
      { label: 'Textbook', points: points(exponential(mean)), style: 'dashed', colour: 2 },
    ],
  });
}

export function drawAutocorrelation(process: ArrivalProcess): Drawing {
  const values = autocorrelation(process, 12).map((value) => Math.round(value * 1e9) / 1e9);
  const isFlat = values.every((value) => value === 0);
  return drawPlot({
    x: { title: 'Arrivals apart', wholeNumbers: true },
    y: {
      title: 'Correlation',
      min: isFlat ? -0.1 : Math.min(...values) < 0 ? undefined : 0,
      max: isFlat ? 0.1 : undefined,
    },
    series: [{ points: values.map((y, k) => ({ x: k + 1, y })), style: 'line-with-dots' }],
  });
}

export function drawVisits(model: Model, terms: Terms): Drawing {
  const { first, later } = returnChances(model);
  return drawBars({
    categories: range(8).map((k) => String(k + 1)),
    categoryTitle: worded('Visit', terms),
    valueTitle: worded('Share of new users', terms),
    format: (share) => formatPercent(share),
    series: [
      {
        label: worded('Come for this visit', terms),
        values: range(8).map((k) => (k === 0 ? 1 : first * later ** (k - 1))),
      },
    ],
  });
}
