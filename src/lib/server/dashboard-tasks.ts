// The dashboard's slow work. It runs on another thread, where it cannot delay a listener's save.
import { analyzeDataset } from '../../../analysis/results/index.ts';
import { exportFiles } from '../results/export-files.ts';
import { datasetOf, overview } from '../results/overview.ts';
import { collect } from '../results/collection.ts';
import { isUserMistake } from '../user-error.ts';
import { openSnapshot } from '../store/open-database.ts';
import { Store } from '../store/store.ts';

export interface Task {
  readonly databaseFile: string;
  readonly includeSimulated?: boolean;
  readonly fileName?: string;
}

function withSnapshot<T>({ databaseFile }: Task, work: (store: Store) => T): T {
  const database = openSnapshot(databaseFile);
  try {
    return work(new Store(database));
  } finally {
    database.close();
  }
}

function collectionOf(task: Task) {
  return withSnapshot(task, (store) => collect(store, task.includeSimulated ?? false));
}

export function listeners(task: Task) {
  return withSnapshot(task, overview);
}

export async function report(task: Task): Promise<string> {
  const { figurePage, reportHtml } = await import('../../../analysis/report/index.ts');
  const collection = collectionOf(task);
  try {
    const { dataset, plan } = datasetOf(collection);
    return reportHtml(analyzeDataset(dataset, plan));
  } catch (error) {
    if (!isUserMistake(error)) throw error;
    const sections = [{ heading: 'There is no report yet', blocks: [{ text: error.message }] }];
    return figurePage({ title: collection.study.title, sections });
  }
}

export function exportFile(task: Task): string | undefined {
  return exportFiles(collectionOf(task)).get(task.fileName ?? '');
}

/** A whole backup, less the dashboard's secret: people pass these files on. */
export function database(task: Task): Uint8Array {
  return withSnapshot(task, (store) => {
    store.setSetting('secret', undefined);
    store.database.exec('VACUUM');
    return store.database.serialize();
  });
}
