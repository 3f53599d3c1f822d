import { refuse } from '../../../src-shared/errors';
import { quote } from '../../../src-shared/words/format';
import { meaningOf } from './names';
import type { Dialect } from './source';
import { agree, height, TOO_MUCH, unread, width, type Item, type Unread, type Value } from './values';

/** Entries handled for one text: many times what the largest law needs, and about a second's work. */
const MOST_WORK = 3_000_000;

const sizeOf = (value: Value): number =>
  value.kind === 'numbers' ? height(value) * width(value) : value.kind === 'list' ? value.items.length : 1;

/** A statement that made `result` out of `inputs`. Whether that matters shows only once the law is found. */
interface Use {
  inputs: Value[];
  result: Value;
  reason: Unread;
}

/** Everything that the text has given so far, with or without a name. */
export class Workspace {
  readonly unnamed: Value[] = [];
  /** Changes to a whole law that were not understood. The matrices that it was made of no longer describe it. */
  readonly spoilt: Unread[] = [];
  readonly uses: Use[] = [];
  private readonly standIns = new Map<Value, Value[]>();
  private readonly variables = new Map<string, Value>();
  private readonly repeated = new Set<string>();
  private work = 0;

  constructor(readonly dialect: Dialect) {}

  readonly spend = (entries: number): void => {
    this.work += entries;
    if (this.work > MOST_WORK) refuse('', TOO_MUCH);
  };

  has(name: string): boolean {
    return this.variables.has(name);
  }

  get(name: string): Value | undefined {
    return this.variables.get(name);
  }

  field(items: Item[], name: string): Value | undefined {
    this.spend(items.length);
    return items.find((item) => item.name === name)?.value;
  }

  get named(): Item[] {
    this.spend(this.variables.size);
    return [...this.variables].map(([name, value]) => ({ name, value }));
  }

  /** The values, with all that their lists hold in place of the lists. */
  contents(values: Value[]): Value[] {
    const all = [...values];
    for (const value of all) {
      const held = value.kind === 'list' ? value.items.map((item) => item.value) : (this.standIns.get(value) ?? []);
      this.spend(held.length + 1);
      for (const each of held) all.push(each);
    }
    return all.filter(({ kind }) => kind !== 'list');
  }

  use(inputs: Value[], result: Value, reason: Unread): void {
    if (inputs.length) this.uses.push({ inputs, result, reason });
  }

  /** Gives a name an unknown value that may be any of `values`. */
  standIn(name: string, values: Value[], reason: Unread): void {
    const value = { ...reason };
    this.standIns.set(value, values);
    if (values.length) this.variables.set(name, value);
  }

  /** A value worked out from the name's earlier one. */
  update(name: string, value: Value): void {
    const earlier = this.variables.get(name);
    if (earlier?.kind === 'list' && value.kind === 'unread') this.spoilt.push(value);
    if (!this.repeated.has(name)) this.variables.set(name, value);
  }

  /** A fresh value. A second, different one for a law's matrix means two fits in one text, and nothing says which is meant. */
  define(name: string, value: Value, place: string): void {
    if (!name) return void this.unnamed.push(value);
    const earlier = this.variables.get(name);
    if (!earlier || earlier.kind === 'unread' || value.kind === 'unread') return this.update(name, value);
    this.spend(sizeOf(value));
    if (agree(earlier, value)) return;
    // Zeros and an empty list only reserve the room.
    const isBlank = earlier.kind === 'numbers' ? earlier.rows.flat().every((entry) => !entry.value) : !sizeOf(earlier);
    if (isBlank || (earlier.kind !== 'list' && sizeOf(earlier) === 1 && !meaningOf(name)))
      return this.update(name, value);
    this.update(name, unread(place, `${quote(name)} is given a second time, with other numbers. Keep only one.`));
    this.repeated.add(name);
  }

  /** Stores under a name such as `D0`, `fit.D0`, `MAP{1}` or `fit[["D0"]]`. False if it names entries of a matrix. */
  store(target: string, value: Value, place: string): boolean {
    const field = /^([\p{L}\w.]+)(?:[$@]([\p{L}\w]+)|\[\[?["'](\w+)["']\]\]?)$/u.exec(
      this.dialect === 'r' ? target : target.replace(/^([\p{L}\w]+)\./u, '$1@'),
    );
    const item = /^([\p{L}\w.]+)(?:\{(?:1,)?([1-9]\d?)(?:,1)?\}|\[\[([1-9]\d?)\]\])$/u.exec(target);
    const owner = (field ?? item)?.[1] ?? (this.dialect === 'r' ? '' : /^(\w+)\./.exec(target)?.[1]);
    if (owner && this.get(owner)?.kind === 'numbers') return false;
    if (field) this.setItem(field[1], field[2] ?? field[3], value);
    else if (item) this.setItem(item[1], Number(item[2] ?? item[3]) - 1, value);
    else if (/^[\p{L}\w. ]*$/u.test(target) && !(owner && this.has(owner))) this.define(target, value, place);
    else return false;
    return true;
  }

  /** A numbered item is kept at its index. */
  private setItem(name: string, key: string | number, value: Value): void {
    const earlier = this.variables.get(name);
    const items = earlier?.kind === 'list' ? [...earlier.items] : [];
    this.spend(items.length);
    const index = typeof key === 'number' ? key : items.findIndex((item) => item.name === key);
    if (value.kind === 'unread' && items[index]) this.use([items[index].value], value, value);
    while (items.length < index)
      items.push({ name: '', value: unread(name, `Item ${items.length + 1} is missing. Give it.`) });
    const label = typeof key === 'number' ? (items[index]?.name ?? '') : key;
    items[index < 0 ? items.length : index] = { name: label, value };
    this.update(name, { kind: 'list', items });
  }

  /** After a change in place that was not applied. */
  spoil(name: string, reason: Unread): void {
    this.spoilAliases(name, reason);
    this.update(name, reason);
  }

  /** In Python, a change in place reaches every name and view of the same array. */
  spoilAliases(name: string, reason: Unread): void {
    const changed = this.variables.get(name);
    if (this.dialect !== 'python' || changed?.kind !== 'numbers' || sizeOf(changed) === 1) return;
    const isView = (value: Value): boolean =>
      value.kind === 'numbers' && sizeOf(value) > 1 && value.rows[0][0] === changed.rows[0][0];
    for (const [other, value] of this.variables)
      if (other !== name && this.contents([value]).some(isView)) this.update(other, reason);
  }
}
