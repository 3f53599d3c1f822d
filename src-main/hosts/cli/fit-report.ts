import { formatDuration } from '../../../src-shared/input/typed-numbers';
import { exponential } from '../../../src-shared/laws/phase-type';
import type { LawFit, LawName, LogFit, ReportSummary } from '../../../src-shared/logs/fits';
import type { Scenario } from '../../../src-shared/scenario/scenario';
import {
  BEYOND_PATTERN_NOTE,
  DAY_PARTS_TITLE,
  dayPartRows,
  describeAssumed,
  describeFit,
  describeSuggestion,
  describeWeek,
  LAW_TITLES,
  needsServedOnlyNote,
  SERVED_ONLY_NOTE,
} from '../../../src-shared/words/fit';
import { formatNumber, plural } from '../../../src-shared/words/format';
import { describeOverturn } from '../../../src-shared/words/overturn';
import { describeHandling, describeLines, describeReturns, describeWaiting } from '../../../src-shared/words/row';
import { describeServedOnly } from '../../../src-shared/words/served-only';
import { markOptions } from './offers';
import { table, type Report } from './output';

function lawDocument(fit: LawFit<object> | null): object | null {
  if (!fit) return null;
  const { of, count, size, statistics } = fit.observed;
  const { mean, scv, correlation } = statistics;
  const { law, phases, logLikelihood, seconds } = fit.candidates[fit.suggested];
  return {
    observed:
      of === 'durations'
        ? { count, mean, scv }
        : { count, meanGap: mean, scv, correlation, ...(of === 'counts' && { intervals: size }) },
    ...law,
    phases,
    logLikelihood,
    logLikelihoodIsApproximate: of === 'counts',
    seconds,
    verdict: describeFit(fit, fit.suggested),
    tried: fit.candidates.map((candidate) => ({ phases: candidate.phases, logLikelihood: candidate.logLikelihood })),
  };
}

/** Shaped as a fitted law, so that a script finds the service time in one place. */
function handlingDocument(handling: NonNullable<ReportSummary['handling']>): object {
  const unfitted = { logLikelihood: null, logLikelihoodIsApproximate: false, seconds: 0, tried: [] };
  return {
    observed: { ...handling, scv: null },
    ...exponential(handling.mean),
    phases: 1,
    verdict: describeHandling(handling),
    ...unfitted,
  };
}

function lawSummary(name: LawName, fit: LawFit<unknown>): string[] {
  const { observed, candidates, suggested } = fit;
  const figures = ({ mean, scv, correlation }: typeof observed.statistics): string[] => [
    formatDuration(mean, 'second', 5),
    ...[scv, correlation].map((value) => (value === null ? '' : formatNumber(Math.round(value * 1e6) / 1e6))),
  ];
  const isService = observed.of === 'durations';
  return [
    '',
    `${LAW_TITLES[name]} (${formatNumber(observed.count)})`,
    ...table([
      ['', isService ? 'Mean' : 'Mean gap', 'scv', isService ? '' : 'Correlation', 'Log-likelihood', ''],
      ['Observed', ...figures(observed.statistics), '', ''],
      ...candidates.map(({ phases, statistics, logLikelihood }, position) => [
        plural(phases, 'phase'),
        ...figures(statistics),
        logLikelihood.toFixed(5),
        position === suggested ? 'used' : '',
      ]),
    ]),
    `  ${describeFit(fit, suggested)} ${describeSuggestion(fit)}`.trimEnd(),
  ];
}

/** Names the options for the waits and hang-ups that the file seems to have, and that were not used. */
function suggestLine({ reading, waiting }: LogFit): string[] {
  const { shape, roles, suggestedWait, suggestedHungUp } = reading;
  const isMarked = typeof waiting?.observed.hangUps === 'number';
  const options = [
    ...(suggestedWait && !roles.wait ? [`--wait "${suggestedWait}"`] : []),
    ...(isMarked || shape !== 'visits' ? [] : markOptions('--hung-up', suggestedHungUp)),
  ];
  return (shape === 'visits' || shape === 'counts') && options.length
    ? [`To fit a line and its users' patience, add ${options.join(' ')}.`]
    : [];
}

