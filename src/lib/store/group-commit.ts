import type { Database } from 'better-sqlite3';

interface Waiting {
  /** Does the work, and returns what to call once it is on disk. */
  readonly run: () => () => void;
  readonly reject: (error: unknown) => void;
  readonly canWait: boolean;
}

/** Work that `canWait` comes after the other writes, and may be put off to a later transaction. */
export type Commit = <T>(work: () => T, options?: { canWait?: boolean }) => Promise<T>;

const longestGroupMs = 10;

/**
 * Runs writes that arrive together in one transaction, so a classroom waits for the disk once.
 * No promise resolves before its write is durable, and a write that throws spoils no other.
 */
export function groupCommit(database: Database, now = () => performance.now()): Commit {
  let waiting: Waiting[] = [];

  const inSavepoint = database.transaction((write: Waiting) => write.run());
  function attempt(write: Waiting): () => void {
    try {
      return inSavepoint(write);
    } catch (error) {
      // A full disk ends the whole transaction, and the writes before this one with it.
      if (!database.inTransaction) throw error;
      return () => write.reject(error);
    }
  }

  const together = database.transaction((writes: readonly Waiting[]) => {
    const endsAt = now() + longestGroupMs;
    const settlers = [];
    for (const write of writes) {
      settlers.push(attempt(write));
      if (write.canWait && now() > endsAt) break;
    }
    return settlers;
  });

  function enqueue(write: Waiting): void {
    if (waiting.push(write) === 1) setImmediate(flush);
  }

  function flush(): void {
    const writes = waiting.sort((a, b) => Number(a.canWait) - Number(b.canWait));
    waiting = [];
    try {
      const settlers = together.immediate(writes);
      for (const settle of settlers) settle();
      writes.slice(settlers.length).forEach(enqueue);
    } catch (error) {
      for (const write of writes) write.reject(error);
    }
  }

  return (work, { canWait = false } = {}) =>
    new Promise((resolve, reject) =>
      enqueue({
        reject,
        canWait,
        run() {
          const result = work();
          return () => resolve(result);
        },
      }),
    );
}
