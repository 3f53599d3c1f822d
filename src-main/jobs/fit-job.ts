import { refuse } from '../../src-shared/errors';
import type { Candidate, FitSettings, LawFit, LawFits, LawName, LogFit, Selection } from '../../src-shared/logs/fits';
import type { LogReading, Question, RowFilter } from '../../src-shared/logs/reading';
import { plural } from '../../src-shared/words/format';
import type { Sample } from '../fitting/fit-law';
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
  /** How the caller's user can answer a question that the file leaves open. */
  remedy?: (question: Question) => string;
}

function fitLaw<Law>(
  context: WorkContext,
  sample: Sample,
  settings: FitSettings,
  fitOne: (part: WorkContext, phases: number) => Promise<Candidate<Law>>,
): Promise<LawFit<Law>> {
  const tried = phasesToTry(sample.observed, settings);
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
export async function runFit(
  context: WorkContext,
  { file, selection, settings, withOverall, remedy }: FitJob,
): Promise<LogFit> {
  const { pool, signal } = context;
  const { summary, samples } = await pool.run('sampleLog', { file, selection }, { signal, urgent: true });
  const { question, rows } = summary.reading;
  if (question) refuse('', `${question.message} ${remedy?.(question) ?? ''}`.trim());
  if (!samples.arrivals && !samples.service) {
    const hint = selection.window ? 'Widen the window, or check the filter.' : 'Check the columns and the filter.';
    refuse(
      '',
      `Only ${plural(rows.used, 'row')} could be used, and a fit needs three different times or two durations. ${hint}`,
    );
  }
  if (!withOverall && samples.firstVisits) delete samples.arrivals;
  if (!withOverall && samples.newService) delete samples.service;

  const names: LawName[] = ['arrivals', 'firstVisits', 'service', 'newService', 'returningService'];
  const weights = names.map((name) => (samples[name] ? (samples[name].observed.of === 'durations' ? 1 : 4) : 0));
  const laws = await inParts(context, weights, async (parts): Promise<LawFits> => {
    function fit<Law>(name: LawName, task: 'fitArrivals' | 'fitService'): Promise<LawFit<Law>> | null {
      const sample = samples[name];
      if (!sample) return null;
      return fitLaw(parts[names.indexOf(name)], sample, settings, async (part, phases) => {
        const onReport = (share: number): void => part.onProgress({ share });
        const candidate = await pool.run(
          task,
          { sample, phases, method: settings.method },
          { signal: part.signal, onReport },
        );
        onReport(1);
        return candidate as Candidate<Law>;
      });
    }
    const fits = await Promise.all(names.map((name, index) => fit(name, index < 2 ? 'fitArrivals' : 'fitService')));
    return Object.fromEntries(names.map((name, index) => [name, fits[index]])) as unknown as LawFits;
  });

  const filters = (selection.options.where ?? []).map((filter) => describeFilter(filter, summary.reading));
  const fit: LogFit = { ...summary, laws, method: settings.method, window: selection.window, filters };
  const fixed = names.filter((name) => samples[name] && askedPhases(samples[name].observed, settings) !== null);
  const choice = await pool.run(
    'affordableChoice',
    { fit, fixed, servers: settings.servers },
    { signal, urgent: true },
  );
  for (const name of names) if (laws[name]) laws[name].suggested = choice[name] ?? laws[name].bestByFit;
  return fit;
}
