import type { Database, Statement } from 'better-sqlite3';
import { rollup } from 'd3';
import { LRUCache } from 'lru-cache';
import { sha256 } from '../files/sha256.ts';
import type { Usage } from '../study/deal.ts';
import type { Step, Study } from '../study/study.ts';
import type { SessionProgress, Saved, Session } from './session.ts';

type SessionRow = Omit<Session, 'study' | 'steps' | 'saved' | 'simulated'> & { simulated: number };
type SettingName = 'revision' | 'secret' | 'closed' | 'instance';

export interface Contents {
  /** The study as it was last served, if it ever was. */
  readonly served?: { readonly revision: number; readonly study: Study };
  /** Oldest first. */
  readonly sessions: readonly Session[];
}

const selectSessions = `
  SELECT id, token, revision, participant, simulated,
    started_at AS startedAt, finished_at AS finishedAt, screened_out AS screenedOut
  FROM sessions`;

/** All the SQL of a study's database. Callers decide what forms a transaction. */
export class Store {
  readonly database: Database;
  readonly #statements = new Map<string, Statement>();
  // Revisions and steps never change once they are written.
  readonly #steps = new LRUCache<string, readonly Step[]>({ max: 2000 });
  readonly #studies = new Map<number, Study>();

  constructor(database: Database) {
    this.database = database;
  }

