import { range, sum } from '../../../src-shared/laws/matrix';
import type { Metrics } from '../../../src-shared/results/measures';
import type { Distribution, PolicyResult, Solution, WaitCurve } from '../../../src-shared/results/results';
import { hasLine } from '../../../src-shared/scenario/parts';
import type { Model } from '../../../src-shared/scenario/scenario';
import { mostServers } from '../../../src-shared/scenario/schedule';
import { binJointly } from '../distributions';
import { WAIT_STEPS, waitStep } from '../wait-curve';
import type { Setup } from './setup';
import type { Histograms } from './tally';

/** The distributions that these histograms add up to. */
export function toDistributions(
  model: Model,
  { orbitStep }: Setup,
  kept: Histograms[],
  { thresholds, metrics }: Pick<PolicyResult, 'thresholds' | 'metrics'>,
): Solution['distributions'] {
  function distribution(of: 'orbit' | 'busy', step: number): Distribution {
    const times = kept[0][of].map((_, bar) => kept.reduce((total, histograms) => total + histograms[of][bar], 0));
    const [first, last] =
      of === 'busy'
        ? [0, times.length - 1]
        : [times.findIndex((time) => time > 0), times.findLastIndex((time) => time > 0)];
    const total = sum([...times]);
    return {
      first: first * step,
      step,
      probabilities: Array.from(times.subarray(first, last + 1), (time) => time / total),
    };
  }
  const orbit = distribution('orbit', orbitStep);
  const joint = binJointly(orbit, { servers: mostServers(model), reserve: thresholds.length }, (add) => {
    for (const { snapshots } of kept) for (const [size, busy] of snapshots) add(size, busy, 1);
  });
  return {
    orbit,
    busy: distribution('busy', 1),
    joint,
    ...(hasLine(model) && { wait: waitCurve(model, kept, metrics) }),
  };
}

/** The histogram gives its shape, and the measures its height, since they leave out the warm-up more precisely. */
function waitCurve(model: Model, kept: Histograms[], { serviceLevel }: Metrics): WaitCurve {
  let started = 0;
  const counts = range(WAIT_STEPS + 1).map((step) => (started += sum(kept.map(({ waits }) => waits?.[step] ?? 0))));
  const step = waitStep(model);
  const inTime = counts[Math.round((model.answerWithin ?? 0) / step)];
  return { step, shares: counts.map((count) => Math.min(1, (count * (serviceLevel ?? 0)) / (inTime || 1))) };
}
