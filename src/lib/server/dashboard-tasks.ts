// The dashboard's slow work. It runs on another thread, where it cannot delay a listener's save.
import { analyzeDataset } from '../../../analysis/results/index.ts';
import { collect } from '../results/collection.ts';
import { datasetOf, sourceOf } from '../results/dataset.ts';
import { exportMakers } from '../results/export-files.ts';
import { overview } from '../results/overview.ts';
import type { ReadSessions } from '../results/verdicts.ts';
import { withSnapshot } from '../store/open-database.ts';
import { Store } from '../store/store.ts';
import { isUserMistake } from '../user-error.ts';

export interface Task {
  readonly databaseFile: string;
  readonly includeSimulated?: boolean;
  readonly fileName?: string;
}

const readSessions: ReadSessions = new Map();

function contentsOf({ databaseFile }: Task) {
  return withSnapshot(databaseFile, (snapshot) => new Store(snapshot).contents());
}

function collectionOf(task: Task) {
  return collect(contentsOf(task), task.includeSimulated ?? false);
}

/** In shared memory, so that the thread that saves ratings need not encode or copy a large file. */
function shared(content: string | Uint8Array): Uint8Array {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(content)));
  if (typeof content === 'string') bytes.write(content);
  else bytes.set(content);
  return bytes;
}

export function listeners(task: Task) {
  return overview(contentsOf(task), readSessions);
}

export async function report(task: Task): Promise<Uint8Array> {
  const { figurePage, reportHtml } = await import('../../../analysis/report/index.ts');
  const collection = collectionOf(task);
  try {
    const { dataset, plan } = datasetOf(sourceOf(collection.study.id, collection));
    return shared(reportHtml(analyzeDataset(dataset, plan)));
  } catch (error) {
    if (!isUserMistake(error)) throw error;
    const sections = [{ heading: 'There is no report yet', blocks: [{ text: error.message }] }];
    return shared(figurePage({ title: collection.study.title, sections }));
  }
}

export function exportFile(task: Task): Uint8Array | undefined {
  const make = exportMakers(collectionOf(task)).get(task.fileName ?? '');
  return make && shared(make());
}

/** A whole backup, less the dashboard's secret: people pass these files on. */
export function database({ databaseFile }: Task): Uint8Array {
  return withSnapshot(databaseFile, (snapshot) => {
    new Store(snapshot).setSetting('secret', undefined);
    return shared(snapshot.exec('VACUUM').serialize());
  });
}
