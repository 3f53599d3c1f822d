import { formatDuration } from '../../../src-shared/input/typed-numbers';
import type { LawFit, LawName, LogFit } from '../../../src-shared/logs/fits';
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
  WEEK_OFFER,
} from '../../../src-shared/words/fit';
import { formatNumber, plural } from '../../../src-shared/words/format';
import { describeLines, describeReturns, describeWaiting } from '../../../src-shared/words/row';
import { describeServedOnly, SERVED_ONLY_OFFER } from '../../../src-shared/words/served-only';
import { table, type Report } from './output';
import { withPeriodOptions } from './period-options';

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
    ...(isMarked ? [] : suggestedHungUp.map(({ column, value }) => `--hung-up "${column}=${value}"`)),
  ];
  return shape === 'visits' && options.length
    ? [`To fit a line and its users' patience, add ${options.join(' ')}.`]
    : [];
}

export function fitReport(fit: LogFit, scenario: Scenario, writtenTo?: string): Report {
  const { reading, laws, returns, waiting, method, week, parts } = fit;
  const assumed = scenario.source?.assumed ?? [];
  const warnings = reading.warnings.map((warning) =>
    withPeriodOptions(warning, fit)
      .replace(WEEK_OFFER, `${WEEK_OFFER.slice(0, -1)}: add --week.`)
      .replace(
        SERVED_ONLY_OFFER,
        `If so, demand is understated: add --served-only --servers ${fit.ceiling}, and --give-up P if you know it.`,
      ),
  );
  const { rows, roles, shape, unit, waitUnit, dateOrder, suggestedUser } = reading;
  const notes = [
    ...(fit.servedOnly ? [describeServedOnly(fit.servedOnly, fit)] : []),
    ...(laws.arrivals && needsServedOnlyNote(fit) ? [SERVED_ONLY_NOTE] : []),
    ...(method === 'em' ? ['Each fit is the best of several starts, which need not be the best possible.'] : []),
    ...(suggestedUser && !roles.user ? [`To tell first visits from returns, add --user "${suggestedUser}".`] : []),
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
      service: lawDocument(laws.service),
      returns: returns && {
        ...returns,
        arrivals: lawDocument(laws.firstVisits),
        newService: lawDocument(laws.newService),
        returningService: lawDocument(laws.returningService),
      },
      waiting,
      ceiling: fit.ceiling,
      servedOnly: fit.servedOnly,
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
      ...(returns ? ['', describeReturns(returns)] : []),
      ...(waiting ? ['', ...line] : []),
      '',
      ...notes,
      writtenTo ? `The scenario is in ${writtenTo}.` : 'Add --out FILE to save the scenario.',
    ],
  };
}
