import { Command, InvalidArgumentError, Option } from 'commander';
import { basename } from 'node:path';
import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import type { FitMethod, LogFit } from '../../../src-shared/logs/fits';
import {
  LIST_ROLES,
  SINGLE_ROLES,
  type LogOptions,
  type Question,
  type RowFilter,
} from '../../../src-shared/logs/reading';
import { intervalChoices, parseWindow } from '../../../src-shared/logs/window';
import { scenarioFromFit } from '../../../src-shared/scenario/from-fit';
import type { Scenario } from '../../../src-shared/scenario/scenario';
import { MINUTE, NUMBER_UNITS, UNIT_SECONDS, type NumberUnit } from '../../../src-shared/time';
import type { Calculator } from '../../service/calculator';
import { readInput } from '../files';
import { inFile } from './input';
import { withOptions } from './offers';
import { shareOption, wholeNumberOption, type CommonOptions } from './options';

/** The options that the reader takes under the same name. */
const READING = [
  ...LIST_ROLES,
  ...SINGLE_ROLES.filter((role) => role !== 'gaps'),
  'hungUp',
  'startWhen',
  'endWhen',
  'where',
  'sheet',
  'unit',
  'waitUnit',
] as const;

export interface FitOptions extends Omit<CommonOptions, 'method'>, Pick<LogOptions, (typeof READING)[number]> {
  gaps?: boolean;
  gapsColumn?: string;
  decimal?: 'point' | 'comma';
  dayFirst?: boolean;
  monthFirst?: boolean;
  yearFirst?: boolean;
  from?: string;
  to?: string;
  window?: string;
  horizon?: number;
  week?: boolean;
  interval?: number;
  handlingTime?: number;
  servedOnly?: boolean;
  giveUp?: number;
  arrivalPhases?: number;
  servicePhases?: number;
  method: FitMethod;
  servers?: number;
}

const REMEDIES: Record<Question['option'], string> = {
  time: 'Use --time COL, or --time DATE,TIME.',
  end: 'Use --end COL, or --end none.',
  visit: 'Check --visit COL.',
  startWhen: 'Check --start-when COL=VALUE.',
  endWhen: 'Use --end-when COL=VALUE.',
  duration: 'Use --duration COL, or --duration none.',
  user: 'Use --user COL.',
  wait: 'Check --wait COL.',
  hungUp: 'Check --hung-up COL=VALUE.',
  waitUnit: 'Use --wait-unit s, min or h, or --unit for the durations too.',
  count: 'Use --count COL.',
  answered: 'Use --answered COL, or --answered none.',
  abandoned: 'Use --abandoned COL, or --abandoned none.',
  gaps: 'Use --gaps-column COL.',
  sheet: 'Use --sheet NAME.',
  shape: 'Use --time COL, --gaps, --duration COL or --count COL.',
  unit: 'Use --unit s, min or h.',
  dateOrder: 'Use --day-first, --month-first or --year-first.',
  decimalMark: 'Use --decimal point or --decimal comma.',
  where: 'Check --where COL=VALUE.',
};

