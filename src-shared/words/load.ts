import type { CheckedScenario } from '../scenario/scenario';
import { unblockedFigures } from '../scenario/unblocked';
import { formatNumber } from './format';
import { worded } from './trade';

/** What to tell a planner whose scenario is overloaded or nearly idle, which is usually a slip of units. Null otherwise. */
export function describeOddLoad({ scenario, model }: CheckedScenario): string | null {
  const { load } = unblockedFigures(model);
  const share = load / model.servers;
  if (!Number.isFinite(load) || (share > 0.05 && share < 3)) return null;
  return worded(
    `Serving every visit would keep ${formatNumber(load, 2)} servers busy, and there are ${model.servers}. Check the units.`,
    scenario,
  );
}