  #sql<Row = unknown>(source: string): Statement<unknown[], Row> {
    const statement = this.#statements.get(source) ?? this.database.prepare(source);
    this.#statements.set(source, statement);
    return statement as Statement<unknown[], Row>;
  }

  setting(name: SettingName): string | undefined {
    return this.#sql<string>('SELECT value FROM settings WHERE name = ?').pluck().get(name);
  }

  setSetting(name: SettingName, value: string | undefined): void {
    if (value === undefined) this.#sql('DELETE FROM settings WHERE name = ?').run(name);
    else this.#sql('REPLACE INTO settings VALUES (?, ?)').run(name, value);
  }

  /** 0 until the study is first served. */
  get currentRevision(): number {
    return Number(this.setting('revision') ?? 0);
  }

  /** Differs after any write, by this connection or another. */
  get changeStamp(): string {
    const counters = this.#sql('SELECT total_changes(), data_version FROM pragma_data_version');
    return String(counters.raw().get());
  }

  study(revision: number): Study {
    let study = this.#studies.get(revision);
    if (!study) {
      const row = this.#sql<{ study: string; sha256: string }>(
        'SELECT study, sha256 FROM revisions WHERE id = ?',
      ).get(revision);
      if (!row || sha256(row.study) !== row.sha256)
        throw new Error(`revision ${revision} is not as it was written`);
      study = JSON.parse(row.study) as Study;
      this.#studies.set(revision, study);
    }
    return study;
  }

  revisions(): number[] {
    return this.#sql<number>('SELECT id FROM revisions').pluck().all();
  }

  /** The current revision, and those of unfinished sessions. */
  revisionsInUse(): number[] {
    const unfinished = 'SELECT DISTINCT revision FROM sessions WHERE finished_at IS NULL';
    return [this.currentRevision, ...this.#sql<number>(unfinished).pluck().all()];
  }

  /** Whether any session of a revision has saved this screen. */
  hasSaved(revision: number, screenKey: string): boolean {
    const found = this.#sql(
      `SELECT 1 FROM sessions JOIN steps ON id = session JOIN submissions USING (session, position)
       WHERE revision = ? AND screen = ?`,
    );
    return found.get(revision, screenKey) !== undefined;
  }

  /** Makes the study the one that new sessions get. */
  adopt(study: Study): void {
    const json = JSON.stringify(study);
    const digest = sha256(json);
    const revision =
      this.#sql<number>('SELECT id FROM revisions WHERE sha256 = ?').pluck().get(digest) ??
      this.#sql('INSERT INTO revisions VALUES (NULL, ?, ?, ?)').run(
        new Date().toISOString(),
        json,
        digest,
      ).lastInsertRowid;
    if (revision !== this.currentRevision) this.setSetting('revision', String(revision));
  }

  addSession(session: Session): void {
    this.#sql(
      `INSERT INTO sessions VALUES
        (@id, @token, @revision, @participant, @simulated, @startedAt, @startedAt, NULL, NULL)`,
    ).run({ ...session, simulated: Number(session.simulated) });
    const addStep = this.#sql('INSERT INTO steps VALUES (?, ?, ?, ?)');
    session.steps.forEach(({ screenKey, conditions }, position) =>
      addStep.run(session.id, position, screenKey, JSON.stringify(conditions)),
    );
  }

  addSubmission(session: Session, position: number, saved: Saved): void {
    this.#sql(
      `INSERT INTO submissions VALUES
        (@session, @position, @version, @savedAt, @answer, @comment, @activity, @browser)`,
    ).run({
      ...saved,
      session: session.id,
      position,
      answer: JSON.stringify(saved.answer),
      activity: JSON.stringify(saved.activity),
    });
    const finishedAt = position === session.steps.length - 1 ? saved.savedAt : null;
    this.#sql('UPDATE sessions SET active_at = ?, finished_at = ? WHERE id = ?').run(
      saved.savedAt,
      finishedAt,
      session.id,
    );
  }

  screenOut(id: string, reason: string): void {
    this.#sql('UPDATE sessions SET finished_at = active_at, screened_out = ? WHERE id = ?').run(
      reason,
      id,
    );
  }

  deleteSession(id: string): void {
    this.#sql('DELETE FROM sessions WHERE id = ?').run(id);
  }

  deleteSimulatedSessions(): void {
    this.#sql('DELETE FROM sessions WHERE simulated').run();
  }

  session(token: string): Session | undefined {
    const row = this.#sql<SessionRow>(`${selectSessions} WHERE token = ?`).get(token);
    return row && this.#complete(row);
  }

  /** A cheap look at a session, for the many requests that need none of its answers. */
  progress(token: string): SessionProgress | undefined {
    const row = this.#sql<{ id: string; revision: number; next: number }>(
      `SELECT id, revision,
         ifnull((SELECT max(position) + 1 FROM submissions WHERE session = id), 0) AS next
       FROM sessions WHERE token = ?`,
    ).get(token);
    return row && { study: this.study(row.revision), steps: this.#stepsOf(row.id), next: row.next };
  }

  contents(): Contents {
    const revision = this.currentRevision;
    const rows = this.#sql<SessionRow>(`${selectSessions} ORDER BY rowid`).all();
    return {
      served: revision === 0 ? undefined : { revision, study: this.study(revision) },
      sessions: rows.map((row) => this.#complete(row)),
    };
  }

  /** Ids that differ only in case are one person's. */
  sessionsOf(participant: string, simulated: boolean): Session[] {
    const rows = this.#sql<SessionRow>(
      `${selectSessions} WHERE participant = ? COLLATE NOCASE AND simulated = ?`,
    ).all(participant, Number(simulated));
    return rows.map((row) => this.#complete(row));
  }

  /** The listeners who reached the end. A participant who did so twice is one. */
  finishedCount(simulated: boolean): number {
    const count = this.#sql<number>(
      `SELECT count(DISTINCT iif(participant = '', id, participant)) FROM sessions
       WHERE simulated = ? AND finished_at IS NOT NULL AND screened_out IS NULL`,
    );
    return count.pluck().get(Number(simulated)) ?? 0;
  }

  /** Counts a step once it is saved, and before that while its listener has been active lately. */
  usage(simulated: boolean, activeSince: string): Usage {
    const counts = this.#sql<[string, string, number]>(
      `SELECT screen, conditions, count(*) FROM steps JOIN sessions ON id = session
       WHERE simulated = ? AND screened_out IS NULL
         AND (finished_at IS NOT NULL OR active_at > ? OR EXISTS (
         SELECT 1 FROM submissions
         WHERE submissions.session = steps.session AND submissions.position = steps.position))
       GROUP BY screen, conditions`,
    );
    return rollup(
      counts.raw().all(Number(simulated), activeSince),
      (rows) =>
        rows.map(([, order, count]) => ({ conditions: JSON.parse(order) as string[], count })),
      ([screenKey]) => screenKey,
    );
  }

  #stepsOf(id: string): readonly Step[] {
    const read = () =>
      this.#sql<[string, string]>(
        'SELECT screen, conditions FROM steps WHERE session = ? ORDER BY position',
      )
        .raw()
        .all(id)
        .map(([screenKey, conditions]) => ({
          screenKey,
          conditions: JSON.parse(conditions) as string[],
        }));
    const steps = this.#steps.get(id) ?? read();
    this.#steps.set(id, steps);
    return steps;
  }

  #complete(row: SessionRow): Session {
    // Beside max(), SQLite takes the other columns from the row that has the maximum.
    const saved = this.#sql<[number, string, string, string, string, string]>(
      `SELECT max(version), saved_at, answer, comment, activity, browser
       FROM submissions WHERE session = ? GROUP BY position ORDER BY position`,
    );
    return {
      ...row,
      simulated: row.simulated === 1,
      study: this.study(row.revision),
      steps: this.#stepsOf(row.id),
      saved: saved
        .raw()
        .all(row.id)
        .map(([version, savedAt, answer, comment, activity, browser]) => ({
          version,
          savedAt,
          answer: JSON.parse(answer) as unknown,
          comment,
          activity: JSON.parse(activity) as Saved['activity'],
          browser,
        })),
    };
  }
}
