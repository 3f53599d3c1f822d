import type { ImportedLaw, LawKind } from '../../src-shared/laws/imported-law';
import type { Choice, LawName, LogFit, LogSummary, Selection } from '../../src-shared/logs/fits';
import type { LoggedVisits } from '../../src-shared/logs/logged-visits';
import type { DayPart } from '../../src-shared/scenario/scenario';
import { observeCounts, observeDurations, observeGaps } from '../fitting/diagnostics';
import { fitArrivals, fitService, type Sample } from '../fitting/fit-law';
import { chosenTimes } from '../fitting/period';
import { select, type Selected, type Values } from '../fitting/select';
import { decodeText } from '../importing/decode';
import { readForecast } from '../importing/forecast';
import { readLog } from '../importing/logs/read-log';
import { readTable, type Table } from '../importing/logs/read-table';
import { readLaw } from '../importing/matrices/read-law';
import { replayTasks } from '../planning/replay/tasks';
import { affordableChoice } from '../planning/suggest-phases';

export interface LogFile {
  /** Tells one file from the next, for the worker's memory of the last. */
  id: number;
  bytes: Uint8Array;
}

let last: { key: string; table: Table } | undefined;

/** The user tries one mapping after another on the same file, so its table is kept. */
async function selectFrom({ id, bytes }: LogFile, selection: Selection): Promise<Selected> {
  const key = JSON.stringify([id, selection.options.sheet]);
  if (last?.key !== key) {
    last = undefined;
    last = { key, table: await readTable(bytes, selection.options.sheet) };
  }
  const { reading, events } = readLog(last.table, selection.options, chosenTimes(selection));
  return select(reading, events, selection);
}

function observed({ of, values, interval }: Values): Sample {
  if (interval) return { values, interval, observed: observeCounts({ counts: values, interval }) };
  return { values, observed: of === 'gaps' ? observeGaps(values) : observeDurations(values) };
}

export const logTasks = {
  async inspectLog({ file, selection }: { file: LogFile; selection: Selection }): Promise<LogSummary> {
    return (await selectFrom(file, selection)).summary;
  },

  async sampleLog({ file, selection }: { file: LogFile; selection: Selection }): Promise<{
    summary: LogSummary;
    samples: Partial<Record<LawName, Sample>>;
    parts: DayPart<Sample>[];
    visits: LoggedVisits | null;
  }> {
    const { summary, samples, parts, visits } = await selectFrom(file, selection);
    return {
      summary,
      visits: visits(),
      samples: Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, observed(values)])),
      parts: parts.map(({ from, newUsers, returningUsers }) => ({
        from,
        newUsers: observed(newUsers),
        returningUsers: returningUsers && observed(returningUsers),
      })),
    };
  },

  fitArrivals,
  fitService,
  readForecast,
  ...replayTasks,

  affordableChoice({ fit, fixed, servers }: { fit: LogFit; fixed: string[]; servers: number | null }): Choice {
    return affordableChoice(fit, fixed, servers);
  },

  readLaw({ content, wanted }: { content: string | Uint8Array; wanted?: LawKind }): ImportedLaw {
    return readLaw(typeof content === 'string' ? content : decodeText(content).text, wanted);
  },
};
