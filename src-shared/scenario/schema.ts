import * as z from 'zod/mini';
import { either, expecting, fields, list, numberWhere, text, wholeNumber } from '../input/validation';
import { LIMITS } from '../limits';
import { DAY, MINUTE, TIME_UNITS } from '../time';
import { listInWords, quote } from '../words/format';
import { TRADE_NAMES } from '../words/trade';
import { SCENARIO_FORMAT, type ArrivalsInput, type Scenario, type ScenarioFile, type ServiceInput } from './scenario';

const { smallestRate, largestRate } = LIMITS;
const rateRange = `from ${smallestRate.toExponential()} to ${largestRate.toExponential()}`;
const inRateRange = (value: number): boolean => value >= smallestRate && value <= largestRate;

const positive = numberWhere(`a number above 0 (${rateRange})`, inRateRange);
const rateOrZero = numberWhere(`0 or a number above 0 (${rateRange})`, (value) => value === 0 || inRateRange(value));
const probability = numberWhere('a number from 0 to 1 (0.25 for 25 %)', (value) => value >= 0 && value <= 1);
const bounded = numberWhere(
  `a number no larger than ${largestRate.toExponential()}`,
  (x) => Math.abs(x) <= largestRate,
);
const scv = numberWhere(
  `a number from ${1 / LIMITS.phases} to 1,000,000 (1 is exponential)`,
  (value) => value >= 1 / LIMITS.phases && value <= 1e6,
);

function phaseList<T>(entry: z.ZodMiniType<T>, wanted: string): z.ZodMiniType<T[]> {
  return list(entry, LIMITS.phases, `${wanted}, for 1 to ${LIMITS.phases} phases`);
}
const vector = phaseList(bounded, 'a list such as [0.3, 0.7]');
const matrix = phaseList(vector, 'a list of rows such as [[-2, 1], [0, -3]]');

const serviceSchema: z.ZodMiniType<ServiceInput> = either(
  (value) => 'S' in value || 'initial' in value,
  fields({ initial: vector, S: matrix }),
  fields({ mean: positive, scv: z.optional(scv) }),
);

const arrivalsSchema: z.ZodMiniType<ArrivalsInput> = either(
  (value) => Object.keys(value).some((key) => /^d[01]$/i.test(key)),
  fields({ D0: matrix, D1: matrix }),
  fields({
    rate: positive,
    scv: z.optional(scv),
    correlation: z.optional(numberWhere('a number between -1 and 1', (value) => Math.abs(value) < 1)),
  }),
);

/** "Minutes" can only mean "minute". */
const timeUnit = z.pipe(
  z.transform(
    (value: unknown) =>
      TIME_UNITS.find((unit) => typeof value === 'string' && new RegExp(`^\\s*${unit}s?\\s*$`, 'i').test(value)) ??
      value,
  ),
  z.enum(TIME_UNITS, expecting('"second", "minute", "hour" or "day"')),
);

/** Nor can "Call center" or "licenses" mean anything else. */
const trade = z.pipe(
  z.transform((value: unknown) =>
    typeof value === 'string'
      ? value.trim().toLowerCase().replace(/\s+/g, ' ').replace('center', 'centre').replace('license', 'licence')
      : value,
  ),
  z.enum(TRADE_NAMES, expecting(listInWords(TRADE_NAMES.map(quote), 'or'))),
);

export const thresholdsSchema = z.array(
  wholeNumber(0, LIMITS.threshold),
  expecting('a list such as [8, 14], or [] to reserve nothing'),
);

const economics = fields({
  revenueNew: bounded,
  revenueReturning: bounded,
  penaltyNew: bounded,
  penaltyReturning: bounded,
  serverCost: z._default(bounded, 0),
  waitingCost: z.optional(bounded),
});

const waiting = z.optional(
  fields({ patience: z.optional(positive), places: z.optional(wholeNumber(0, LIMITS.places)) }),
);
const newUsers = {
  service: serviceSchema,
  returnProbability: probability,
  waiting,
  redial: z.optional(fields({ probability, delay: positive })),
};

export const countsByInterval = z.array(
  wholeNumber(0, LIMITS.servers),
  expecting('a list with a whole number for each interval'),
);
const multipliers = z.array(rateOrZero, expecting('a list with a number for each interval'));
const clockTime = expecting('a time of day such as "18:00"');

const schedule = fields({
  intervalMinutes: numberWhere(
    'a whole number of minutes that divides the day, such as 15, 30 or 60',
    (minutes) => Number.isInteger(minutes) && minutes > 0 && (DAY / MINUTE) % minutes === 0,
  ),
  demand: multipliers,
  returns: z.optional(multipliers),
  servers: z.optional(countsByInterval),
  reserved: z.optional(countsByInterval),
  service: z.optional(
    list(
      fields({
        from: z.string(clockTime).check(z.regex(/^([01]?\d|2[0-3]):[0-5]\d$/, clockTime)),
        newUsers: serviceSchema,
        returningUsers: z.optional(serviceSchema),
      }),
      LIMITS.dayParts,
      `a list of 1 to ${LIMITS.dayParts} parts of the day`,
    ),
  ),
});

const shape = {
  format: z._default(
    z.literal(SCENARIO_FORMAT, expecting(`${SCENARIO_FORMAT}. A higher format needs a newer Holdback`)),
    SCENARIO_FORMAT,
  ),
  name: z._default(text(LIMITS.nameLength), 'Untitled scenario'),
  timeUnit,
  trade: z.optional(trade),
  currency: z.optional(text(LIMITS.currencyLength)),
  servers: wholeNumber(1, LIMITS.servers),
  arrivals: arrivalsSchema,
  newUsers: fields(newUsers),
  returningUsers: fields({
    service: serviceSchema,
    returnProbability: probability,
    retryRate: rateOrZero,
    giveUpProbability: probability,
    impatienceRate: rateOrZero,
    waiting,
  }),
  answerWithin: z.optional(rateOrZero),
  schedule: z.optional(schedule),
  thresholds: z._default(thresholdsSchema, () => []),
  economics,
  targets: z.optional(
    fields({
      maxLossNew: z.optional(probability),
      maxLossReturning: z.optional(probability),
      minServiceLevel: z.optional(probability),
      maxMeanWait: z.optional(rateOrZero),
    }),
  ),
  source: z.optional(
    fields({
      file: text(255),
      rows: wholeNumber(0, 1e12),
      method: z.enum(['em', 'moments'], expecting('"em" or "moments"')),
      window: z.optional(text(100)),
      filters: z.optional(z.array(text(200), expecting('a list of texts'))),
      horizonSeconds: z.optional(positive),
      log: z.optional(text(64)),
      assumed: z._default(z.array(text(100), expecting('a list of field names')), () => []),
    }),
  ),
  notes: z.optional(text(LIMITS.notesLength)),
  tags: z.optional(
    z
      .array(text(LIMITS.tagLength), expecting('a list of words'))
      .check(z.maxLength(LIMITS.tags, expecting(`at most ${LIMITS.tags} tags`))),
  ),
};

export const scenarioSchema: z.ZodMiniType<Scenario> = fields(shape);

export const scenarioFileSchema: z.ZodMiniType<ScenarioFile> = fields({
  ...shape,
  servers: z.optional(shape.servers),
  newUsers: fields({ ...newUsers, returnProbability: z.optional(probability) }),
  returningUsers: z.optional(shape.returningUsers),
  economics: z.optional(z.partial(economics)),
});
