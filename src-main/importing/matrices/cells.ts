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
const FRACTION = /^([-+]?\d+)\/(\d+)$/;

export function cellValue(cell: string): Entry | undefined {
  // R prints a sparse matrix's zeros as dots.
  if (cell === '.') return exact(0);
  if (NUMBER.test(cell)) return entryOf(cell.replace(',', '.'));
  const fraction = FRACTION.exec(cell);
  return fraction ? exact(Number(fraction[1]) / Number(fraction[2])) : undefined;
}

const CELLS = {
  semicolon: /"[^"]*"|[^;|"]+/g,
  comma: /"[^"]*"|[^,;"]+/g,
  tab: /"[^"]*"|[^\t;"]+/g,
  space: /"[^"]*"|[^\s;"]+/g,
};

/** Spaces part the cells only where nothing else does: "1 000" in a cell is not two numbers. */
function separatorOf(line: string, hasDecimalCommas: boolean): keyof typeof CELLS {
  const unquoted = line
    .replace(/"[^"]*"/g, 'x')
    .replace(/;$/, '')
    .trim();
  if (/[;|]/.test(unquoted)) return 'semicolon';
  const cannotBeDecimal = /(?<![\d\s-]),|^,|,(?!\d)|[.,][-+\de]*,/i.test(unquoted);
  if (cannotBeDecimal || (unquoted.includes(',') && !hasDecimalCommas && !/\s/.test(unquoted))) return 'comma';
  return unquoted.includes('\t') ? 'tab' : 'space';
}

function splitCells(line: string, hasDecimalCommas: boolean): string[] {
  const cells = line.match(CELLS[separatorOf(line, hasDecimalCommas)]) ?? [];
  // A spreadsheet puts an apostrophe before a minus sign that could start a formula.
  return cells
    .map((cell) =>
      cell
        .replace(/^"|"$/g, '')
        .trim()
        .replace(/^'(?=[-+\d])/, ''),
    )
    .filter(Boolean);
}

/** Undefined if words follow or interrupt the numbers. */
export function readTableLine(line: string, hasDecimalCommas: boolean): TableLine | undefined {
  const cells = splitCells(line, hasDecimalCommas);
  const first = cells.findIndex((cell) => cellValue(cell));
  if (first < 0) return { label: '', entries: [], words: cells, written: [] };
  const written = cells.slice(first);
  const entries = written.flatMap((cell) => cellValue(cell) ?? []);
  if (entries.length < written.length) return undefined;
  return { label: cells.slice(0, first).join(' '), entries, words: [], written };
}
