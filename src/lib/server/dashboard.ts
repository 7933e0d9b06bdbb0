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
  #listeners?: { readonly stamp: string; readonly list: Promise<ListenerOverview[]> };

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
    const stamp = this.#store.changeStamp;
    if (this.#listeners?.stamp !== stamp) {
      this.#listeners = { stamp, list: this.run('listeners') };
      this.#listeners.list.catch(() => (this.#listeners = undefined));
    }
    return this.#listeners.list;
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
    if (name === 'results.sqlite') return new Uint8Array(await this.run('database'));
    if (name === 'payments.csv') return paymentsCsv(await this.listeners());
    return this.run('exportFile', { fileName: name, includeSimulated });
  }

  run<Name extends keyof Tasks>(
    name: Name,
    options: Omit<tasks.Task, 'databaseFile'> = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return this.#pool.run({ ...options, databaseFile: this.#store.database.name }, { name });
  }
}
