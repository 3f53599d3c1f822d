import { ANALYSES } from '../../src-shared/contract/analyses';
import type { Headline, ScenarioEntry, Staffing } from '../../src-shared/contract/api';
import { refuse } from '../../src-shared/errors';
import type { Scenario } from '../../src-shared/scenario/scenario';
import type { Connection } from './database';
import { inputsHash } from './inputs-hash';

interface Row {
  id: number;
  document: string;
  updated_at: string;
  trashed_at: string | null;
  headline: string | null;
  staffing: string | null;
  old_headlines: number;
}

/** The newest current one, so an out-of-date figure never reaches the list. Both kinds rest on the same inputs. */
const newest = (kind: 'optimise' | 'size', column: string, condition = 'TRUE'): string =>
  `(SELECT ${column} FROM results WHERE scenario_id = s.id AND kind = '${kind}' AND inputs_hash = s.inputs_hash
      AND solver_version = ${ANALYSES[kind].version} AND ${condition} ORDER BY id DESC)`;

const SELECT_ENTRIES = `
  SELECT id, document, updated_at, trashed_at,
    ${newest('optimise', 'headline')} AS headline,
    ${newest('size', 'headline', `request = ${newest('optimise', 'request')}`)} AS staffing,
    EXISTS (SELECT 1 FROM results r WHERE r.scenario_id = s.id AND kind = 'optimise') AS old_headlines
  FROM scenarios s`;

const toEntry = (row: Row): ScenarioEntry => ({
  id: row.id,
  scenario: JSON.parse(row.document) as Scenario,
  updatedAt: row.updated_at,
  isTrashed: row.trashed_at !== null,
  headline: row.headline
    ? { ...(JSON.parse(row.headline) as Headline), staffing: JSON.parse(row.staffing ?? 'null') as Staffing | null }
    : row.old_headlines
      ? 'out of date'
      : null,
});

const now = (): string => new Date().toISOString();

export class ScenarioStore {
  constructor(private readonly connection: Connection) {}

  list(): ScenarioEntry[] {
    return this.connection.prepare<[], Row>(`${SELECT_ENTRIES} ORDER BY id`).all().map(toEntry);
  }

  get(id: number): ScenarioEntry {
    const row = this.connection.prepare<[number], Row>(`${SELECT_ENTRIES} WHERE id = ?`).get(id);
    return row ? toEntry(row) : refuse('', `Scenario ${id} is no longer in the library.`);
  }

  /** Adds all of them or none, and returns their ids. */
  create(scenarios: Scenario[]): number[] {
    const insert = this.connection.prepare(
      'INSERT INTO scenarios (document, inputs_hash, updated_at) VALUES (?, ?, ?)',
    );
    const time = now();
    const add = (scenario: Scenario): number =>
      Number(insert.run(JSON.stringify(scenario), inputsHash(scenario, 'optimise'), time).lastInsertRowid);
    return this.connection.transaction(() => scenarios.map(add))();
  }

  update(id: number, scenario: Scenario): ScenarioEntry {
    this.connection
      .prepare('UPDATE scenarios SET document = ?, inputs_hash = ?, updated_at = ? WHERE id = ?')
      .run(JSON.stringify(scenario), inputsHash(scenario, 'optimise'), now(), id);
    return this.get(id);
  }

  setTrashed(id: number, isTrashed: boolean): ScenarioEntry {
    this.connection.prepare('UPDATE scenarios SET trashed_at = ? WHERE id = ?').run(isTrashed ? now() : null, id);
    return this.get(id);
  }

  /** Deletes the trashed scenarios and their results for good. */
  emptyTrash(): void {
    this.connection.exec('DELETE FROM scenarios WHERE trashed_at IS NOT NULL');
  }
}
