import {
  ANALYSES,
  type AnalysisKind,
  type AnalysisRequest,
  type AnalysisResult,
  type StoredResult,
} from '../../src-shared/contract/analyses';
import type { MethodChoice } from '../../src-shared/results/engines';
import { canonicalJson } from '../../src-shared/scenario/inputs';
import type { Scenario } from '../../src-shared/scenario/scenario';
import type { TimeUnit } from '../../src-shared/time';
import { headlineOf } from '../../src-shared/words/recommendation';
import { staffingOf } from '../../src-shared/words/sizing';
import type { Connection } from './database';
import { inputsHash } from './inputs-hash';
import { parseResult } from './older-results';

interface Row {
  request: string;
  result: string;
  method: MethodChoice | null;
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
  method: MethodChoice;
  result: AnalysisResult<Kind>;
}

/** For each scenario and kind. With a few, undoing an edit brings its results back. */
const KEPT_RESULTS = 4;

export class ResultStore {
  constructor(private readonly connection: Connection) {}

  save<Kind extends AnalysisKind>({ scenarioId, scenario, kind, request, method, result }: NewResult<Kind>): void {
    const brief = 'ladder' in result ? headlineOf(result) : 'tried' in result ? staffingOf(result, scenario) : null;
    const row = {
      scenarioId,
      kind,
      method,
      hash: inputsHash(scenario, kind),
      version: ANALYSES[kind].version,
      timeUnit: scenario.timeUnit,
      now: new Date().toISOString(),
      request: canonicalJson(request),
      headline: brief && JSON.stringify(brief),
      result: JSON.stringify(result),
    };
    const run = (sql: string): void => void this.connection.prepare(sql).run(row);
    const sameKind = 'scenario_id = :scenarioId AND kind = :kind';
    this.connection.transaction(() => {
      run(`DELETE FROM results WHERE ${sameKind} AND inputs_hash = :hash AND request = :request`);
      run(`INSERT INTO results (scenario_id, kind, inputs_hash, solver_version, time_unit, finished_at, request, method, headline, result)
           VALUES (:scenarioId, :kind, :hash, :version, :timeUnit, :now, :request, :method, :headline, :result)`);
      run(`DELETE FROM results WHERE id IN
           (SELECT id FROM results WHERE ${sameKind} ORDER BY id DESC LIMIT -1 OFFSET ${KEPT_RESULTS})`);
    })();
  }

  /** The newest result that is current or, failing that, the newest. */
  latest<Kind extends AnalysisKind>(id: number, kind: Kind): StoredResult<Kind> | null {
    const document = this.connection
      .prepare<[number], string>('SELECT document FROM scenarios WHERE id = ?')
      .pluck()
      .get(id);
    if (!document) return null;
    const scenario = JSON.parse(document) as Scenario;
    // Library version 1 hashed the targets with every kind. A match of that wider hash is as good.
    const row = this.connection
      .prepare<[string, string, number, number, string], Row>(
        `SELECT request, result, method, time_unit, finished_at, inputs_hash IN (?, ?) AND solver_version = ? AS is_current
         FROM results WHERE scenario_id = ? AND kind = ? ORDER BY is_current DESC, id DESC LIMIT 1`,
      )
      .get(inputsHash(scenario, kind), inputsHash(scenario, 'optimise'), ANALYSES[kind].version, id, kind);
    if (!row) return null;
    return {
      request: JSON.parse(row.request) as AnalysisRequest<Kind>,
      result: parseResult(row.result),
      method: row.method,
      isCurrent: row.is_current === 1,
      timeUnit: row.time_unit,
      finishedAt: row.finished_at,
    };
  }
}