function intervalOption(text: string): number {
  if (intervalChoices(MINUTE).includes(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a whole number of minutes that divides the day, such as 15, 30 or 60.');
}

function timeOption(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(s|min|h|d)$/.exec(text.trim()) ?? [];
  if (Number(amount) > 0) return Number(amount) * UNIT_SECONDS[unit as NumberUnit];
  throw new InvalidArgumentError('Give a time with its unit (s, min, h or d), such as 4min or 7d.');
}

function filterOption(text: string, earlier: RowFilter[] = []): RowFilter[] {
  const [, column, not, value] = /^(.+?)(!?)==?(.*)$/s.exec(text) ?? [];
  if (!column) throw new InvalidArgumentError('Give COL=VALUE, or COL!=VALUE.');
  return [...earlier, { column: column.trim(), value: value.trim(), negated: not === '!' }];
}

function toLogOptions(options: FitOptions): LogOptions {
  const { gapsColumn } = options;
  const isNone = (option: string, value: unknown): boolean => option !== 'sheet' && String(value) === 'none';
  const all: LogOptions = {
    ...Object.fromEntries(READING.map((option) => [option, isNone(option, options[option]) ? null : options[option]])),
    gaps: gapsColumn,
    shape: options.gaps || gapsColumn ? 'gaps' : undefined,
    decimalMark: options.decimal && (options.decimal === 'comma' ? ',' : '.'),
    dateOrder: options.dayFirst
      ? 'day-first'
      : options.monthFirst
        ? 'month-first'
        : options.yearFirst
          ? 'year-first'
          : undefined,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

function unusedOptions(
  { laws, report }: LogFit,
  { arrivalPhases, servicePhases, method, handlingTime }: FitOptions,
): string[] {
  return [
    arrivalPhases &&
      !laws.arrivals &&
      !laws.firstVisits &&
      '--arrival-phases is not used, since the file gives no arrivals.',
    servicePhases &&
      !laws.service &&
      !laws.newService &&
      '--service-phases is not used, since the file gives no service times to fit.',
    method === 'moments' && report && 'For counts, --method moments only keeps the fit to two phases.',
    handlingTime && report?.handling && "--handling-time is used in place of the report's own.",
  ].filter((warning) => typeof warning === 'string');
}

/** Fits the log in `file` as these options say. The scenario is in seconds. */
export async function fitLog(
  calculator: Calculator,
  file: string,
  options: FitOptions,
): Promise<{ fit: LogFit; scenario: Scenario }> {
  const window = options.window === undefined ? null : parseWindow(options.window, '--window');
  const { method, arrivalPhases = null, servicePhases = null, servers = null, horizon = null } = options;
  const { week, interval, handlingTime = null } = options;
  if (interval && !week) refuse('--interval', 'sets the intervals of a week. Add --week.');
  if (options.servedOnly && !servers)
    refuse('--served-only', 'needs the number of servers that there were. Add --servers N.');
  const bytes = readInput(file, LIMITS.uploadBytes);
  const request = {
    selection: {
      options: toLogOptions(options),
      dates: { from: options.from, to: options.to },
      window,
      horizon,
      ...(week && { demand: 'week' as const, intervalMinutes: interval }),
      ...(options.servedOnly && servers && { servedOnly: { servers } }),
      giveUpProbability: options.giveUp,
    },
    settings: { method, arrivalPhases, servicePhases, servers },
  };
  const fit = await inFile(file, () => calculator.fit(bytes, request, ({ option }) => REMEDIES[option]));
  if (handlingTime && (fit.laws.service ?? fit.laws.newService))
    refuse(
      '--handling-time',
      'is for a file without service times, and this one has them. Leave it out, or add --duration none.',
    );
  fit.reading.warnings = [
    ...fit.reading.warnings.map((warning) => withOptions(warning, fit)),
    ...unusedOptions(fit, options),
  ];
  return { fit, scenario: scenarioFromFit(fit, {}, basename(file), servers, handlingTime) };
}

/** The log, and the options for reading and fitting it. */
export function withLogOptions(command: Command): Command {
  const columns = (text: string): string[] => text.split(',').map((name) => name.trim());
  return command
    .argument('<log>', 'a CSV, TSV, plain text, JSON or xlsx file')
    .optionsGroup('Columns, by header or by number from 1 (default: detected):')
    .option(
      '--time <COL[,COL]>',
      'the start of a visit or an interval; a date and a time column may be joined',
      columns,
    )
    .option('--end <COL[,COL]>', 'the end of a visit, or "none"', columns)
    .option('--duration <COL>', 'the length of a visit, or a report\'s mean handling time; "none" for no service time')
    .option('--user <COL>', 'who it was, to tell first visits from returns (never detected)')
    .option('--wait <COL>', "the time spent in line or that of the answer, or a report's mean of it (never detected)")
    .option('--hung-up <COL=VALUE>', 'the rows of users who hung up; may be repeated (never detected)', filterOption)
    .option('--visit <COL[,COL]>', 'rows with the same value are one visit (never detected)', columns)
    .option('--start-when <COL=VALUE>', 'with --visit: the rows that begin a visit; may be repeated', filterOption)
    .option('--end-when <COL=VALUE>', 'with --visit: the rows that end one; may be repeated', filterOption)
    .option('--count <COL>', 'arrivals per interval')
    .option('--answered <COL>', 'those of them who were served, or "none"')
    .option('--abandoned <COL>', 'those of them who hung up, or "none"')
    .option('--gaps', 'the file is one column of times between arrivals')
    .option('--gaps-column <COL>', 'the same, in a file with several columns')
    .optionsGroup('Reading:')
    .option('--sheet <name>', 'the sheet of a workbook, or the list of a JSON file')
    .addOption(new Option('--unit <unit>', 'of durations or gaps that are bare numbers').choices(NUMBER_UNITS))
    .addOption(new Option('--wait-unit <unit>', 'of waits, where it differs').choices(NUMBER_UNITS))
    .addOption(new Option('--decimal <mark>', 'where the file leaves it open').choices(['point', 'comma']))
    .addOption(new Option('--day-first', 'read 01/02/03 as 1 February 2003').conflicts(['monthFirst', 'yearFirst']))
    .addOption(new Option('--month-first', 'read it as 2 January 2003').conflicts('yearFirst'))
    .option('--year-first', 'read it as 3 February 2001')
    .option('--where <COL=VALUE>', 'keep only these rows; COL!=VALUE drops them; may be repeated', filterOption)
    .option('--from <DATE>', 'the first day to use, such as 2024-03-13')
    .option('--to <DATE>', 'the last day to use')
    .option('--window <when>', 'use only this part of the week, such as "mon-fri 10:00-12:00"')
    .option('--horizon <time>', 'with --user: a visit this soon after the last is a return, such as 7d', timeOption)
    .optionsGroup('Fitting:')
    .option('--week', 'fit demand, returns and service times by the time of the week')
    .option('--interval <MINUTES>', 'with --week: the length of an interval (default: 60)', intervalOption)
    .option('--handling-time <time>', 'the mean service time, such as 4min, for a file that has none', timeOption)
    .option('--served-only', 'with --servers: the log lacks those who were turned away, so estimate the real demand')
    .option('--give-up <P>', 'the share of returning users who give up when all servers are busy', shareOption(0))
    .option(
      '--arrival-phases <N>',
      'phases of the MAP (default: suggested)',
      wholeNumberOption(1, LIMITS.fittedPhases.arrivals),
    )
    .option(
      '--service-phases <N>',
      'phases of each service law (default: suggested)',
      wholeNumberOption(1, LIMITS.fittedPhases.service),
    )
    .addOption(
      new Option('--method <method>', 'maximum likelihood, or a quick match of moments')
        .choices(['em', 'moments'])
        .default('em'),
    );
}
