import { InputError, refuse } from '../../../src-shared/errors';
import type { LawKind } from '../../../src-shared/laws/imported-law';
import { sum } from '../../../src-shared/laws/matrix';
import { listInWords, quote } from '../../../src-shared/words/format';
import { meaningOf, type Role } from './names';
import { height, isScalar, matrixOf, numbers, shapeOf, width, type Item, type Numbers, type Value } from './values';
import type { Workspace } from './workspace';

/** Values that together may be a law. `assumption` says what was taken for granted where names did not tell. */
export interface FoundLaw {
  kind: LawKind;
  name: string;
  parts: Partial<Record<Role, Item>>;
  assumption?: string;
}

const MOST_LAWS = 50;
const FORMS: [LawKind, Role[]][] = [
  ['arrivals', ['D0', 'D1']],
  ['arrivals', ['shape', 'rate', 'transitions']],
  ['service', ['initial', 'S']],
  ['service', ['initial', 'shape', 'rate']],
  ['service', ['initial', 'rate']],
];

const isGenerator = (value: Numbers): boolean =>
  height(value) === width(value) && value.rows.some((row, i) => row[i].value < 0);

/** Scripts also use these letters for a horizon T, or for the generator Q = D0 + D1 with its stationary vector pi. */
function mayBeService({ parts: { initial, S } }: FoundLaw): boolean {
  if (!S || !initial) return true;
  if (S.value.kind !== 'numbers') return S.value.kind === 'unread';
  return isGenerator(S.value) && matrixOf(S.value).some((row, i) => sum(row) < 1e-9 * row[i]);
}

function byNames(items: Item[], path: string): FoundLaw[] {
  const families = new Map<string, Map<Role, Item[]>>();
  for (const item of items) {
    const meaning = meaningOf(item.name);
    if (!meaning) continue;
    const family = families.get(meaning.family) ?? new Map<Role, Item[]>();
    const namesakes = family.get(meaning.role) ?? [];
    if (namesakes.length < 4) namesakes.push({ name: path + item.name, value: item.value });
    families.set(meaning.family, family.set(meaning.role, namesakes));
  }
  return [...families.values()].flatMap((family) => {
    const forms = FORMS.filter(([, roles]) => roles.every((role) => family.has(role)));
    // A compact print has more lines than the next simpler one, and must not be read as that too.
    const fullest = forms.filter(
      ([, roles], i) => !roles.includes('rate') || !forms.slice(0, i).some(([, earlier]) => earlier.includes('rate')),
    );
    return fullest.flatMap(([kind, roles]) =>
      roles
        .reduce<FoundLaw['parts'][]>(
          (choices, role) =>
            choices.flatMap((parts) => (family.get(role) ?? []).map((item) => ({ ...parts, [role]: item }))),
          [{}],
        )
        .map((parts) => ({
          kind,
          name: listInWords(roles.map((role) => parts[role]?.name ?? '')),
          parts: roles.includes('S') ? { ...parts, exit: family.get('exit')?.[0] } : parts,
        })),
    );
  });
}

/** Two matrices saved as one table: one above or beside the other, or a vector above or below a matrix. */
function halvesOf(value: Numbers): Numbers[] {
  const { rows } = value;
  const [tall, wide] = [height(value), width(value)];
  if (wide === 2 * tall) return [0, tall].map((start) => numbers(rows.map((row) => row.slice(start, start + tall))));
  const cut = tall === 2 * wide ? wide : tall === wide + 1 ? (rows[0][0].value < 0 ? wide : 1) : 0;
  return cut ? [numbers(rows.slice(0, cut)), numbers(rows.slice(cut))] : [value];
}

/** Without names, only the signs tell: the matrix with a negative diagonal is D0 or S. */
function byShapes(values: Value[], name: string): FoundLaw[] {
  const given = values.filter((value) => value.kind === 'numbers');
  const pair = given.length === 1 ? halvesOf(given[0]) : given;
  if (given.length < values.length || pair.length !== 2 || isGenerator(pair[0]) === isGenerator(pair[1])) return [];
  const isReversed = isGenerator(pair[1]);
  const [generator, other] = isReversed ? [pair[1], pair[0]] : pair;
  const isArrivals =
    shapeOf(other) === shapeOf(generator) && !(isScalar(other) && isReversed && other.rows[0][0].value === 1);
  const item = (role: Role, value: Numbers): Item => ({ name: role, value });
  if (!isArrivals)
    return [{ kind: 'service', name, parts: { initial: item('initial', other), S: item('S', generator) } }];
  const assumption = isReversed
    ? 'The second matrix has the negative diagonal, so it was taken as D0 and the first as D1.'
    : undefined;
  return [{ kind: 'arrivals', name, parts: { D0: item('D0', generator), D1: item('D1', other) }, assumption }];
}

function refuseUnread(values: Value[]): void {
  const first = values.find((value) => value.kind === 'unread');
  if (first) throw new InputError([first.problem]);
}

/** A law whose other half is missing must not give way to another law in the same text. */
function refuseHalves(items: Item[]): void {
  const [D0, D1] = ['D0', 'D1'].map((role) =>
    items.find(({ name }) => name.length > 1 && meaningOf(name)?.role === role),
  );
  const half = D0 && D1 ? undefined : (D0 ?? D1);
  if (!half) return;
  refuseUnread([half.value]);
  refuse('', `The text has ${quote(half.name)} but no ${D0 ? 'D1' : 'D0'}. Give both, each under its name.`);
}

export function findLaws(workspace: Workspace): FoundLaw[] {
  refuseUnread(workspace.spoilt);
  const found: FoundLaw[] = [];
  const unread: Value[] = [];
  const { named, unnamed } = workspace;
  const pending = [{ path: '', items: [...named, ...unnamed.map((value) => ({ name: '', value }))] }];
  const seen = new Set<Value>();
  for (const { path, items } of pending) {
    const laws = byNames(items, path && `${path}.`);
    const isNested = items !== pending[0].items;
    if (!laws.length && isNested)
      laws.push(
        ...byShapes(
          items.map(({ value }) => value),
          path || 'the pair in brackets',
        ),
      );
    for (const law of laws) if (found.length < MOST_LAWS) found.push(law);
    for (const { name, value } of items) {
      if (value.kind === 'unread') unread.push(value);
      if (value.kind !== 'list' || seen.has(value)) continue;
      seen.add(value);
      pending.push({ path: [path, name].filter(Boolean).join('.').slice(-80), items: value.items });
    }
  }
  const bare = unnamed.filter((value) => value.kind !== 'list');
  found.push(...byShapes(bare, 'the matrices without names'));
  if (found.length) {
    if (!found.some(({ kind }) => kind === 'arrivals')) refuseHalves(named);
    const likely = found.filter(mayBeService);
    return likely.length ? likely : found;
  }
  refuseUnread([...named.filter(({ name }) => meaningOf(name)).map(({ value }) => value), ...unread]);
  const others = pending[0].items.filter(({ name, value }) => value.kind === 'numbers' && (!name || !isScalar(value)));
  const names = listInWords(others.slice(0, 5).map(({ name }) => (name ? quote(name) : 'a matrix without a name')));
  const guessed = byShapes(
    others.map(({ value }) => value),
    names,
  );
  if (guessed.length)
    return guessed.map((law) => ({
      ...law,
      assumption: `The names do not say which matrix is which, so the signs in ${names} decided.`,
    }));
  refuseHalves(named);
  refuse(
    '',
    `${others.length ? `Found ${names}, but no law` : 'No matrices were found'}. Give D0 and D1 for arrivals, or alpha and S for a service time, each under its name.`,
  );
}
