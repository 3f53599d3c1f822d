import { refuse } from '../../src-shared/errors';
import type { PhaseType } from '../../src-shared/laws/phase-type';
import type { Candidate, FitSettings, LawFit, LawFits, LawName, LogFit, Selection } from '../../src-shared/logs/fits';
import type { LoggedVisits } from '../../src-shared/logs/logged-visits';
import type { LogReading, Question, RowFilter } from '../../src-shared/logs/reading';
import { plural } from '../../src-shared/words/format';
import { describeDates } from '../../src-shared/words/period';
import type { Sample } from '../fitting/fit-law';
import { chooseFit } from '../planning/replay/choose-fit';
import { askedPhases, chooseAmong, phasesToTry } from '../planning/suggest-phases';
import { inParts } from '../solver/engines/job-context';
import type { LogFile } from './log-tasks';
import type { WorkContext } from './tasks';

export interface FitJob {
  file: LogFile;
  selection: Selection;
  settings: FitSettings;
  /** Also fit all visits together where a user column splits them. */
  withOverall: boolean;
  /** Is handed the visits for replay, and returns the key under which they are kept, if any. */
  keep?: (visits: LoggedVisits) => string | undefined;
  /** How the caller's user can answer a question that the file leaves open. */
  remedy?: (question: Question) => string;
}

function fitLaw(
  context: WorkContext,
  sample: Sample,
  settings: FitSettings,
  isDayPart: boolean,
): Promise<LawFit<unknown>> {
  const tried = phasesToTry(sample.observed, settings, isDayPart);
  const task = sample.observed.of === 'durations' ? 'fitService' : 'fitArrivals';
  async function fitOne({ pool, signal, onProgress }: WorkContext, phases: number): Promise<Candidate<unknown>> {
    const onReport = (share: number): void => onProgress({ share });
    const candidate = await pool.run(
      task,
      { sample, phases, method: settings.method, isDayPart },
      { signal, onReport },
    );
    onReport(1);
    return candidate;
  }
  return inParts(
    context,
    tried.map((phases) => phases ** 3),
    async (parts) => {
      const fitted = await Promise.all(tried.map((phases, index) => fitOne(parts[index], phases)));
      return chooseAmong(fitted, sample.observed, settings);
    },
  );
}

/** A filter on the user column would put an identifier into the scenario, so its value is left out. */
function describeFilter({ column, value, negated }: RowFilter, { roles, suggestedUser, preview }: LogReading): string {
  const key = (name: string | null): string | undefined => name?.toLowerCase().replace(/\W/g, '');
  const name =
    preview.columns.find((each) => key(each) === key(column)) ?? preview.columns[Number(column) - 1] ?? column;
  const isCategory =
    preview.values[preview.columns.indexOf(name)]?.length > 0 && ![roles.user, suggestedUser].includes(name);
  return `${name} ${negated ? 'is not' : 'is'} ${isCategory ? value : 'one value'}`.slice(0, 200);
}

/** Reads a log and fits each law at each number of phases, side by side. */
async function fitOnce(
  context: WorkContext,
  { file, selection, settings, withOverall, remedy }: FitJob,
): Promise<{ fit: LogFit; visits: LoggedVisits | null }> {
  const { pool, signal } = context;
  const {
    summary,
    samples,
    parts: dayParts,
    visits,
  } = await pool.run('sampleLog', { file, selection }, { signal, urgent: true });
  const { question, rows } = summary.reading;
  if (question) refuse('', `${question.message} ${remedy?.(question) ?? ''}`.trim());
  if (!samples.arrivals && !samples.service) {
    const hint = selection.window ? 'Widen the window, or check the filter.' : 'Check the columns and the filter.';
    const ofDates = describeDates(selection.dates) && ' The dates may be too few.';
    refuse(
      '',
      `Only ${plural(rows.used, 'row')} could be used, and a fit needs three different times or two durations. ${hint}${ofDates}`,
    );
  }
  if (!withOverall && samples.firstVisits) delete samples.arrivals;
  if (!withOverall && samples.newService) delete samples.service;

  const names: LawName[] = ['arrivals', 'firstVisits', 'service', 'newService', 'returningService'];
  const ofParts = dayParts.flatMap(({ newUsers, returningUsers }) => [newUsers, returningUsers]);
  const all = [...names.map((name) => samples[name]), ...ofParts];
  const weights = all.map((sample) => (sample ? (sample.observed.of === 'durations' ? 1 : 4) : 0));
  const fits = await inParts(context, weights, (shares) =>
    Promise.all(all.map((sample, index) => sample && fitLaw(shares[index], sample, settings, index >= names.length))),
  );
  const laws = Object.fromEntries(names.map((name, index) => [name, fits[index] ?? null])) as unknown as LawFits;
  const parts = dayParts.map(({ from }, index) => {
    const [newUsers, returningUsers] = fits.slice(names.length + 2 * index) as LawFit<PhaseType>[];
    return { from, newUsers, ...(returningUsers && { returningUsers }) };
  });

  const filters = (selection.options.where ?? []).map((filter) => describeFilter(filter, summary.reading));
  const dates = describeDates(selection.dates);
  if (dates) filters.push(`the date is ${dates.replace(/^to/, 'up to')}`);
  const fit: LogFit = { ...summary, laws, parts, method: settings.method, window: selection.window, filters };
  const fixed = names.filter((name) => samples[name] && askedPhases(samples[name].observed, settings) !== null);
  const choice = await pool.run(
    'affordableChoice',
    { fit, fixed, servers: settings.servers },
    { signal, urgent: true },
  );
  for (const name of names) if (laws[name]) laws[name].suggested = choice[name] ?? laws[name].bestByFit;
  return { fit, visits };
}

/** Fits a log. Its replay may then overturn the arrival phases, and steady demand or a week, where those were left open. */
export function runFit(context: WorkContext, job: FitJob): Promise<LogFit> {
  return inParts(context, [4, 1], async ([fitting, refitting]) => {
    const { fit: offered, visits } = await fitOnce(fitting, job);
    if (!visits) return offered;
    const selection: Selection = { ...job.selection, demand: offered.week ? 'steady' : 'week' };
    const fitOther = async (): Promise<LogFit> => (await fitOnce(refitting, { ...job, selection })).fit;
    const chosen = await chooseFit(context, offered, visits, {
      arePhasesOpen: job.settings.arrivalPhases === null,
      fitOther: job.selection.demand === 'auto' ? fitOther : undefined,
    });
    const log = job.keep?.(visits);
    return log ? { ...chosen, log } : chosen;
  });
}
