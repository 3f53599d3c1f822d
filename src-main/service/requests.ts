import * as z from 'zod/mini';
import type { AnalysisKind, AnalysisRequest } from '../../src-shared/analyses';
import type { MethodName, RequestOf } from '../../src-shared/api';
import { LIMITS } from '../../src-shared/limits';
import { scenarioSchema, thresholdsSchema } from '../../src-shared/scenario/schema';
import { expecting, fields, text, wholeNumber } from '../../src-shared/validation';

const id = wholeNumber(1, Number.MAX_SAFE_INTEGER);
const nothing = z.null(expecting('null'));

const axis = fields({
  index: wholeNumber(0, LIMITS.servers),
  values: thresholdsSchema.check(z.maxLength(LIMITS.sweepAxis, expecting(`at most ${LIMITS.sweepAxis} values`))),
});

const grid = fields({ thresholds: thresholdsSchema, row: z.nullable(axis), column: axis });
const reserve = wholeNumber(0, LIMITS.servers);

export const ANALYSIS_SCHEMAS: { [Kind in AnalysisKind]: z.ZodMiniType<AnalysisRequest<Kind>> } = {
  solve: fields({ thresholds: thresholdsSchema }),
  sweep: fields({ grid }),
  optimise: fields({ reserve }),
  compare: fields({ reserve, grid: z.nullable(grid) }),
  contrast: fields({ reserve, grid, otherId: id, other: scenarioSchema }),
};

const kinds = Object.keys(ANALYSIS_SCHEMAS) as AnalysisKind[];
const kind = z.enum(kinds, expecting(`one of ${kinds.join(', ')}`));

/** A request as its handler gets it. An analysis is checked further once its kind is known. */
export type Checked<Name extends MethodName> = Name extends 'analysis.start'
  ? { scenarioId: number; kind: AnalysisKind; request: unknown }
  : RequestOf<Name>;

export const REQUEST_SCHEMAS: { [Name in MethodName]: z.ZodMiniType<Checked<Name>> } = {
  'scenario.list': nothing,
  'scenario.get': fields({ id }),
  'scenario.save': fields({ id: z.nullable(id), scenario: scenarioSchema }),
  'scenario.setTrashed': fields({ id, isTrashed: z.boolean(expecting('true or false')) }),
  'scenario.emptyTrash': nothing,
  'scenario.import': fields({ uploadId: id }),
  'scenario.estimate': fields({ scenarios: z.array(scenarioSchema).check(z.minLength(1), z.maxLength(2)) }),
  'analysis.latest': fields({ scenarioId: id, kind }),
  'analysis.start': fields({ scenarioId: id, kind, request: z.unknown() }),
  'job.list': nothing,
  'job.cancel': fields({ jobId: id }),
  'upload.begin': fields({ size: wholeNumber(0, LIMITS.uploadBytes) }),
  'upload.append': fields({ uploadId: id, base64: text(LIMITS.requestBytes) }),
  'settings.all': nothing,
  'settings.set': fields({ name: text(100), value: z.unknown() }),
};
