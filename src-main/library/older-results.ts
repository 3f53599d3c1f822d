import { madeBy, type Algorithm } from '../../src-shared/results/engines';
import type { Accuracy, Sizing } from '../../src-shared/results/results';
import { capacityOf } from '../../src-shared/words/sizing';

/** Library version 1 left the engine out of most policies. It had three, and their accuracy tells them apart. */
function engineOf({ simulation, estimatedError }: Accuracy): Algorithm {
  return simulation ? 'simulation' : estimatedError === undefined ? 'elimination' : 'iteration';
}

function upgrade(part: Record<string, unknown>): void {
  for (const inner of Object.values(part))
    if (typeof inner === 'object' && inner) upgrade(inner as Record<string, unknown>);
  // An interval of a schedule has metrics too, but no engine or accuracy of its own.
  if ('metrics' in part && 'accuracy' in part && !part.algorithm)
    Object.assign(part, madeBy(engineOf(part.accuracy as Accuracy)));
  // Until there was advice, the most profitable policy stood for it.
  if ('profitWithoutReservation' in part) part.recommended ??= { ...part };
  if ('ladder' in part) Object.assign(part, { recommended: part.best, withoutCount: null, ...part });
  if ('rows' in part) Object.assign(part, { recommended: part.rows, isTextbook: false, ...part });
  if ('fewest' in part) part.erlangC ??= null;
  if ('fewest' in part && !('best' in part)) {
    const sizing = part as unknown as Sizing;
    sizing.servers = sizing.fewest ?? sizing.mostProfitable;
    sizing.best = capacityOf(sizing, sizing.servers) ?? null;
  }
}

/** A stored result in today's form, whichever release saved it. */
export function parseResult<Result>(json: string): Result {
  const result = JSON.parse(json) as Record<string, unknown>;
  upgrade(result);
  return result as Result;
}
