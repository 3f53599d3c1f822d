import { ANALYSES, type AnalysisKind, type Unfinished } from '../../src-shared/contract/analyses';
import type { WhatIfPoint } from '../../src-shared/results/results';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import type { Scenario } from '../../src-shared/scenario/scenario';
import type { Connection } from './database';
import { inputsHash } from './inputs-hash';
import { parseResult } from './older-results';

export interface Attempt {
  scenarioId: number;
  scenario: Scenario;
  kind: AnalysisKind;
  request: unknown;
  method: string;
}

/** The points of jobs that have not ended, saved one by one so that a job can go on after a cancellation or a restart. */
export class UnfinishedStore {
  constructor(private readonly connection: Connection) {}

  /** What there is for the scenario's present inputs. */
  find(scenarioId: number, kind: AnalysisKind): Unfinished<AnalysisKind> | null {
    const rows = this.connection
      .prepare<[number, string, number], { request: string; point: string }>(
        `SELECT request, point FROM unfinished u JOIN scenarios s ON s.id = u.scenario_id AND s.inputs_hash = u.inputs_hash
         WHERE scenario_id = ? AND kind = ? AND solver_version = ? ORDER BY position`,
      )
      .all(scenarioId, kind, ANALYSES[kind].version);
    return rows.length
      ? { request: JSON.parse(rows[0].request), points: rows.map(({ point }) => parseResult<WhatIfPoint>(point)) }
      : null;
  }

  /** Drops the points of any other request, and returns those of this one. */
  resume({ scenarioId, scenario, kind, request, method }: Attempt): WhatIfPoint[] {
    this.connection
      .prepare(
        'DELETE FROM unfinished WHERE scenario_id = ? AND kind = ? AND (inputs_hash, solver_version, request, method) != (?, ?, ?, ?)',
      )
      .run(scenarioId, kind, inputsHash(scenario, kind), ANALYSES[kind].version, canonicalJson(request), method);
    return this.find(scenarioId, kind)?.points ?? [];
  }

  add({ scenarioId, scenario, kind, request, method }: Attempt, point: WhatIfPoint): void {
    this.connection
      .prepare('INSERT OR IGNORE INTO unfinished VALUES (?, ?, ?, ?, ?, ?, ?, ?)')
      .run(
        scenarioId,
        kind,
        point.index,
        inputsHash(scenario, kind),
        ANALYSES[kind].version,
        canonicalJson(request),
        method,
        JSON.stringify(point),
      );
  }

  clear({ scenarioId, kind }: Attempt): void {
    this.connection.prepare('DELETE FROM unfinished WHERE scenario_id = ? AND kind = ?').run(scenarioId, kind);
  }
}
