import { InputError, refuse } from '../../../src-shared/errors';
import type { LawKind } from '../../../src-shared/laws/imported-law';
import { range, sum } from '../../../src-shared/laws/matrix';
import { listInWords, quote } from '../../../src-shared/words/format';
import { withoutMarks } from './marks';
import { meaningOf, type Role } from './names';
import { attempt, height, isGenerator, isScalar, isSubgenerator, numbers, shapeOf, width } from './values';
import type { Item, Numbers, Value } from './values';
import type { Workspace } from './workspace';

/** Values that together may be a law. `assumption` says what was taken for granted where names did not tell. */
export interface FoundLaw {
  kind: LawKind;
  name: string;
  parts: Partial<Record<Role, Item>>;
  /** The matrices after D0, where there are several. */
  marks?: Item[];
  assumption?: string;
}

const MOST_LAWS = 50;
const FORMS: [LawKind, Role[]][] = [
  ['arrivals', ['D0', 'D1']],
  ['arrivals', ['D0', 'mark']],
  ['arrivals', ['shape', 'rate', 'transitions']],
  ['service', ['initial', 'S']],
  ['service', ['initial', 'shape', 'rate']],
  ['service', ['initial', 'rate']],
];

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
    if (namesakes.length < 4 || meaning.role === 'mark') namesakes.push({ name: path + item.name, value: item.value });
    families.set(meaning.family, family.set(meaning.role, namesakes));
  }
  return [...families.values()].flatMap((family) => {
    const forms = FORMS.filter(([, roles]) => roles.every((role) => family.has(role)));
    // A form has more names than the next simpler one that ends alike, and must not be read as that too.
    const hasRate = forms.find(([, roles]) => roles.includes('rate'));
    return forms.flatMap((form) => {
      const [kind, roles] = form;
      if (roles.includes('rate') ? form !== hasRate : roles.includes('mark') && family.has('D1')) return [];
      return roles
        .filter((role) => role !== 'mark')
        .reduce<FoundLaw['parts'][]>(
          (choices, role) =>
            choices.flatMap((parts) => (family.get(role) ?? []).map((item) => ({ ...parts, [role]: item }))),
          [{}],
        )
        .map((parts) => ({
          kind,
          name: listInWords(Object.values(parts).map(({ name }) => name)),
          parts: parts.S ? { ...parts, exit: family.get('exit')?.[0] } : parts,
          marks: parts.D0 && marksOf(parts.D0, parts.D1, family.get('mark') ?? []),
        }));
    });
  });
}

/** A lone number such as `d2` is a parameter, unless the law has one phase. */
function marksOf(D0: Item, D1: Item | undefined, others: Item[]): Item[] {
  const isNumber = ({ value }: Item): boolean => value.kind === 'numbers' && isScalar(value);
  return [...(D1 ? [D1] : []), ...others.filter((item) => !D1 || !isNumber(item) || isNumber(D0))];
}

/** Matrices saved as one table: above or beside each other, or a vector above or below a matrix. */
function blocksOf(value: Numbers): Numbers[] {
  const { rows } = value;
  const [tall, wide] = [height(value), width(value)];
  if (wide % tall === 0)
    return range(wide / tall).map((k) => numbers(rows.map((row) => row.slice(k * tall, (k + 1) * tall))));
  if (tall % wide === 0) return range(tall / wide).map((k) => numbers(rows.slice(k * wide, (k + 1) * wide)));
  const cut = rows[0][0].value < 0 ? wide : 1;
  return tall === wide + 1 ? [numbers(rows.slice(0, cut)), numbers(rows.slice(cut))] : [value];
}

/** Without names, only the signs tell: the matrix with a negative diagonal is D0 or S. */
function byShapes(values: Value[], name: string): FoundLaw[] {
  const given = values.filter((value) => value.kind === 'numbers');
  const blocks = given.length === 1 ? blocksOf(given[0]) : given;
  const generators = blocks.filter(isGenerator);
  if (given.length < values.length || blocks.length < 2 || generators.length !== 1) return [];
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
  const marks = others.map((value, i) => item(`D${i + 1}`, value));
  return [{ kind: 'arrivals', name, parts: { D0: item('D0', generator), D1: marks[0] }, marks, assumption }];
}

/** Done before the laws are compared, since a script may give one both with its marks and without. */
function unmarked(law: FoundLaw, workspace: Workspace): FoundLaw {
  const {
    parts: { D0, D1 },
    marks = [],
  } = law;
  if (!D0 || (D1 && marks.length < 2)) return law;
  workspace.spend(D0.value.kind === 'numbers' ? marks.length * height(D0.value) * width(D0.value) : 0);
  let { assumption } = law;
  const value = attempt(() => {
    const { D1: total, note } = withoutMarks(D0, marks);
    assumption = assumption ? `${assumption} ${note}` : note;
    return total;
  });
  return { ...law, parts: { D0, D1: { name: 'D1', value } }, assumption };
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

function candidates(workspace: Workspace): FoundLaw[] {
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

export const findLaws = (workspace: Workspace): FoundLaw[] =>
  candidates(workspace).map((law) => unmarked(law, workspace));
