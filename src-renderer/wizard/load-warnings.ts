import { isEndless } from '../../src-shared/scenario/parts';
import type { TimeUnit } from '../../src-shared/time';
import { describeOddLoad, describeOverload, findOddLoad } from '../../src-shared/words/load';
import { editedIds, LAWS, type Draft, type LawPath } from './draft';
import { TOTAL } from './read-clock';
import type { Box, Reading } from './read-draft';

/** By field id, or by the path of a law that has no single box for its rate or mean. `unit` would mend the box. */
export type Warnings = Partial<Record<string, { text: string; unit?: TimeUnit }>>;

/** Puts an implausible load at the figures that another unit would mend, or else at all that make it up. */
function oddLoadWarnings(draft: Draft, { checked, laws, visitsEach, clock }: Reading): Warnings {
  // A real number of servers beside example demand is no slip: the demand comes next.
  if (!checked || (draft.isExample && editedIds(draft).every((id) => id === 'servers'))) return {};
  const boxOf = (path: LawPath): Box | undefined => laws[path]?.boxes.find(({ id }) => /\.(rate|mean)$/.test(id));
  const idOf = (path: LawPath): string => boxOf(path)?.id ?? path;
  const odd = findOddLoad(checked, Object.fromEntries(LAWS.map((path) => [path, boxOf(path)?.unit])), visitsEach);
  if (!odd) return {};
  const slips = odd.remedies.flat();
  // A slip is in something that the planner typed, if anything typed would explain it.
  const typed = slips.filter(({ path }) => editedIds(draft).some((id) => id.startsWith(path)));
  const suspects = typed.length || draft.isExample ? typed : slips;
  if (suspects.length) {
    return Object.fromEntries(
      suspects.map(({ path, text, unit }) => [idOf(path), { text: `${odd.summary} Did you mean ${text}?`, unit }]),
    );
  }
  const text = draft.isExample
    ? `${odd.summary} Check the units, and replace any example figures that are left.`
    : (describeOddLoad(checked) ?? '');
  const ids = ['servers', clock ? TOTAL : idOf('arrivals'), idOf('newUsers.service')];
  return Object.fromEntries(ids.map((id) => [id, { text }]));
}

/** An overloaded line is flagged at the answer that keeps users from giving up, and at the number of servers. */
function overloadWarnings({ checked }: Reading): Warnings {
  const text = checked && describeOverload(checked);
  if (!text) return {};
  const cause = isEndless(checked.model.newUsers.waiting) ? 'newUsers.waiting.patience' : 'newUsers.redial.probability';
  return { [cause]: { text }, servers: { text } };
}

export const loadWarnings = (draft: Draft, reading: Reading): Warnings => ({
  ...overloadWarnings(reading),
  ...oddLoadWarnings(draft, reading),
});
