import type { Scenario } from '../../src-shared/scenario/scenario';
import { openDatabase, type Connection } from './database';
import { ResultStore } from './results';
import { ScenarioStore } from './scenarios';

/** The planner's scenarios and results, in one SQLite file. */
export class Library {
  readonly scenarios: ScenarioStore;
  readonly results: ResultStore;
  private readonly connection: Connection;

  /** A new library starts with `examples`. */
  constructor(file: string, examples: () => Scenario[]) {
    this.connection = openDatabase(file, (connection) => {
      for (const example of examples()) new ScenarioStore(connection).create(example);
    });
    this.scenarios = new ScenarioStore(this.connection);
    this.results = new ResultStore(this.connection);
  }

  close(): void {
    this.connection.close();
  }
}
