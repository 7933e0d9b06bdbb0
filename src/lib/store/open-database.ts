import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { errorCode, explainSystemError } from '../files/system-error.ts';
import { UserError } from '../user-error.ts';
import { applicationId, migrations } from './migrations.ts';

export const damageAdvice = 'Go back to a backup, or try ".recover" in sqlite3.';

const causes: readonly (readonly [RegExp, string])[] = [
  [/NOTADB/, 'this is not a database. Check the path.'],
  [/CORRUPT|_ERROR$/, `the database is damaged. ${damageAdvice}`],
  [/FULL|IOERR/, 'it cannot be written. The disk may be full: free some space.'],
  [/BUSY|LOCKED/, 'another program has locked it. Close that and try again.'],
  [/CANTOPEN|READONLY|PERM/, 'it cannot be opened for this. Check the path and its permissions.'],
];

export function explainDatabaseError(error: unknown, file: string): unknown {
  const code = errorCode(error);
  const cause = code.startsWith('SQLITE') && causes.find(([pattern]) => pattern.test(code))?.[1];
  return cause
    ? new UserError(`${file}: ${cause}`, { cause: error })
    : explainSystemError(error, file);
}

function formatVersion(database: Database.Database, file: string, mayBeNew: boolean): number {
  const isEmpty = database.prepare('SELECT count(*) FROM sqlite_schema').pluck().get() === 0;
  if (isEmpty && mayBeNew) return 0;
  if (database.pragma('application_id', { simple: true }) !== applicationId) {
    throw new UserError(`${file}: this is not a colorless database. Check the path.`);
  }
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version > migrations.length) {
    throw new UserError(
      `${file}: it has format version ${version}, from a newer colorless; this release reads ` +
        `up to version ${migrations.length}. Update colorless. The file is unchanged.`,
    );
  }
  return version;
}

function migrate(database: Database.Database, version: number): void {
  if (version === migrations.length) return;
  database.transaction(() => {
    for (const migration of migrations.slice(version)) database.exec(migration);
    database.pragma(`application_id = ${applicationId}`);
    database.pragma(`user_version = ${migrations.length}`);
  })();
}

export function openForWriting(file: string): Database.Database {
  try {
    mkdirSync(dirname(file), { recursive: true });
    const database = new Database(file);
    const version = formatVersion(database, file, true);
    // No write-ahead log: it would hold the newest ratings in a second file, which people forget
    // to copy, and it fails on network drives. EXTRA also syncs the journal's removal.
    database.pragma('journal_mode = DELETE');
    database.pragma('synchronous = EXTRA');
    database.pragma('fullfsync = ON');
    // A listener who withdraws must not linger in free pages.
    database.pragma('secure_delete = ON');
    database.pragma('foreign_keys = ON');
    migrate(database, version);
    return database;
  } catch (error) {
    throw explainDatabaseError(error, file);
  }
}

function openSnapshot(file: string): Database.Database {
  if (!existsSync(file)) throw new UserError(`${file}: there is no such file. Check the path.`);
  try {
    // Not read-only, because SQLite must be able to undo a write that a crash cut short.
    const source = new Database(file, { fileMustExist: true });
    try {
      const { version, bytes } = source.transaction(() => ({
        version: formatVersion(source, file, false),
        bytes: source.serialize(),
      }))();
      const snapshot = new Database(bytes);
      migrate(snapshot, version);
      return snapshot;
    } finally {
      source.close();
    }
  } catch (error) {
    throw explainDatabaseError(error, file);
  }
}

/** Works on a copy in memory: a running server is held up only briefly, and the file never migrated. */
export function withSnapshot<T>(file: string, work: (snapshot: Database.Database) => T): T {
  const snapshot = openSnapshot(file);
  try {
    return work(snapshot);
  } finally {
    snapshot.close();
  }
}
