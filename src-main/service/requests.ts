import * as z from 'zod/mini';
import type { AnalysisKind, AnalysisRequest } from '../../src-shared/contract/analyses';
import type { MethodName, RequestOf } from '../../src-shared/contract/api';
import { expecting, fields, list, numberWhere, text, wholeNumber } from '../../src-shared/input/validation';
import { LIMITS } from '../../src-shared/limits';
import { DEMAND_CHOICES } from '../../src-shared/logs/fits';
import { LOG_SHAPES } from '../../src-shared/logs/reading';
import { METHOD_CHOICES, type MethodChoice } from '../../src-shared/results/engines';
import { PARAMETER_KEYS } from '../../src-shared/results/parameters';
import { countsByInterval, scenarioSchema, thresholdsSchema } from '../../src-shared/scenario/schema';
import { DAY, MINUTE, NUMBER_UNITS } from '../../src-shared/time';

const id = wholeNumber(1, Number.MAX_SAFE_INTEGER);
const nothing = z.null(expecting('null'));

const axis = fields({
  index: wholeNumber(0, LIMITS.servers),
  values: thresholdsSchema.check(z.maxLength(LIMITS.sweepAxis, expecting(`at most ${LIMITS.sweepAxis} values`))),
});

const grid = fields({ thresholds: thresholdsSchema, row: z.nullable(axis), column: axis });
const reserve = wholeNumber(0, LIMITS.servers);

const parameterAxis = fields({
  parameter: z.enum(PARAMETER_KEYS),
  values: z.array(z.number()).check(z.minLength(1), z.maxLength(LIMITS.whatIfAxis)),
});

const properShare = numberWhere('a share above 0 and below 1', (share) => share > 0 && share < 1);
const replayRequest = fields({ maxLoss: properShare, minServiceLevel: z.optional(properShare), reserved: reserve });

export const ANALYSIS_SCHEMAS: { [Kind in AnalysisKind]: z.ZodMiniType<AnalysisRequest<Kind>> } = {
  solve: fields({ thresholds: thresholdsSchema }),
  check: fields({ thresholds: thresholdsSchema }),
  sweep: fields({ grid }),
  optimise: fields({ reserve }),
  bound: fields({ thresholds: thresholdsSchema, longestSeconds: z.optional(wholeNumber(0, LIMITS.solverSeconds)) }),
  size: fields({ reserve }),
  plan: fields({ reserve, thresholds: thresholdsSchema }),
  staffing: fields({ servers: countsByInterval, reserved: countsByInterval, thresholds: thresholdsSchema }),
  replay: replayRequest,
  map: fields({ reserve, x: parameterAxis, y: parameterAxis }),
  tornado: fields({
    reserve,
    share: numberWhere('a share above 0 and at most 0.9', (share) => share > 0 && share <= 0.9),
  }),
  compare: fields({ reserve, grid: z.nullable(grid) }),
  contrast: fields({ reserve, grid, otherId: id, other: scenarioSchema, otherReserve: z.optional(reserve) }),
};

const column = text(1000);
const columns = z.optional(z.nullable(z.array(column)));
const role = z.optional(z.nullable(column));
const timeOfDay = wholeNumber(0, DAY);

const rowFilters = z.optional(z.array(fields({ column, value: text(1000), negated: z.optional(z.boolean()) })));

const selection = fields({
  options: fields({
    time: columns,
    end: columns,
    visit: columns,
    duration: role,
    user: role,
    wait: role,
    count: role,
    answered: role,
    abandoned: role,
    gaps: role,
    sheet: z.optional(column),
    shape: z.optional(z.enum(LOG_SHAPES)),
    unit: z.optional(z.enum(NUMBER_UNITS)),
    waitUnit: z.optional(z.enum(NUMBER_UNITS)),
    dateOrder: z.optional(z.enum(['day-first', 'month-first', 'year-first'])),
    decimalMark: z.optional(z.enum(['.', ','])),
    where: rowFilters,
    hungUp: rowFilters,
    startWhen: rowFilters,
    endWhen: rowFilters,
  }),
  dates: z.optional(fields({ from: z.optional(text(100)), to: z.optional(text(100)) })),
  window: z.nullable(fields({ days: z.array(wholeNumber(0, 6)), from: timeOfDay, to: timeOfDay })),
  horizon: z.nullable(numberWhere('a time above 0', (seconds) => seconds > 0)),
  demand: z.optional(z.enum(DEMAND_CHOICES)),
  intervalMinutes: z.optional(wholeNumber(1, DAY / MINUTE)),
  servedOnly: z.optional(fields({ servers: wholeNumber(1, LIMITS.servers) })),
  giveUpProbability: z.optional(numberWhere('a probability from 0 to 1', (share) => share >= 0 && share <= 1)),
});

const fitSettings = fields({
  method: z.enum(['em', 'moments']),
  arrivalPhases: z.nullable(wholeNumber(1, LIMITS.fittedPhases.arrivals)),
  servicePhases: z.nullable(wholeNumber(1, LIMITS.fittedPhases.service)),
  servers: z.nullable(wholeNumber(1, LIMITS.servers)),
});

const kinds = Object.keys(ANALYSIS_SCHEMAS) as AnalysisKind[];
const kind = z.enum(kinds, expecting(`one of ${kinds.join(', ')}`));

/** A request as its handler gets it. An analysis is checked further once its kind is known. */
export type Checked<Name extends MethodName> = Name extends 'analysis.start'
  ? { scenarioId: number; kind: AnalysisKind; request: unknown; method?: MethodChoice }
  : RequestOf<Name>;

export const REQUEST_SCHEMAS: { [Name in MethodName]: z.ZodMiniType<Checked<Name>> } = {
  'scenario.list': nothing,
  'scenario.get': fields({ id }),
  'scenario.save': fields({ id: z.nullable(id), scenario: scenarioSchema }),
  'scenario.setTrashed': fields({ id, isTrashed: z.boolean(expecting('true or false')) }),
  'scenario.emptyTrash': nothing,
  'scenario.import': fields({ uploadId: id }),
  'scenario.estimate': fields({ scenarios: list(scenarioSchema, 2, 'one or two scenarios') }),
  'analysis.latest': fields({ scenarioId: id, kind }),
  'analysis.unfinished': fields({ scenarioId: id, kind }),
  'analysis.start': fields({ scenarioId: id, kind, request: z.unknown(), method: z.optional(z.enum(METHOD_CHOICES)) }),
  'job.list': nothing,
  'job.cancel': fields({ jobId: id }),
  'log.inspect': fields({ uploadId: id, selection }),
  'log.fit': fields({ uploadId: id, selection, settings: fitSettings }),
  'log.check': fields({ scenario: scenarioSchema, request: replayRequest }),
  'law.read': fields({ content: z.union([z.string(), id]), wanted: z.optional(z.enum(['arrivals', 'service'])) }),
  'forecast.read': fields({ uploadId: id, decimalMark: z.enum(['.', ',']) }),
  'upload.begin': fields({ size: wholeNumber(0, Number.MAX_SAFE_INTEGER), isBackup: z.optional(z.boolean()) }),
  'upload.append': fields({ uploadId: id, base64: text(LIMITS.requestBytes) }),
  'library.backup': fields({ offset: wholeNumber(0, Number.MAX_SAFE_INTEGER) }),
  'library.restore': fields({ uploadId: id }),
  'settings.all': nothing,
  'settings.set': fields({ name: text(100), value: z.unknown() }),
};
