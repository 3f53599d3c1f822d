import type { AnalysisKind, AnalysisRequest, AnalysisResult, StoredResult } from '../../src-shared/contract/analyses';
import { SOLVER_VERSION } from '../../src-shared/results/results';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import type { Scenario } from '../../src-shared/scenario/scenario';
import type { TimeUnit } from '../../src-shared/time';
import { headlineOf } from '../../src-shared/words/recommendation';
import type { Connection } from './database';
import { inputsHash } from './inputs-hash';

interface Row {
  request: string;
  result: string;
  time_unit: TimeUnit;
  finished_at: string;
  is_current: number;
}

export interface NewResult<Kind extends AnalysisKind> {
  scenarioId: number;
  /** As it was when the job began. It may have been edited since. */
  scenario: Scenario;
  kind: Kind;
  request: AnalysisRequest<Kind>;
  result: AnalysisResult<Kind>;
}

/** For each scenario and kind. With a few, undoing an edit brings its results back. */
const KEPT_RESULTS = 4;

export class ResultStore {
  constructor(private readonly connection: Connection) {}

  save<Kind extends AnalysisKind>({ scenarioId, scenario, kind, request, result }: NewResult<Kind>): void {
    const row = {
      scenarioId,
      kind,
      hash: inputsHash(scenario),
      version: SOLVER_VERSION,
      timeUnit: scenario.timeUnit,
      now: new Date().toISOString(),
      request: canonicalJson(request),
      headline: 'ladder' in result ? JSON.stringify(headlineOf(result)) : null,
      result: JSON.stringify(result),
    };
    const run = (sql: string): void => void this.connection.prepare(sql).run(row);
    const sameKind = 'scenario_id = :scenarioId AND kind = :kind';
    this.connection.transaction(() => {
      run(`DELETE FROM results WHERE ${sameKind} AND inputs_hash = :hash AND request = :request`);
      run(`INSERT INTO results (scenario_id, kind, inputs_hash, solver_version, time_unit, finished_at, request, headline, result)
           VALUES (:scenarioId, :kind, :hash, :version, :timeUnit, :now, :request, :headline, :result)`);
      run(`DELETE FROM results WHERE id IN
           (SELECT id FROM results WHERE ${sameKind} ORDER BY id DESC LIMIT -1 OFFSET ${KEPT_RESULTS})`);
    })();
  }

  /** The newest result that is current or, failing that, the newest. */
  latest<Kind extends AnalysisKind>(scenarioId: number, kind: Kind): StoredResult<Kind> | null {
    const row = this.connection
      .prepare<[number, number, string], Row>(
        `SELECT request, result, time_unit, finished_at, r.inputs_hash = s.inputs_hash AND solver_version = ? AS is_current
         FROM results r JOIN scenarios s ON s.id = r.scenario_id
         WHERE scenario_id = ? AND kind = ? ORDER BY is_current DESC, r.id DESC LIMIT 1`,
      )
      .get(SOLVER_VERSION, scenarioId, kind);
    if (!row) return null;
    return {
      request: JSON.parse(row.request) as AnalysisRequest<Kind>,
      result: JSON.parse(row.result) as AnalysisResult<Kind>,
      isCurrent: row.is_current === 1,
      timeUnit: row.time_unit,
      finishedAt: row.finished_at,
    };
  }
}
