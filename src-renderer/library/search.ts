import type { ScenarioEntry } from '../../src-shared/contract/api';

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const texts = new WeakMap<ScenarioEntry, string>();

function textOf(entry: ScenarioEntry): string {
  const { name, notes = '', tags = [] } = entry.scenario;
  const text = texts.get(entry) ?? folded([name, notes, ...tags.map((tag) => `#${tag}`)].join('\n'));
  texts.set(entry, text);
  return text;
}

/** The entries that hold every word, whatever its case or accents. "#word" looks in the tags. */
export function search(entries: ScenarioEntry[], query: string): ScenarioEntry[] {
  const words = folded(query).split(/\s+/).filter(Boolean);
  return words.length ? entries.filter((entry) => words.every((word) => textOf(entry).includes(word))) : entries;
}
