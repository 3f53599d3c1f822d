import type { ScenarioEntry } from '../../src-shared/api';
import { refuse } from '../../src-shared/errors';
import type { Scenario } from '../../src-shared/scenario/scenario';
import type { Connection } from './database';
import { inputsHash } from './inputs-hash';

interface Row {
  id: number;
  document: string;
  updated_at: string;
}

const toEntry = (row: Row): ScenarioEntry => ({
  id: row.id,
  scenario: JSON.parse(row.document) as Scenario,
  updatedAt: row.updated_at,
});

export class ScenarioStore {
  constructor(private readonly connection: Connection) {}

  list(): ScenarioEntry[] {
    return this.connection.prepare<[], Row>('SELECT * FROM scenarios ORDER BY id').all().map(toEntry);
  }

  get(id: number): ScenarioEntry {
    const row = this.connection.prepare<[number], Row>('SELECT * FROM scenarios WHERE id = ?').get(id);
    return row ? toEntry(row) : refuse('', `Scenario ${id} is no longer in the library.`);
  }

  create(scenario: Scenario): number {
    const insert = this.connection.prepare(
      'INSERT INTO scenarios (document, inputs_hash, updated_at) VALUES (?, ?, ?)',
    );
    return Number(insert.run(JSON.stringify(scenario), inputsHash(scenario), new Date().toISOString()).lastInsertRowid);
  }
}
