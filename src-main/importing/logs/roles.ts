import { LIST_ROLES, SINGLE_ROLES, type LogOptions, type LogShape } from '../../../src-shared/logs/reading';
import { MINUTE } from '../../../src-shared/time';
import { quote } from '../../../src-shared/words/format';
import { detectElapsed, detectStart, isNamedAsCount, seriesColumns } from './detect-columns';
import { detectDuration } from './detect-duration';
import { detectReport, type Report } from './detect-report';
import { detectService, type Service } from './detect-service';
import { ask, listNames, type Findings } from './findings';
import { indexOfColumn } from './headers';
import type { Moment } from './moments';
import { means } from './profiles';
import type { Survey } from './survey';
import { resolutionOf } from './time-column';

export interface VisitPlan extends Service {
  shape: 'visits';
  time: number[];
  user: number | null;
  wait: number | null;
  visit: number[] | null;
}

export interface CountPlan extends Report {
  shape: 'counts';
  time: number[];
  wait: number | null;
}

/** The columns to read, by index. */
export type Plan = VisitPlan | CountPlan | { shape: 'gaps'; gaps: number } | { shape: 'durations'; duration: number };

/** As the options have it: undefined is to be detected, and null is not to be used. */
type Given = Partial<
  Record<(typeof LIST_ROLES)[number], number[] | null> & Record<(typeof SINGLE_ROLES)[number], number | null>
>;

export function findColumn({ table }: Findings, option: keyof LogOptions, name: string): number {
  const index = indexOfColumn(table.columns, name);
  return index >= 0
    ? index
    : ask(option, `There is no column ${quote(name)}. The file has ${listNames(table.columns)}.`);
}

function readGiven(findings: Findings): Given {
  const { options, table, reading } = findings;
  const given: Given = {};
  for (const role of LIST_ROLES) {
    const names = options[role];
    if (names === undefined) continue;
    // A name with a comma in it arrives from the command line in pieces.
    const whole = names && names.length > 1 ? indexOfColumn(table.columns, names.join(',')) : -1;
    const columns = whole >= 0 ? [whole] : [...new Set(names?.map((name) => findColumn(findings, role, name)))];
    if (columns.length > 2 && role !== 'visit')
      ask(role, 'A time is one column, or a date column and a time column. Choose at most two.');
    given[role] = columns.length ? columns : null;
    reading.roles[role] = given[role]?.map((column) => table.columns[column]) ?? null;
  }
  for (const role of SINGLE_ROLES) {
    const name = options[role];
    if (name === undefined) continue;
    const column = name === null ? null : findColumn(findings, role, name);
    given[role] = column;
    reading.roles[role] = column === null ? null : table.columns[column];
  }
  given.count = table.wide?.count ?? given.count;
  const { wait, ...others } = given;
  if (typeof wait === 'number' && indicesOf(others).includes(wait))
    ask(
      'wait',
      `${findings.nameOf([wait])} cannot be the wait and play another part too. Choose another column for one of them.`,
    );
  return given;
}

const indicesOf = (given: Given): number[] =>
  Object.values(given)
    .flat()
    .filter((index) => typeof index === 'number');

function momentOf({ moments }: Survey, columns: number[]): Moment | null {
  return moments.find(({ label }) => columns.includes(label.index)) ?? null;
}

/** A time of day that is named alone gets the date column that goes with it. */
function withDate(survey: Survey, columns: number[]): number[] {
  const moment = columns.length === 1 ? momentOf(survey, columns) : null;
  return moment?.label.kind === 'clock' ? moment.columns : columns;
}

function planSeries(findings: Findings, survey: Survey, given: Given, shape: 'gaps' | 'durations'): Plan {
  const role = shape === 'gaps' ? 'gaps' : 'duration';
  let column = given[role];
  if (column === undefined) {
    const series = seriesColumns(survey, []);
    const named =
      shape === 'gaps' ? series.find(({ meanings }) => meanings.has('gaps')) : detectDuration(findings, survey, []);
    column = (named ?? (series.length === 1 ? series[0] : null))?.index;
  }
  if (typeof column !== 'number') {
    const what = shape === 'gaps' ? 'the times between arrivals' : 'the service times';
    ask(role, `Which column holds ${what}? The file has ${listNames(findings.table.columns)}.`);
  }
  return shape === 'gaps' ? { shape, gaps: column } : { shape, duration: column };
}

function askForTime({ table }: Findings, reason = ''): never {
  return ask('time', `${reason}Which column holds the time of arrival? The file has ${listNames(table.columns)}.`);
}

/** For a file in which no column times the arrivals. */
function planUntimed(findings: Findings, survey: Survey, given: Given): Plan {
  const series = seriesColumns(survey, []);
  const gaps = series.find(({ meanings }) => meanings.has('gaps'));
  const isGaps = gaps && given.gaps === undefined && typeof given.duration !== 'number';
  const duration = given.duration === undefined ? detectDuration(findings, survey, [])?.index : given.duration;
  if (isGaps) {
    if (typeof duration === 'number') {
      findings.warn(`The gaps are read. To fit ${findings.nameOf([duration])}, read the file again as durations.`);
    }
    return { shape: 'gaps', gaps: gaps.index };
  }
  const isLabelled = findings.table.hasHeader || given.duration !== undefined;
  if (typeof duration === 'number' && isLabelled) {
    const unread = survey.columns.find(
      ({ index, kind, meanings }) =>
        index !== duration &&
        kind !== 'missing' &&
        (meanings.has('start') || (meanings.has('time') && !meanings.has('notService') && !meanings.has('service'))),
    );
    if (unread && given.time === undefined) {
      const example = `${quote(unread.name)} holds values such as ${quote(unread.cells[0])}`;
      findings.warn(`${example}, which are not read as times of arrival. Only service times are fitted.`);
    }
    return { shape: 'durations', duration };
  }
  if (series.some(isNamedAsCount)) askForTime(findings, 'Counts need the time at which each interval starts. ');
  if (series.length !== 1 || survey.columns.length > 2) askForTime(findings);
  const name = findings.table.hasHeader ? quote(series[0].name) : 'the column';
  return ask(
    'shape',
    `Does ${name} hold the gaps between arrivals, or the durations of service? The file does not say.`,
  );
}

