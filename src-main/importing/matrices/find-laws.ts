import { InputError, refuse } from '../../../src-shared/errors';
import type { LawKind } from '../../../src-shared/laws/imported-law';
import { sum } from '../../../src-shared/laws/matrix';
import { listInWords, quote } from '../../../src-shared/words/format';
import { meaningOf, type Role } from './names';
import { blocksOf, isGenerator, isScalar, isSubgenerator, shapeOf } from './values';
import type { Item, Numbers, Value } from './values';
import type { Workspace } from './workspace';

/** Values that together may be a law. `assumption` says what was taken for granted where names did not tell. */
export interface FoundLaw {
  kind: LawKind;
  name: string;
  parts: Partial<Record<Role, Item>>;
  /** D2, D3 and so on. */
  marks?: Item[];
  assumption?: string;
}

const MOST_LAWS = 50;
/** A compact print of mapfit has the lines of the next simpler one, and so comes before it. */
const FORMS: [LawKind, Role[]][] = [
  ['arrivals', ['D0', 'D1']],
  ['arrivals', ['shape', 'rate', 'transitions']],
  ['service', ['initial', 'S']],
  ['service', ['initial', 'shape', 'rate']],
  ['service', ['initial', 'rate']],
];

const isNumber = ({ value }: Item): boolean => value.kind === 'numbers' && isScalar(value);

/** Scripts also use these letters for a horizon T, or for the generator Q = D0 + D1 with its stationary vector pi. */
function mayBeService({ parts: { initial, S } }: FoundLaw): boolean {
  if (!S || !initial) return true;
  return S.value.kind === 'numbers' ? isSubgenerator(S.value, 1e-9) : S.value.kind === 'unread';
}

function byNames(items: Item[], path: string): FoundLaw[] {
  const families = new Map<string, Map<Role, Item[]>>();
  for (const item of items) {
    const meaning = meaningOf(item.name);
    if (!meaning) continue;
    const family = families.get(meaning.family) ?? new Map<Role, Item[]>();
    const namesakes = family.get(meaning.role) ?? [];
    namesakes.push({ name: path + item.name, value: item.value });
    families.set(meaning.family, family.set(meaning.role, namesakes));
  }
  return [...families.values()].flatMap((family) => {
    // A lone number such as `d2` is a parameter, unless the law has one phase.
    const marks = family.get('mark')?.filter((mark) => !isNumber(mark) || family.get('D0')?.some(isNumber)) ?? [];
    if (!family.has('D1') && marks.length > 1) family.set('D1', marks.splice(0, 1));
    const forms = FORMS.filter(([, roles]) => roles.every((role) => family.has(role)));
    const compact = forms.find(([, roles]) => roles.includes('rate'));
    return forms.flatMap(([kind, roles]) => {
      if (roles.includes('rate') && roles !== compact?.[1]) return [];
      let choices: FoundLaw['parts'][] = [{}];
      for (const role of roles)
        choices = choices.flatMap(
          (parts) =>
            family
              .get(role)
              ?.slice(0, 4)
              .map((item) => ({ ...parts, [role]: item })) ?? [],
        );
      return choices.map((parts) => ({
        kind,
        name: listInWords(Object.values(parts).map(({ name }) => name)),
        parts: parts.S ? { ...parts, exit: family.get('exit')?.[0] } : parts,
        marks: parts.D0 && marks,
      }));
    });
  });
}

/** Without names, only the signs tell: the matrix with a negative diagonal is D0 or S. */
function byShapes(items: Item[], name: string): FoundLaw[] {
  const given = items.flatMap(({ value }) => (value.kind === 'numbers' ? value : []));
  const blocks = given.length === 1 ? blocksOf(given[0]) : given;
  const generators = blocks.filter(isGenerator);
  if (given.length < items.length || blocks.length < 2 || generators.length !== 1) return [];
  const [generator] = generators;
  const others = blocks.filter((block) => block !== generator);
  const [other] = others;
  const isReversed = generator !== blocks[0];
  const isArrivals =
    others.every((each) => shapeOf(each) === shapeOf(generator)) &&
    !(isScalar(other) && isReversed && other.rows[0][0].value === 1);
  // Any few numbers could pass for a marked process of one phase.
  const isStray = isScalar(other) && Math.abs(sum(blocks.map(({ rows }) => rows[0][0].value))) > 1e-9;
  if (others.length > 1 && (!isArrivals || isReversed || isStray)) return [];
  const item = (role: string, value: Numbers): Item => ({ name: role, value });
  if (!isArrivals)
    return [{ kind: 'service', name, parts: { initial: item('initial', other), S: item('S', generator) } }];
  const assumption = isReversed
    ? 'The second matrix has the negative diagonal, so it was taken as D0 and the first as D1.'
    : undefined;
  const [D1, ...marks] = others.map((value, i) => item(`D${i + 1}`, value));
  return [{ kind: 'arrivals', name, parts: { D0: item('D0', generator), D1 }, marks, assumption }];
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
    if (!laws.length && isNested) laws.push(...byShapes(items, path || 'the matrices in brackets'));
    for (const law of laws) if (found.length < MOST_LAWS) found.push(law);
    for (const { name, value } of items) {
      if (value.kind === 'unread') unread.push(value);
      if (value.kind !== 'list' || seen.has(value)) continue;
      seen.add(value);
      pending.push({ path: [path, name].filter(Boolean).join('.').slice(-80), items: value.items });
    }
  }
  const [{ items: all }] = pending;
  const bare = all.filter(({ name, value }) => !name && value.kind !== 'list');
  found.push(...byShapes(bare, 'the matrices without names'));
  if (found.length) {
    if (!found.some(({ kind }) => kind === 'arrivals')) refuseHalves(named);
    const likely = found.filter(mayBeService);
    return likely.length ? likely : found;
  }
  refuseUnread([...named.filter(({ name }) => meaningOf(name)).map(({ value }) => value), ...unread]);
  const others = all.filter(({ name, value }) => value.kind === 'numbers' && (!name || !isScalar(value)));
  const names = listInWords(others.slice(0, 5).map(({ name }) => (name ? quote(name) : 'a matrix without a name')));
  const [guessed] = byShapes(others, names);
  if (guessed)
    return [
      { ...guessed, assumption: `The names do not say which matrix is which, so the signs in ${names} decided.` },
    ];
  refuseHalves(named);
  const what = others.length ? `Found ${names}, but no law` : 'No matrices were found';
  refuse('', `${what}. Give D0 and D1 for arrivals, or alpha and S for a service time, each under its name.`);
}
