import type { LogEvents } from '../../../src-shared/logs/events';
import { HOUR, UNIT_SECONDS, type NumberUnit } from '../../../src-shared/time';
import { quote } from '../../../src-shared/words/format';
import { decideMark, FORM, readAmounts, rowsOfForm, type Amounts } from './amounts';
import type { DecimalMark } from './cells';
import { ask, type Findings } from './findings';
import { anyOf, plainWords, UNIT_NAMES } from './headers';
import { means } from './profiles';
import { confirmByClocks, type Survey } from './survey';
import { median } from './tally';
import { numberFormOf } from './time-column';

type Role = 'duration' | 'gaps' | 'time' | 'wait';

const HANDLING = anyOf('aht acht att tmo tma dmt acd* handl* talk*');

/** The waits may be in another unit than the durations beside them. */
const unitOption = (role: Role): 'unit' | 'waitUnit' => (role === 'wait' ? 'waitUnit' : 'unit');

/** One option gives the unit of times and durations. If only one of the two columns names its unit, it is meant for the other. */
function isChosenForOther({ reading: { roles } }: Findings, { columns }: Survey, column: number, role: Role): boolean {
  const other = columns.find(({ name }) => name === (role === 'time' ? roles.duration : roles.time?.[0]));
  return (
    role !== 'wait' &&
    columns[column].unit !== null &&
    other?.kind === 'number' &&
    !other.unit &&
    !numberFormOf(other.cells)
  );
}

/** The unit of bare numbers, or of the first part of 3:30: from the option, the header or the clocks beside it. */
function statedUnit(
  findings: Findings,
  survey: Survey,
  column: number,
  mark: DecimalMark,
  role: Role,
): NumberUnit | null {
  const sample = readAmounts(findings.table, survey.rows, column, mark);
  const unitless = sample.values.map((value, i) => (sample.forms[i] === FORM.seconds ? NaN : value));
  const clocks = confirmByClocks(survey, { ...sample, values: unitless });
  const chosen = isChosenForOther(findings, survey, column, role) ? undefined : findings.options[unitOption(role)];
  const stated = chosen ?? survey.columns[column].unit;
  const name = findings.nameOf([column]);
  const isTwoParts = sample.forms.includes(FORM.twoParts);
  if (stated && clocks && clocks.unit !== stated && !(isTwoParts && stated === 's' && clocks.unit === 'min')) {
    const pair = `${quote(clocks.to.label.name)} minus ${quote(clocks.from.label.name)}`;
    const conflict = `${name} matches ${pair} in ${UNIT_NAMES[clocks.unit]}`;
    if (!chosen) ask(unitOption(role), `${conflict}, but its name says ${UNIT_NAMES[stated]}. Which unit is right?`);
    findings.warn(`${conflict}, but is read in ${UNIT_NAMES[stated]}, as chosen.`);
  } else if (survey.columns[column].unit && survey.columns[column].unit !== stated && stated && !isTwoParts) {
    findings.warn(`${name} is read in ${UNIT_NAMES[stated]}, as chosen, although its name has another unit.`);
  }
  return stated ?? clocks?.unit ?? findings.options.unit ?? null;
}

