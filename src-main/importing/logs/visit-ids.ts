import { isMissing } from './cells';
import type { Grid } from './grid';
import { shareOf } from './tally';

export interface VisitIds {
  /** For each row, its visit's number from 0, or −1 where it names none. */
  ids: Int32Array;
  size: number;
  /** Whether some rows name a step of another, as "8100.batch" does of "8100". */
  hasSteps: boolean;
}

/** Numbers the distinct values that `rows` have in these columns. */
export function readVisitIds(grid: Grid, rows: Int32Array, columns: number[]): VisitIds {
  const numbers = new Map<string, number>();
  const ids = rows.map((row) => {
    const cells = columns.map((column) => grid.cell(row, column));
    if (cells.every(isMissing)) return -1;
    const text = cells.join('\t');
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text) ?? -1;
  });
  const dotted = [...numbers].filter(([text]) => text.includes('.'));
  const parents = new Map(dotted.map(([text, id]) => [id, numbers.get(text.slice(0, text.lastIndexOf('.')))]));
  // Ids may have a point of their own, so it marks a step only if most of them have a parent.
  const hasSteps = shareOf([...parents.values()], (parent) => parent !== undefined) > 0.8;
  return { ids: hasSteps ? ids.map((id) => parents.get(id) ?? id) : ids, size: numbers.size, hasSteps };
}

export interface Recurrences extends VisitIds {
  /** For each row, the next with the same id, or −1. */
  next: Int32Array;
  /** The first row of each id that has several, and the number of all the further ones. */
  firsts: number[];
  repeats: number;
}

export function recurrencesOf(visitIds: VisitIds): Recurrences {
  const { ids, size } = visitIds;
  const [next, latest] = [new Int32Array(ids.length).fill(-1), new Int32Array(size).fill(-1)];
  const [firsts, isRepeat] = [[] as number[], new Uint8Array(ids.length)];
  ids.forEach((id, k) => {
    const before = latest[id];
    if (before >= 0 && !isRepeat[before]) firsts.push(before);
    if (before >= 0) [next[before], isRepeat[k]] = [k, 1];
    if (id >= 0) latest[id] = k;
  });
  return { ...visitIds, next, firsts, repeats: isRepeat.reduce((a, b) => a + b, 0) };
}
