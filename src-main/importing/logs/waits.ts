import { pick, placesWhere } from '../../../src-shared/logs/arrays';
import { FORM } from './amounts';
import { rowTest } from './filters';
import { ask, type Findings } from './findings';
import { anyOf, plainWords } from './headers';
import type { VisitPlan } from './roles';
import { readSpans } from './spans';
import type { Survey } from './survey';
import { resolutionOf } from './time-column';

const ANSWERED = anyOf(
  'answer* ser serv* svc talk* angenommen annahme* decroch* atendid* risposta beantwoord* besvar*',
);
const ARRIVED = anyOf('arriv* request* queue* offered created received entry');
/** Above this share of spans shorter than their own wait, the spans cannot include the waits. */
const MOST_TOO_SHORT = 0.05;

/** 1 for each of `rows` that hung up. Null if the options do not say which did. */
export function readHungUp(findings: Findings, rows: Int32Array): Uint8Array | null {
  const { options, reading } = findings;
  const isGiven = Boolean(options.hungUp?.length);
  const marks = isGiven ? options.hungUp : reading.roles.wait ? reading.suggestedHungUp : [];
  if (!marks?.length) return null;
  const hasHungUp = rowTest(findings, 'hungUp', marks);
  const hungUp = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) hungUp[i] = Number(hasHungUp(rows[i]));
  if (!hungUp.includes(1) && findings.skippedFor('filtered out').some(hasHungUp)) {
    findings.warn(
      'The filter leaves out every row that hung up, so demand is understated and patience cannot be estimated. Keep those rows.',
    );
  }
  if (isGiven && !hungUp.includes(0))
    ask('hungUp', 'Every row would be a hang-up. Choose a value that only those who left unserved have.');
  return isGiven ? hungUp : null;
}

/** The wait of each of `rows` in seconds, with NaN where it is unknown. `timed` has those of the whole grid, if the column is a time. */
export function readWaits(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  column: number,
  timed?: Float64Array,
): Float64Array {
  const { values, forms } = timed
    ? { values: pick(timed, rows), forms: null }
    : readSpans(findings, survey, rows, column, 'wait');
  const name = findings.nameOf([column]);
  const warnWhere = (test: (i: number) => boolean, what: string): void =>
    findings.warnOfRows(
      Array.from(
        placesWhere(rows.length, (i) => test(i) && rows[i] >= 0),
        (i) => rows[i],
      ),
      `${what} in ${name}`,
      'Such rows count as arrivals, and are left out of the waits and the patience.',
    );
  if (!values.some((wait) => wait >= 0)) ask('wait', `No row has a wait in ${name}. Choose another column.`);
  warnWhere((i) => (forms ? forms[i] === FORM.missing : Number.isNaN(values[i])), 'no wait');
  warnWhere((i) => values[i] < 0, 'a negative wait');
  return values.map((wait) => (wait < 0 ? NaN : wait));
}

/** What the rows say of the line, in the order of the file. */
export interface LineRows {
  waits: Float64Array | null;
  hungUp: Uint8Array | null;
  isTimedAtAnswer: boolean;
}

export function isNamedAsAnswer({ table }: Findings, { time }: VisitPlan): boolean {
  const words = plainWords(time.map((column) => table.columns[column]).join(' '));
  return ANSWERED.test(words) && !ARRIVED.test(words);
}

/**
 * Takes the waits out of `lengths` where those run from the arrival to the end. They do if they are end minus start
 * (`spans`), or if a hang-up lasts just as long as its wait. Marks the line where the start proves to be the answer.
 */
export function takeOutWaits(
  findings: Findings,
  survey: Survey,
  plan: VisitPlan,
  line: LineRows,
  lengths: Float64Array,
  spans: Float64Array | null,
): void {
  const { waits, hungUp } = line;
  if (!waits || plan.wait === null) return;
  const tick = Math.min(60, Math.max(resolutionOf(lengths), resolutionOf(waits)));
  /** Among the served, or the hang-ups, whose wait is long enough to tell. NaN if there are none. */
  const share = (left: 0 | 1, test: (i: number) => boolean): number => {
    const told = placesWhere(waits.length, (i) => waits[i] > tick && lengths[i] >= 0 && (hungUp?.[i] ?? 0) === left);
    return told.filter(test).length / told.length;
  };
  const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= tick;
  const { duration, end, time } = plan;
  const isWholeSpan =
    duration === null ||
    (spans !== null &&
      !survey.columns[duration].meanings.has('service') &&
      share(0, (i) => isClose(lengths[i], spans[i])) > 0.8);
  const lastsAsWait = share(1, (i) => isClose(lengths[i], waits[i])) > 0.8;
  if (!isWholeSpan && !lastsAsWait) return;
  const span = end ? `${findings.nameOf(end)} minus ${findings.nameOf(time)}` : 'The time from start to end';
  const name = duration === null ? span : findings.nameOf([duration]);
  const wait = findings.nameOf([plan.wait]);
  if (share(0, (i) => lengths[i] < waits[i] - tick) > MOST_TOO_SHORT) {
    findings.warn(`${name} is often shorter than ${wait}, so it is taken as service alone, without the wait.`);
    line.isTimedAtAnswer ||= isWholeSpan;
  } else if (lastsAsWait || !line.isTimedAtAnswer) {
    line.isTimedAtAnswer &&= !isWholeSpan;
    findings.warn(`${name} is taken to include the wait, so service times are that less ${wait}.`);
    for (let i = 0; i < lengths.length; i++) lengths[i] = Math.round((lengths[i] - (waits[i] || 0)) * 1e6) / 1e6;
  }
}
