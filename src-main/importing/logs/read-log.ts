import type { LogEvents } from '../../../src-shared/logs/events';
import {
  LIST_ROLES,
  SINGLE_ROLES,
  type ColumnRoles,
  type LogOptions,
  type LogPreview,
  type LogReading,
} from '../../../src-shared/logs/reading';
import { plural, quote } from '../../../src-shared/words/format';
import { readCounts } from './counts';
import { detectUser } from './detect-columns';
import { detectHungUp, detectWait } from './detect-line';
import { detectPooled } from './detect-pooled';
import { commonValues, matcherOf } from './filters';
import { ask, describeLines, Findings, listNames, OpenQuestion } from './findings';
import { withMeasuresAcross } from './measure-rows';
import type { Table } from './read-table';
import { planReading, type Plan } from './roles';
import { readSeries } from './spans';
import { surveyTable, type Survey } from './survey';
import { readVisits } from './visits';
import { unfolded } from './wide-table';

const PREVIEW_ROWS = 8;
const PREVIEW_CELL_LENGTH = 200;
const MOST_FILTER_VALUES = 30;

function previewOf(table: Table): LogPreview {
  const { format, sheets, sheet, columns, grid } = table;
  const rows = Array.from(table.rows.subarray(0, PREVIEW_ROWS), (row) => ({
    line: grid.lines[row],
    cells: columns.map((_, column) => grid.cell(row, column).slice(0, PREVIEW_CELL_LENGTH)),
  }));
  const values = columns
    .map((_, column) => commonValues(table, column))
    .map((common) =>
      common.length > MOST_FILTER_VALUES ? [] : common.filter(({ length }) => length <= PREVIEW_CELL_LENGTH),
    );
  return { format, sheets: [...sheets], sheet, columns: [...columns], rows, values };
}

function warnOfTable(findings: Findings): void {
  const { overlongLines, grid, sheets, sheet, wide } = findings.table;
  if (wide?.unread.length)
    findings.warn(`The counts under ${listNames(wide.unread)} are left out, since that names no day or time.`);
  if (sheets.length > 1 && findings.options.sheet === undefined) {
    findings.warn(`Only the sheet ${quote(sheet)} is read. The file has ${listNames(sheets)}.`);
  }
  if (overlongLines.length) {
    const rows = `${plural(overlongLines.length, 'row has', 'rows have')} more cells than the header`;
    findings.warn(
      `${rows} (${describeLines(overlongLines)}). A separator inside a value may have shifted the columns there.`,
    );
  }
  if (grid.runawayQuotes.length) {
    findings.warn(
      `A quoted cell seems to run over whole rows (${describeLines(grid.runawayQuotes)}). Check for a stray quotation mark.`,
    );
  }
}

/** The rows that are left after totals and filters. */
function selectRows(findings: Findings): Int32Array {
  const { table, options } = findings;
  const without = (rows: Int32Array, reason: string, isOut: (row: number) => boolean): Int32Array =>
    rows.filter((row) => {
      if (!isOut(row)) return true;
      findings.skip(row, reason);
      return false;
    });
  let rows = table.totals.size ? without(table.rows, 'totals row', (row) => table.totals.has(row)) : table.rows;
  for (const condition of options.where ?? []) {
    const { value, negated = false } = condition;
    const { column, hasValue } = matcherOf(findings, 'where', condition);
    const before = rows.length;
    rows = without(rows, 'filtered out', (row) => hasValue(row) === negated);
    const filter = `${quote(value)} in ${findings.nameOf([column])}`;
    if (negated && rows.length === before) findings.warn(`No row has ${filter}, so that filter leaves nothing out.`);
    if (rows.length) continue;
    const values = listNames(commonValues(table, column));
    ask('where', `No row is left by the filter on ${filter}. That column has ${values}.`);
  }
  return rows;
}

