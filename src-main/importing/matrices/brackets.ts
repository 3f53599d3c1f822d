import { refuse } from '../../../src-shared/errors';
import type { Context } from './arithmetic';
import { attempt, flat, height, isScalar, needNumbers, rectangular, width } from './values';
import type { Entry, Item, Numbers, Value } from './values';

/** One thing between brackets, and what parts it from the one before. */
export interface Element extends Item {
  afterComma: boolean;
  afterSemicolon: boolean;
  afterBreak: boolean;
}

function splitAt(elements: Element[], startsRow: (element: Element) => boolean): Element[][] {
  const rows: Element[][] = [];
  for (const element of elements) {
    if (!rows.length || startsRow(element)) rows.push([]);
    rows[rows.length - 1].push(element);
  }
  return rows;
}

export function sideBySide(blocks: Numbers[], { place, spend }: Context): Entry[][] {
  if (blocks.some((block) => height(block) !== height(blocks[0])))
    refuse(place, 'Blocks that stand side by side differ in height. Give them the same number of rows.');
  for (const block of blocks) spend(height(block) * width(block));
  return blocks[0].rows.map((_, row) => blocks.flatMap((block) => block.rows[row]));
}

/** MATLAB's reading: blocks side by side, and a new row at each semicolon or line break. */
function concatenate(elements: Element[], context: Context): Numbers {
  const rows = splitAt(elements, (element) => element.afterSemicolon || element.afterBreak)
    .map((row) => row.map(({ value }) => needNumbers(value, context.place)))
    .flatMap((blocks) => sideBySide(blocks, context));
  return { ...rectangular(rows, context.place), flat: rows.length === 1 };
}

/** Bare numbers over several lines are rows in MATLAB, and one long vector that was wrapped anywhere else. */
function breaksAreRows(elements: Element[], entries: Entry[], { dialect }: Context): boolean {
  const lines = splitAt(elements, (element) => element.afterBreak);
  if (!lines.some(([first]) => first.afterComma))
    return lines.every((line) => line.length === lines[0].length) || entries[0].value < 0;
  return dialect !== 'python' && lines.every((line) => line.length === lines.length);
}

/** What `[…]`, `{…}` or a tuple holds. `isRow` says that it stands directly inside square brackets. */
export function bracketed(opening: string, elements: Element[], isRow: boolean, context: Context): Value {
  const list: Value = { kind: 'list', items: elements };
  if (!elements.length || elements.some(({ name, value }) => name || value.kind === 'list')) return list;
  if (opening === '[' && elements.some((element) => element.afterSemicolon)) return concatenate(elements, context);
  const hasEntry = elements.some(({ value }) => value.kind === 'numbers' && isScalar(value));
  const odd = elements.find(({ value }) => value.kind === 'text' || value.kind === 'unread')?.value;
  if (odd?.kind === 'text' && !hasEntry) return list;
  // Not thrown: a field that no law needs must not spoil the object around it.
  if (odd) return attempt(() => needNumbers(odd, context.place));
  const parts = elements.map(({ value }) => needNumbers(value, context.place));
  for (const part of parts) context.spend(height(part) * width(part));
  if (parts.every((part) => isScalar(part) && !part.literal)) {
    const entries = parts.map((part) => part.rows[0][0]);
    const hasRows = opening === '[' && !isRow && breaksAreRows(elements, entries, context);
    return { ...(hasRows ? concatenate(elements, context) : flat(entries)), literal: true };
  }
  if (parts.every((part) => part.flat && (part.literal || (context.dialect !== 'matlab' && !isScalar(part))))) {
    const rows = parts.map((part) => part.rows[0]);
    return { ...rectangular(rows, context.place), literal: true };
  }
  const areMatrices = parts.length > 1 && parts.every((part) => part.literal);
  return opening === '[' && context.dialect === 'matlab' && !areMatrices ? concatenate(elements, context) : list;
}
