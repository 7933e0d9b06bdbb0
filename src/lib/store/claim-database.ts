import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { errorCode } from '../files/system-error.ts';
import { UserError } from '../user-error.ts';

/** A connection that is garbage-collected gives up its lock. */
const held: Database.Database[] = [];

/**
 * Keeps other servers off a database until this process ends, however it ends. The lock is on an
 * empty file beside it, because exports and analyses must still get at the database itself.
 */
export function claimDatabase(databaseFile: string): void {
  try {
    mkdirSync(dirname(databaseFile), { recursive: true });
    const file = existsSync(databaseFile) ? realpathSync(databaseFile) : databaseFile;
    const lock = new Database(join(dirname(file), `.${basename(file)}.lock`), { timeout: 0 });
    lock.pragma('journal_mode = MEMORY');
    held.push(lock.exec('BEGIN EXCLUSIVE'));
  } catch (error) {
    // Any other fault is the folder's, and opening the database will explain it.
    if (errorCode(error) !== 'SQLITE_BUSY') return;
    throw new UserError(
      `${databaseFile}: another "colorless serve" is using this database. Stop that one, or ` +
        'choose another database with --db.',
    );
  }
}
