import { InputError } from '../../../src-shared/errors';
import type { FoundLaw } from './find-laws';
import { agree, height, isScalar, isSubgenerator, width, type Value } from './values';
import type { Use, Workspace } from './workspace';

/** D0 + D1 from a rounded print may miss a zero sum by this share of a rate, and is still no new D0. */
const ROUNDING = 0.01;

/** Refuses a law that the script goes on to turn into something else, since that may be the one that is meant. */
export function refuseStale({ parts, marks = [] }: FoundLaw, workspace: Workspace): void {
  const own = [...Object.values(parts), ...marks].flatMap((item) => item?.value ?? []);
  const isCopy = (value: Value, part: Value | undefined): boolean => {
    // Two equal numbers need have nothing to do with each other.
    if (!part || value.kind !== 'numbers' || value === part || isScalar(value)) return value === part;
    workspace.spend((height(value) * width(value)) / 100);
    return agree(value, part);
  };
  const rates = (parts.D0 ?? parts.S)?.value;
  const changes = ({ inputs, result }: Use): boolean => {
    const given = workspace.contents(inputs);
    const made = result.kind === 'list' ? workspace.contents([result]) : [result];
    const isRival = (value: Value): boolean =>
      value.kind === 'numbers' && !isCopy(value, rates) && !given.includes(value) && isSubgenerator(value, ROUNDING);
    if (made.every(({ kind }) => kind !== 'unread'))
      return given.some((value) => isCopy(value, rates)) && made.some(isRival);
    // What went into a list unchanged had no part in the list's unread items.
    const count = (values: Value[], part: Value): number => values.filter((value) => isCopy(value, part)).length;
    return own.some((part) => part.kind === 'numbers' && count(given, part) > count(made, part));
  };
  const use = workspace.uses.find(changes);
  if (use) throw new InputError([use.reason.problem]);
}