function decideUnit(findings: Findings, survey: Survey, rows: Int32Array, amounts: Amounts, role: Role): NumberUnit {
  const { column, forms } = amounts;
  const [bare, twoParts] = [
    forms.findIndex((form, i) => form === FORM.bare && amounts.values[i] !== 0),
    forms.indexOf(FORM.twoParts),
  ];
  const row = rows[twoParts >= 0 ? twoParts : bare];
  const name = findings.nameOf([column]);
  const example = `${findings.textOf(row, [column])} on line ${findings.table.grid.lines[row]}`;
  // Phone systems count in seconds, and a mean call lasts neither hours nor under a minute.
  const isOfCalls = findings.reading.shape === 'counts' && HANDLING.test(plainWords(findings.table.columns[column]));
  const typical = median(amounts.values) * (twoParts >= 0 ? 60 : 1);
  if (isOfCalls && typical >= 60 && (typical < 2 * HOUR || !means(survey.columns[column], 'mean'))) {
    findings.warn(
      `${name} has no unit, so ${example} is read as ${twoParts >= 0 ? 'minutes and seconds' : 'seconds'}.`,
    );
    return twoParts >= 0 ? 'min' : 's';
  }
  if (twoParts >= 0) {
    if (!forms.includes(FORM.seconds))
      ask(
        unitOption(role),
        `In ${name}, is ${example} minutes and seconds, or hours and minutes? Give the unit of its first part.`,
      );
    findings.warn(
      `In ${name}, ${example} and its like are read as minutes and seconds, since other values have hours too.`,
    );
    return 'min';
  }
  if (role !== 'gaps') ask(unitOption(role), `What is the unit of the numbers in ${name}, such as ${example}?`);
  findings.warn('The file gives no unit for the gaps, so they are read as seconds.');
  return 's';
}

/** A column of durations, waits or gaps in seconds, with NaN where there is no value. */
export function readSpans(findings: Findings, survey: Survey, rows: Int32Array, column: number, role: Role): Amounts {
  const mark = decideMark(findings, column);
  const amounts = readAmounts(findings.table, rows, column, mark);
  const { values, forms } = amounts;
  findings.checkUnreadable(
    rowsOfForm(amounts, rows, FORM.unreadable),
    rows.length - rowsOfForm(amounts, rows, FORM.missing).length,
    {
      option: role,
      columns: [column],
      what: role === 'time' ? 'a time' : 'a duration',
      outcome: 'Such values are left out.',
    },
  );
  if (!forms.some((form, i) => form === FORM.twoParts || (form === FORM.bare && values[i] !== 0))) return amounts;
  const unit = statedUnit(findings, survey, column, mark, role) ?? decideUnit(findings, survey, rows, amounts, role);
  findings.reading[unitOption(role)] = unit;
  const [size, firstPart] = [UNIT_SECONDS[unit], unit === 'h' || unit === 'd' ? HOUR : 60];
  forms.forEach((form, i) => {
    if (form === FORM.bare) values[i] *= size;
    else if (form === FORM.twoParts) values[i] = Math.round(values[i] * firstPart * 1e6) / 1e6;
    // Anything longer than the age of the calendar is a code for "no value".
    if (Math.abs(values[i]) > 1e11) [values[i], forms[i]] = [NaN, FORM.unreadable];
  });
  return amounts;
}

/** A log that is one column of gaps or of durations. */
export function readSeries(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  column: number,
  role: 'gaps' | 'duration',
): LogEvents {
  const { values, forms } = readSpans(findings, survey, rows, column, role);
  const noun = role === 'gaps' ? 'gap' : 'duration';
  const kept = values.filter((value, i) => {
    if (value > 0 || (value === 0 && role === 'gaps')) return true;
    const fault = forms[i] === FORM.missing ? 'missing' : value < 0 ? 'negative' : value === 0 ? 'zero' : 'unreadable';
    findings.skip(rows[i], `${fault} ${noun}`);
    return false;
  });
  const name = findings.nameOf([column]);
  if (!kept.some((value) => value > 0)) ask(role, `${name} has no value above zero. Choose another column.`);
  for (const fault of ['missing', 'negative', 'zero']) {
    findings.warnOfRows(findings.skippedFor(`${fault} ${noun}`), `a ${fault} ${noun}`, 'Such rows are skipped.');
  }
  if (kept.length >= 10 && kept[0] < kept[kept.length - 1] && kept.every((value, i) => !i || value >= kept[i - 1])) {
    findings.warn(`The values in ${name} never fall. If they are times of arrival, choose the column as the time.`);
  }
  return role === 'gaps' ? { shape: 'gaps', gaps: kept } : { shape: 'durations', durations: kept };
}
