import { keysOf, type Metrics } from '../../src-shared/results/measures';
import type { IntervalResult } from '../../src-shared/results/results';
import type { Model } from '../../src-shared/scenario/scenario';
import { intervalStart, periodsOf, type Period } from '../../src-shared/scenario/schedule';
import { metricsOf, type Flows } from './metrics';

/** A share of nothing is null, as in an interval that is closed. */
export function intervalMetrics(model: Model, flows: Flows): Metrics {
  const metrics = metricsOf(model, flows);
  for (const key of keysOf(metrics)) if (!Number.isFinite(metrics[key])) Object.assign(metrics, { [key]: null });
  if ('meanWait' in metrics && !flows.starts) metrics.meanWait = null;
  return metrics;
}

export function describeIntervals(
  model: Model,
  measure: (index: number, period: Period) => Pick<IntervalResult, 'metrics' | 'intervals'>,
): IntervalResult[] {
  return periodsOf(model).map((period, index) => ({
    start: model.schedule ? intervalStart(model.schedule, index) : '',
    servers: period.servers,
    reserved: period.reserved,
    ...measure(index, period),
  }));
}
