import type { NumberUnit } from '../time';

export const LOG_SHAPES = ['visits', 'gaps', 'durations', 'counts'] as const;
/** Visits; a column of times between arrivals; a column of service times; or arrivals per interval. */
export type LogShape = (typeof LOG_SHAPES)[number];

export type DateOrder = 'day-first' | 'month-first' | 'year-first';

/** Keeps the rows whose cell equals the value or, with `negated`, the others. */
export interface RowFilter {
  column: string;
  value: string;
  negated?: boolean;
}

/** A time is one column, or a date column and a time column. Rows with the same values in `visit` are one visit. */
export const LIST_ROLES = ['time', 'end', 'visit'] as const;
/** `wait` is the time spent in line. In a report it and `duration` are means, and `answered` and `abandoned` are counts. */
export const SINGLE_ROLES = ['duration', 'user', 'wait', 'count', 'answered', 'abandoned', 'gaps'] as const;

/** The part that each column plays. A column is named by its header, or by its number from 1. */
export type ColumnRoles = Record<(typeof LIST_ROLES)[number], string[] | null> &
  Record<(typeof SINGLE_ROLES)[number], string | null>;

/**
 * How to read a log. What is left out is detected, and a role of null is not used. `visit`, `user`, `wait` and the marks of rows
 * are only suggested.
 */
export interface LogOptions extends Partial<ColumnRoles> {
  sheet?: string;
  shape?: LogShape;
  /** Of bare numbers in the duration or gaps column. */
  unit?: NumberUnit;
  /** Of bare numbers in the wait column. Without it, `unit` serves where the file does not say. */
  waitUnit?: NumberUnit;
  dateOrder?: DateOrder;
  decimalMark?: '.' | ',';
  where?: RowFilter[];
  /** The rows of users who hung up: those with any of these values, and none of the negated ones. */
  hungUp?: RowFilter[];
  /** With `visit`: the rows that begin a visit and those that end it, marked in the same way. */
  startWhen?: RowFilter[];
  endWhen?: RowFilter[];
}

/** The options that mark some rows by their values. */
export type Marks = 'hungUp' | 'startWhen' | 'endWhen';

/** Something that the file does not decide. `message` says what, in words that suit both the app and the command line. */
export interface Question {
  /** The option that would answer it. */
  option: keyof LogOptions;
  message: string;
}

export interface RowAccount {
  /** The data rows: all but titles, the header and empty rows. It is `used` plus all of `skipped`. */
  read: number;
  used: number;
  skipped: Record<string, number>;
  /** For each reason, the line numbers in the file, as runs from first to last. */
  skippedLines: Record<string, [number, number][]>;
}

export interface LogPreview {
  /** Such as "UTF-8 text, separated by semicolons". */
  format: string;
  sheets: string[];
  sheet: string | null;
  /** Distinct names. A file without a header has "Column 1" and so on. */
  columns: string[];
  /** The first few data rows, as text. */
  rows: { line: number; cells: string[] }[];
  /** For each column, its commonest values if it has few, to offer in a filter. */
  values: string[][];
}

/** A column of sites or queues whose rows are read as one system's. Its values come commonest first. */
export interface PooledColumn {
  column: string;
  values: string[];
}

/** How a log was read, with what was detected filled in. */
export interface LogReading {
  preview: LogPreview;
  shape: LogShape | null;
  roles: ColumnRoles;
  /** A column that seems to identify users. */
  suggestedUser: string | null;
  /** A column that seems to hold waits, and the values that seem to mark a hang-up. */
  suggestedWait: string | null;
  suggestedHungUp: RowFilter[];
  /** The options that would join the rows which seem to be one visit. */
  suggestedVisit: Pick<LogOptions, 'visit' | 'startWhen' | 'endWhen' | 'hungUp'> | null;
  unit: NumberUnit | null;
  waitUnit: NumberUnit | null;
  dateOrder: DateOrder | null;
  /** While there is one, there are no events. */
  question: Question | null;
  rows: RowAccount;
  warnings: string[];
  /** Those of the warnings that hardly change the answer. */
  minorWarnings?: string[];
  pooled?: PooledColumn | null;
}