function planVisits(findings: Findings, survey: Survey, given: Given, time: number[], start: Moment | null): VisitPlan {
  const taken = [...time, ...indicesOf(given)];
  const plan = {
    shape: 'visits' as const,
    time,
    user: given.user ?? null,
    wait: given.wait ?? null,
    visit: given.visit ?? null,
  };
  // Paired rows have their end already, and no column is guessed to be their duration.
  if (findings.options.endWhen?.length) return { ...plan, end: null, duration: given.duration ?? null };
  const end = given.end && withDate(survey, given.end);
  return { ...plan, ...detectService(findings, survey, start, { ...given, end }, taken) };
}

function impliedShape(given: Given): LogShape | undefined {
  if (typeof given.gaps === 'number') return 'gaps';
  return [given.count, given.answered, given.abandoned].some((column) => typeof column === 'number')
    ? 'counts'
    : undefined;
}

/** Refuses options that need each other, or that need rows of visits. */
function checkOptions({ options }: Findings, given: Given, shape: LogShape | undefined): void {
  if (options.startWhen?.length && !options.endWhen?.length) ask('endWhen', 'Which rows end a visit?');
  if (options.endWhen?.length && !given.visit)
    ask('visit', 'Which column names the visit that a start or an end belongs to?');
  const wait = typeof given.wait === 'number' && shape !== 'counts' && 'wait';
  const option = (given.visit && 'visit') || wait || (options.hungUp?.length && 'hungUp');
  if (option && shape && shape !== 'visits') {
    const what = option === 'visit' ? 'Visit ids' : 'Waits and hang-ups';
    ask(
      option,
      `${what} need a log of visits, but the file is read as ${shape}. Leave them out, or read it as visits.`,
    );
  }
}

/** Settles the shape of the log and the part of each column, from the options where they say and else from the file. */
export function planReading(findings: Findings, survey: Survey): Plan {
  const given = readGiven(findings);
  const shape = findings.options.shape ?? impliedShape(given);
  findings.reading.shape = shape ?? null;
  checkOptions(findings, given, shape);
  const hasLine = typeof given.wait === 'number' || Boolean(findings.options.hungUp?.length);
  if (shape === 'gaps' || shape === 'durations') return planSeries(findings, survey, given, shape);

  // Rows that are merged may end at the last of their own times.
  const taken = indicesOf({ ...given, end: given.visit ? null : given.end?.slice(-1) });
  const start =
    given.time === undefined ? detectStart(findings, survey, taken) : given.time && momentOf(survey, given.time);
  const elapsed = given.time === undefined && !start ? detectElapsed(survey, taken) : null;
  const time = given.time ? withDate(survey, given.time) : elapsed ? [elapsed.index] : start?.columns;
  const hasOffered = survey.columns.some(
    (column) => isNamedAsCount(column) && means(column, 'start', 'offered', 'answered'),
  );
  const isPerVisit = (column?: number | null): boolean =>
    typeof column === 'number' && !hasOffered && !means(survey.columns[column], 'mean');
  const needsVisits = Boolean(given.end || given.visit) || typeof given.user === 'number';
  const isOfVisits =
    needsVisits || isPerVisit(given.duration) || isPerVisit(given.wait) || findings.options.hungUp?.length;
  if (!time) {
    if (shape === 'counts') askForTime(findings, 'Counts need the time at which each interval starts. ');
    if (hasLine) askForTime(findings, 'Waits and hang-ups need the time of each visit. ');
    if (shape || needsVisits) askForTime(findings);
    return planUntimed(findings, survey, given);
  }
  findings.reading.roles.time = time.map((column) => findings.table.columns[column]);
  const mayCount = shape === 'counts' || (!shape && !isOfVisits);
  const isSought = mayCount && (given.count !== null || shape === 'counts');
  const report = isSought && detectReport(findings, survey, start, given, [...time, ...taken], shape === 'counts');
  if (report) return { shape: 'counts', time, ...report, wait: given.wait ?? null };
  if (shape === 'counts') {
    ask(
      'count',
      `Which column holds the arrivals in each interval? The file has ${listNames(findings.table.columns)}.`,
    );
  }
  const plan = planVisits(findings, survey, given, time, start);
  const uncounted = !shape && given.count === undefined && !plan.visit && survey.columns.find(isNamedAsCount);
  // A row with a time of its own and a length is a visit, whatever it counts.
  const isOnGrid = !start || resolutionOf(start.times) > MINUTE;
  if (uncounted && (isOnGrid || (mayCount && !plan.end && plan.duration === null))) {
    findings.warn(
      `Each row is one arrival. If ${quote(uncounted.name)} counts arrivals per interval, choose it as the count.`,
    );
  }
  const isDateOnly = start?.precision === 'date' && given.time === undefined && !shape && plan.user === null;
  if (isDateOnly && plan.duration !== null && !plan.end && !plan.visit && !hasLine) {
    findings.warn(`${findings.nameOf(time)} has no time of day, so only service times are fitted.`);
    return { shape: 'durations', duration: plan.duration };
  }
  return plan;
}
