import type { PolicyResult } from '../../src-shared/results/results';

const MOST_POINTS = 80;

/** The policies that no other beats on both losses, from the fewest new users turned away to the most, thinned out for a chart. */
export function lossFrontier(policies: PolicyResult[]): PolicyResult[] {
  const lossOf = ({ metrics }: PolicyResult): number => metrics.lossReturning ?? Infinity;
  const frontier: PolicyResult[] = [];
  for (const policy of policies.toSorted((a, b) => a.metrics.lossNew - b.metrics.lossNew)) {
    if (lossOf(policy) < (frontier.length ? lossOf(frontier[frontier.length - 1]) * (1 - 1e-9) : Infinity))
      frontier.push(policy);
  }
  const gap = ((frontier.at(-1)?.metrics.lossNew ?? 0) - (frontier[0]?.metrics.lossNew ?? 0)) / MOST_POINTS;
  let next = -Infinity;
  return frontier.filter(({ metrics }, index) => {
    if (metrics.lossNew < next && index < frontier.length - 1) return false;
    next = metrics.lossNew + gap;
    return true;
  });
}
