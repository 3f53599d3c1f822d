import { refuse } from '../errors';
import { range, sum } from '../laws/matrix';
import { DAY, MINUTE } from '../time';
import { quote } from '../words/format';
import { countReader, isClosed, isNumeric, isTotal, readLabel, type Label, type NumberRules } from './block-cells';

/** A number with what the headings say of it. `row` and `column` count among the numbers, and `place` among all cells. */
export interface Entry extends Label {
  value: number;
  row: number;
  column: number;
  place: string;
}

/** A row or a column of numbers. */
interface Line extends Label {
  index: number;
}

export interface BlockRules extends NumberRules {
  labelOf?: (text: string) => Label | null;
  /** The number by which the planner knows each row, where empty ones have been left out. */
  rowNumbers?: ArrayLike<number>;
}

const LABELS = 'Write days as Mon or Monday, and times as 08:00.';
const isLabelled = ({ day, minute }: Label): boolean => day !== undefined || minute !== undefined;

/** Of two times the first is the start, and a date says more than its weekday. */
function merged(labels: (Label | null)[]): Label {
  const days = labels.flatMap((label) => label?.day ?? []);
  return {
    day: days.length ? Math.max(...days) : undefined,
    minute: labels.flatMap((label) => label?.minute ?? [])[0],
  };
}

/** The lines that hold counts: without a last one of totals, and each with its day and time if the others have them. */
function counted(lines: Line[], valuesOf: (line: Line) => number[], placeOf: (line: Line) => string): Line[] {
  const hasLabels = lines.some(isLabelled);
  const kept = lines.filter((line) => !hasLabels || isLabelled(line) || valuesOf(line).some(Boolean));
  const last = kept[kept.length - 1];
  const others = kept.slice(0, -1).map(valuesOf);
  const sumsUp = (value: number, i: number): boolean =>
    Math.abs(value - sum(others.map((values) => values[i]))) <= 0.005 * value;
  if (!isLabelled(last) && others.filter((values) => values.some(Boolean)).length > 2 && valuesOf(last).every(sumsUp)) {
    if (!hasLabels)
      refuse(placeOf(last), 'looks like a total. Leave it out, or include the days and times to show that it is none.');
    kept.pop();
  }
  const [hasDays, hasTimes] = (['day', 'minute'] as const).map((key) => kept.some((line) => line[key] !== undefined));
  kept.forEach((line, i) => {
    // A day may be named on its first line only.
    if (hasTimes && line.minute !== undefined) line.day ??= kept[i - 1]?.day;
    if ((hasDays && line.day === undefined) || (hasTimes && line.minute === undefined))
      refuse(placeOf(line), `has no ${hasTimes && line.minute === undefined ? 'time' : 'day'}. ${LABELS}`);
    const [before, minute] = [kept[i - 1]?.minute ?? 0, line.minute ?? 0];
    if (minute >= DAY / MINUTE) refuse(placeOf(line), 'is at the end of the day. Give the start of each interval.');
    if (Math.floor(before / 60) === 12 && Math.floor(minute / 60) === 1)
      refuse(placeOf(line), 'goes back from noon to the night. Use the 24-hour clock, or add AM and PM.');
  });
  return kept;
}

/** Finds the counts in a table whose rows and columns may each be headed by days, times, both or neither. */
export function readBlock(cells: string[][], rules: BlockRules): Entry[] {
  const { labelOf = readLabel, rowNumbers } = rules;
  const at = (row: number, column: number): string => cells[row][column] ?? '';
  const place = (row: number, column: number): string => `Row ${rowNumbers?.[row] ?? row + 1}, column ${column + 1}`;
  const named = (row: number, column: number): string => `${place(row, column)} (${quote(at(row, column))})`;
  const labels = cells.map((row) => row.map((text) => (isNumeric(text) ? null : labelOf(text))));
  const withNumbers = range(cells.length).filter((row) => cells[row].some(isNumeric));
  const all = range(cells.reduce((most, row) => Math.max(most, row.length), 0));
  const side = all.filter((column) => withNumbers.some((row) => labels[row][column]));
  const inner = all.filter((column) => !side.includes(column));
  // Words beside a day or a time are a faulty count, and no heading.
  const isHeading = (texts: string[], row: number): boolean =>
    side.some((column) => labels[row][column]) ? inner.some((column) => labels[row][column]) : !texts.every(isClosed);
  const top = cells.slice(0, withNumbers[0]).findLastIndex(isHeading);
  const isTotalRow = (row: number): boolean =>
    cells[row].slice(0, cells[row].findIndex(isNumeric) + 1 || undefined).some(isTotal);
  const heading = (column: number): string => (top < 0 ? '' : at(top, column));
  let columns: Line[] = inner
    .filter((column) => !isTotal(heading(column)) || !inner.some((other) => labels[top][other]))
    .map((index) => ({ index, ...merged([labels[top]?.[index]]) }));
  let rows: Line[] = range(cells.length)
    .filter((row) => row > top && !isTotalRow(row))
    .map((index) => ({ index, ...merged(side.map((column) => labels[index][column])) }));
  // Beside headings, a column without numbers is a margin or holds remarks.
  if (side.length || top >= 0)
    columns = columns.filter((line) => isLabelled(line) || rows.some(({ index }) => isNumeric(at(index, line.index))));
  if (!rows.length || !columns.length) refuse('', 'There are no numbers here. Include the cells below the headings.');
  for (const { index, ...label } of columns) {
    const isName =
      columns.length === 1 && (side.length > 0 || !/^(?:#|(?:n\/?a|nan|inf|null)$)|\d/i.test(heading(index)));
    if (heading(index) && !isLabelled(label) && !isName)
      refuse(named(top, index), `is neither a day nor a time. ${LABELS} Leave out columns of anything else.`);
  }
  const read = countReader(
    rows.flatMap((row) => columns.map((column) => at(row.index, column.index))),
    rules,
  );
  const value = (row: Line, column: Line): number => read(at(row.index, column.index), place(row.index, column.index));
  rows = counted(
    rows,
    (row) => columns.map((column) => value(row, column)),
    (row) => named(row.index, side.at(-1) ?? columns[0].index),
  );
  columns = counted(
    columns,
    (column) => rows.map((row) => value(row, column)),
    (column) => named(top < 0 ? rows[0].index : top, column.index),
  );
  const countsUp = (values: number[]): boolean =>
    values.length > 5 && values.every((each, i) => each === values[0] + i && each <= 24);
  const firsts = [rows.map((row) => value(row, columns[0])), columns.map((column) => value(rows[0], column))];
  if (!side.length && top < 0 && firsts.every(({ length }) => length > 1) && firsts.some(countsUp))
    refuse(named(rows[0].index, columns[0].index), `seems to start a list of hours. ${LABELS}`);
  return rows.flatMap((down, row) =>
    columns.map((across, column) => ({
      ...merged([down, across]),
      value: value(down, across),
      row,
      column,
      place: place(down.index, across.index),
    })),
  );
}
