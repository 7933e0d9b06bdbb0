import type { Database } from 'better-sqlite3';

interface Waiting {
  /** Does the work, and returns what to call once it is on disk. */
  readonly run: () => () => void;
  readonly reject: (error: unknown) => void;
}

export type Commit = <T>(work: () => T) => Promise<T>;

/**
 * Runs writes that arrive together in one transaction, so a classroom waits for the disk once.
 * No promise resolves before its write is durable, and a write that throws spoils no other.
 */
export function groupCommit(database: Database): Commit {
  let waiting: Waiting[] = [];

  const inSavepoint = database.transaction((write: Waiting) => write.run());
  const together = database.transaction((writes: readonly Waiting[]) =>
    writes.map((write) => {
      try {
        return inSavepoint(write);
      } catch (error) {
        // A full disk ends the whole transaction, and the writes before this one with it.
        if (!database.inTransaction) throw error;
        return () => write.reject(error);
      }
    }),
  );

  function flush(): void {
    const writes = waiting;
    waiting = [];
    try {
      for (const settle of together.immediate(writes)) settle();
    } catch (error) {
      for (const write of writes) write.reject(error);
    }
  }

  return (work) =>
    new Promise((resolve, reject) => {
      if (waiting.length === 0) setImmediate(flush);
      waiting.push({
        reject,
        run() {
          const result = work();
          return () => resolve(result);
        },
      });
    });
}