export function fitReport(fit: LogFit, scenario: Scenario, writtenTo?: string): Report {
  const { reading, laws, returns, waiting, method, week, parts, report, overturned = [] } = fit;
  const handling = report?.handling;
  const assumed = scenario.source?.assumed ?? [];
  const { warnings, rows, roles, shape, unit, waitUnit, dateOrder, suggestedUser } = reading;
  const notes = [
    // Here the planner always chooses between steady demand and a week, so only phases are overturned.
    ...overturned.map(
      (overturn) =>
        `${describeOverturn(overturn)} To use that one, add --arrival-phases ${overturn.dropped.arrivalPhases}.`,
    ),
    ...(fit.servedOnly ? [describeServedOnly(fit.servedOnly, fit)] : []),
    ...(laws.arrivals && needsServedOnlyNote(fit) ? [SERVED_ONLY_NOTE] : []),
    ...(method === 'em' ? ['Each fit is the best of several starts, which need not be the best possible.'] : []),
    ...(suggestedUser && !roles.user && shape === 'visits'
      ? [`To tell first visits from returns, add --user "${suggestedUser}".`]
      : []),
    ...suggestLine(fit),
    ...(assumed.includes('newUsers.service')
      ? ['The file has no service times. Give their mean, as in --handling-time 4min.']
      : []),
    `The log cannot give ${describeAssumed(assumed)}. The scenario has placeholders for these: edit them.`,
  ];
  const line = waiting ? describeWaiting(waiting) : [];
  const used = Object.entries(roles).flatMap(([role, column]) =>
    column ? [`${role}: ${[column].flat().join(' + ')}`] : [],
  );
  return {
    document: {
      rows,
      warnings,
      suggestedDates: fit.suggestedDates,
      pooled: fit.pooled,
      notes: [...line, ...notes],
      columns: { shape, ...roles, unit, waitUnit, dateOrder },
      method,
      arrivals: lawDocument(laws.arrivals),
      service: handling ? handlingDocument(handling) : lawDocument(laws.service),
      returns: returns && {
        ...returns,
        arrivals: lawDocument(laws.firstVisits),
        newService: lawDocument(laws.newService),
        returningService: lawDocument(laws.returningService),
      },
      waiting,
      report: report && { answered: report.answered, abandoned: report.abandoned },
      suggestedVisit: reading.suggestedVisit,
      ceiling: fit.ceiling,
      servedOnly: fit.servedOnly,
      overturned,
      ...(week && {
        week: {
          intervalMinutes: week.intervalMinutes,
          cycle: week.cycle,
          holidays: week.holidays,
          ...week.visits,
          parts: parts.map(({ from, newUsers, returningUsers }) => ({
            from,
            newUsers: lawDocument(newUsers),
            returningUsers: lawDocument(returningUsers ?? null),
          })),
        },
      }),
      scenario,
    },
    summary: () => [
      `${reading.preview.format}. Columns: ${used.join('; ')}.`,
      `${plural(rows.read, 'row')} read, ${formatNumber(rows.used)} used.`,
      ...Object.entries(rows.skipped).map(
        ([reason, count]) => `  ${formatNumber(count)} skipped, ${reason}: ${describeLines(rows.skippedLines[reason])}`,
      ),
      ...warnings.map((warning) => `Warning: ${warning}`),
      ...(week ? ['', describeWeek(week), BEYOND_PATTERN_NOTE] : []),
      ...(Object.keys(LAW_TITLES) as LawName[]).flatMap((name) => (laws[name] ? lawSummary(name, laws[name]) : [])),
      ...(parts.length ? ['', DAY_PARTS_TITLE, ...table(dayPartRows(fit))] : []),
      ...(handling ? ['', describeHandling(handling)] : []),
      ...(returns ? ['', describeReturns(returns)] : []),
      ...(waiting ? ['', ...line] : []),
      '',
      ...notes,
      writtenTo ? `The scenario is in ${writtenTo}.` : 'Add --out FILE to save the scenario.',
    ],
  };
}
