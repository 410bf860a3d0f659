import { DatabaseSync } from 'node:sqlite';
import { DAY } from '../../shared/math/time.ts';

/** How long Step Functions refuses a name that has been used. */
const NAME_MEMORY_MS = 90 * DAY;

export interface Execution {
  name: string;
  input: string;
  startedAt: number;
  /** The last top-level state that it entered, or null once it has ended. */
  state: string | null;
  stateInput: string;
}

/** Executions outlive the process, as they do on AWS. */
export class ExecutionStore {
  private readonly database: DatabaseSync;

  constructor(file: string) {
    this.database = new DatabaseSync(file);
    this.database.exec(`
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = NORMAL;
      CREATE TABLE IF NOT EXISTS executions (
        name TEXT PRIMARY KEY, input TEXT, startedAt INTEGER, state TEXT, stateInput TEXT
      )`);
  }

  find(name: string): Execution | undefined {
    return this.select('name = ?', name)[0];
  }

  unfinished(): Execution[] {
    return this.select('state IS NOT NULL');
  }

  save({ name, input, startedAt, state, stateInput }: Execution): void {
    this.database
      .prepare('INSERT OR REPLACE INTO executions VALUES (?, ?, ?, ?, ?)')
      .run(name, input, startedAt, state, stateInput);
  }

  forgetOld(now: number): void {
    this.database.prepare('DELETE FROM executions WHERE startedAt < ?').run(now - NAME_MEMORY_MS);
  }

  close(): void {
    this.database.close();
  }

  private select(condition: string, ...values: string[]): Execution[] {
    const rows = this.database.prepare(`SELECT * FROM executions WHERE ${condition}`).all(...values);
    return rows as unknown as Execution[];
  }
}
