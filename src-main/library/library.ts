import type { Scenario } from '../../src-shared/scenario/scenario';
import { openDatabase, type Connection } from './database';
import { ResultStore } from './results';
import { ScenarioStore } from './scenarios';
import { SettingStore } from './settings';
import { UnfinishedStore } from './unfinished';

/** The planner's scenarios and results, in one SQLite file. */
export class Library {
  readonly scenarios: ScenarioStore;
  readonly results: ResultStore;
  readonly settings: SettingStore;
  readonly unfinished: UnfinishedStore;
  private readonly connection: Connection;

  /** A new library starts with `examples`. */
  constructor(file: string, examples: () => Scenario[]) {
    this.connection = openDatabase(file, (connection) => {
      new ScenarioStore(connection).create(examples());
    });
    this.scenarios = new ScenarioStore(this.connection);
    this.results = new ResultStore(this.connection);
    this.settings = new SettingStore(this.connection);
    this.unfinished = new UnfinishedStore(this.connection);
  }

  close(): void {
    this.connection.close();
  }
}
