import { InputError } from '../../../src-shared/errors';
import type { FoundLaw } from './find-laws';
import { agree, blocksOf, height, isGenerator, isScalar, isSubgenerator, isVector, width, type Value } from './values';
import type { Workspace } from './workspace';

/** D0 + D1 from a rounded print may miss a zero sum by this share of a rate, and is still no new D0. */
const ROUNDING = 0.01;

/** Refuses a law that the script goes on to turn into something else, since that may be the one that is meant. */
export function refuseStale({ parts, marks = [] }: FoundLaw, workspace: Workspace): void {
  const own = [...Object.values(parts), ...marks].flatMap((item) => (item?.value.kind === 'numbers' ? item.value : []));
  const rates = (parts.D0 ?? parts.S)?.value;
  const isOnePhase = rates?.kind === 'numbers' && isScalar(rates);
  const isCopy = (value: Value, part: Value | undefined): boolean => {
    workspace.spend(value.kind === 'numbers' ? 1 + (height(value) * width(value)) / 20 : 1);
    // Two equal numbers need have nothing to do with each other.
    return value === part || (!!part && value.kind === 'numbers' && !isScalar(value) && agree(value, part));
  };
  const count = (values: Value[], part: Value): number => values.filter((value) => isCopy(value, part)).length;
  const derived = new Set<Value>();
  for (const { inputs, result, reason } of workspace.uses) {
    const given = workspace.contents(inputs);
    const made = result.kind === 'list' ? workspace.contents([result]) : [result];
    // What went into a list unchanged had no part in the list's unread items.
    if (made.some(({ kind }) => kind === 'unread') && own.some((part) => count(given, part) > count(made, part)))
      throw new InputError([reason.problem]);
    const isFromLaw = own.some((part) => count(given, part));
    const isFromRates = given.some((value) => isCopy(value, rates) || derived.has(value));
    for (const value of made) {
      if (value.kind !== 'numbers' || (isVector(value) && !isOnePhase) || given.includes(value)) continue;
      // The arithmetic was followed, and made a rival to D0 or S, as `H0 = 60 * D0` does.
      if (isFromRates && blocksOf(value).some((block) => !isCopy(block, rates) && isSubgenerator(block, ROUNDING)))
        throw new InputError([reason.problem]);
      if (isFromRates) derived.add(value);
      // `-D0` still stands for D0, but nothing takes D0 + D1 apart again.
      if (isFromLaw && !isVector(value) && !isGenerator(value)) own.push(value);
    }
  }
}
