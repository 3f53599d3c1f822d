import { refuse } from '../../../src-shared/errors';
import { quote } from '../../../src-shared/words/format';
import { entryOf, exact, type Entry } from './values';

/** One line of a table: what stands before its numbers, and those. `words` are set instead where it has no numbers. */
export interface TableLine {
  label: string;
  entries: Entry[];
  words: string[];
  /** The numbers as written, for judging their decimal marks. */
  written: string[];
}

const NUMBER = /^[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+]?\d+)?$/i;

export function cellValue(cell: string): Entry | undefined {
  // R prints a sparse matrix's zeros as dots.
  if (cell === '.') return exact(0);
  const fraction = /^([-+]?\d+)\/(\d+)$/.exec(cell);
  if (fraction) return exact(Number(fraction[1]) / Number(fraction[2]));
  return NUMBER.test(cell) ? entryOf(cell.replace(',', '.')) : undefined;
}

/** Spaces part the cells only where nothing else does: "1 000" in a cell is not two numbers. */
function cellPattern(line: string, hasDecimalCommas: boolean): RegExp {
  const unquoted = line
    .replace(/"[^"]*"/g, 'x')
    .replace(/;$/, '')
    .trim();
  if (unquoted.includes(';')) return /"[^"]*"|[^;"]+/g;
  const cannotBeDecimal = /(?<![\d\s-]),|^,|,(?!\d)|[.,][-+\de]*,/i.test(unquoted);
  if (cannotBeDecimal || (unquoted.includes(',') && !hasDecimalCommas && !/\s/.test(unquoted)))
    return /"[^"]*"|[^,;"]+/g;
  return unquoted.includes('\t') ? /"[^"]*"|[^\t;"]+/g : /"[^"]*"|[^\s;"]+/g;
}

/** Undefined if words follow or interrupt the numbers. */
export function readTableLine(line: string, hasDecimalCommas: boolean): TableLine | undefined {
  const quoted = line.match(cellPattern(line, hasDecimalCommas)) ?? [];
  const cells = quoted.map((cell) => cell.replace(/^"|"$/g, '').trim()).filter(Boolean);
  const first = cells.findIndex((cell) => cellValue(cell));
  if (first < 0) return { label: '', entries: [], words: cells, written: [] };
  const written = cells.slice(first);
  const entries = written.flatMap((cell) => cellValue(cell) ?? []);
  if (entries.length < written.length) return undefined;
  return { label: cells.slice(0, first).join(' '), entries, words: [], written };
}

/** A comma that groups thousands would change a rate a thousandfold. Semicolons between cells speak for decimal commas. */
export function checkDecimalMarks(written: string[], hasSemicolons: boolean): void {
  const commas = written.filter((cell) => cell.includes(','));
  const mayGroup = !hasSemicolons && commas.every((cell) => /^[-+]?[1-9]\d{0,2},\d{3}$/.test(cell));
  if (commas.length && (mayGroup || written.some((cell) => /\.\d/.test(cell))))
    refuse('', `The comma in ${quote(commas[0])} could mark decimals or thousands. Use only decimal points.`);
}