function rolesOf({ columns }: Table, plan?: Plan): ColumnRoles {
  const chosen: Partial<Record<string, unknown>> = { ...plan };
  const named = (column: unknown): unknown =>
    Array.isArray(column) ? column.map(named) : (columns[column as number] ?? null);
  return Object.fromEntries(
    [...LIST_ROLES, ...SINGLE_ROLES].map((role) => [role, named(chosen[role])]),
  ) as unknown as ColumnRoles;
}

/** Says which of the options had nothing to apply to. */
function warnOfUnused(findings: Findings): void {
  const { options, reading, table } = findings;
  const { roles, shape } = reading;
  const hasNumbers = reading.unit || SINGLE_ROLES.some((role) => role !== 'user' && roles[role]);
  const readAs = options.endWhen?.length ? 'starts and ends' : shape;
  const unused: [unknown, string, string][] = [
    ...[...LIST_ROLES, ...SINGLE_ROLES].map((role): [unknown, string, string] => [
      options[role]?.length && !roles[role],
      `${role} column`,
      `the file is read as ${readAs}`,
    ]),
    [options.unit && !reading.unit && !reading.waitUnit, 'unit', 'no column in use has times as bare numbers'],
    [options.waitUnit && !reading.waitUnit, 'unit of waits', 'no waits are read as bare numbers'],
    [options.dateOrder && options.dateOrder !== reading.dateOrder, 'order of dates', 'no date in use depends on it'],
    [options.decimalMark && !hasNumbers, 'decimal mark', 'no column in use has amounts'],
    [options.sheet !== undefined && table.sheet === null, 'sheet', 'the file has none'],
  ];
  for (const [isUnused, option, reason] of unused)
    if (isUnused) findings.warn(`The chosen ${option} is not used, since ${reason}.`);
}

function readEvents(findings: Findings, survey: Survey): LogEvents {
  const { table } = findings;
  if (!table.rows.length)
    ask('sheet', `The sheet ${quote(table.sheet)} has no rows of data. The file has ${listNames(table.sheets)}.`);
  const plan = planReading(findings, survey);
  findings.reading.shape = plan.shape;
  findings.reading.roles = rolesOf(table, plan);
  const rows = selectRows(findings);
  const events = readRows(findings, survey, rows, plan);
  findings.reading.pooled = detectPooled(findings, survey, rows);
  warnOfUnused(findings);
  return events;
}

function readRows(findings: Findings, survey: Survey, rows: Int32Array, plan: Plan): LogEvents {
  switch (plan.shape) {
    case 'visits':
      return readVisits(findings, survey, rows, plan);
    case 'counts':
      return readCounts(findings, survey, rows, plan);
    case 'gaps':
      return readSeries(findings, survey, rows, plan.gaps, 'gaps');
    case 'durations':
      return readSeries(findings, survey, rows, plan.duration, 'duration');
  }
}

/**
 * What a table says of arrivals and service times, or the question that stands in the way. The table is not changed.
 * Warnings count only the rows at times that pass `isChosenTime`, but the events hold the others too.
 */
export function readLog(
  file: Table,
  options: LogOptions,
  isChosenTime?: (clock: number) => boolean,
): { reading: LogReading; events: LogEvents | null } {
  const table = withMeasuresAcross(unfolded(file, options), options);
  const survey = surveyTable(table);
  const preview = previewOf(table);
  const reading: LogReading = {
    preview,
    shape: null,
    roles: rolesOf(table),
    suggestedUser: detectUser(survey)?.name ?? null,
    suggestedWait: detectWait(survey)?.name ?? null,
    suggestedHungUp: detectHungUp(preview),
    suggestedVisit: null,
    unit: null,
    waitUnit: null,
    dateOrder: null,
    question: null,
    rows: { read: table.rows.length, used: 0, skipped: {}, skippedLines: {} },
    warnings: [],
    minorWarnings: [],
  };
  const findings = new Findings(table, options, reading, isChosenTime);
  warnOfTable(findings);
  let events: LogEvents | null = null;
  try {
    events = readEvents(findings, survey);
  } catch (error) {
    if (!(error instanceof OpenQuestion)) throw error;
    reading.question = error.question;
  }
  findings.settle();
  return { reading, events };
}
