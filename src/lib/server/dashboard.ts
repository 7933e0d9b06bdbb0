import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { webMushraFiles } from '../../../analysis/reading/index.ts';
import { exportNames } from '../results/export-names.ts';
import type { ListenerOverview } from '../results/overview.ts';
import { paymentsCsv } from '../results/payments.ts';
import type * as tasks from './dashboard-tasks.ts';
import { isSameSecret } from './secrets.ts';
import type { Store } from '../store/store.ts';

type Tasks = typeof tasks;

interface Listing {
  /** The state of the database when work on the list began. Undefined while that is still to come. */
  stamp?: string;
  readonly list: Promise<ListenerOverview[]>;
}

const tasksFile = createRequire(import.meta.url).resolve(
  '#package/dist/src/lib/server/dashboard-tasks.js',
);

/** What the experimenter can see and do. */
export class Dashboard {
  readonly #store: Store;
  readonly #pool = new Tinypool({
    filename: pathToFileURL(tasksFile).href,
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 60_000,
    // Left alone, V8 lets a thread's garbage pile up to several times what the thread needs.
    resourceLimits: { maxYoungGenerationSizeMb: 6, maxOldGenerationSizeMb: 1000 },
  });
  #listeners?: Listing;

  constructor(store: Store) {
    this.#store = store;
  }

  accepts(secret: string): boolean {
    const expected = this.#store.setting('secret');
    return expected !== undefined && isSameSecret(secret, expected);
  }

  /** Closing turns new listeners away. Those who have begun can still finish. */
  setClosed(closed: boolean): void {
    this.#store.setSetting('closed', closed ? new Date().toISOString() : undefined);
  }

  deleteListener(id: string): void {
    this.#store.deleteSession(id);
  }

  deleteSimulated(): void {
    this.#store.deleteSimulatedSessions();
  }

  /** The page asks every few seconds, so the list is kept until the database changes. */
  listeners(): Promise<ListenerOverview[]> {
    const { stamp, list } = this.#listeners ?? {};
    // One list is made at a time, and all who ask meanwhile share the next.
    if (list && (stamp === undefined || stamp === this.#store.changeStamp)) return list;
    const make = () => {
      next.stamp = this.#store.changeStamp;
      return this.run('listeners');
    };
    const next: Listing = { list: Promise.allSettled([list]).then(make) };
    next.list.catch(() => (this.#listeners = undefined));
    this.#listeners = next;
    return next.list;
  }

  get exportFileNames(): string[] {
    const { screens } = this.#store.study(this.#store.currentRevision);
    const files = webMushraFiles.filter(({ pageType }) =>
      screens.some(({ type }) => type === pageType),
    );
    return [...files.map(({ name }) => name), ...Object.values(exportNames)];
  }

  /** Undefined if there is no download of this name. */
  async file(name: string, includeSimulated: boolean) {
    if (name === 'results.sqlite') return this.run('database');
    if (name === 'payments.csv') return Buffer.from(paymentsCsv(await this.listeners()));
    return this.run('exportFile', { fileName: name, includeSimulated });
  }

  run<Name extends keyof Tasks>(
    name: Name,
    options: Omit<tasks.Task, 'databaseFile'> = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return this.#pool.run({ ...options, databaseFile: this.#store.database.name }, { name });
  }
}
