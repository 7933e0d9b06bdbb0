import type { Failure } from '../contract/protocol.ts';
import { pruneCache } from '../study/audio/prune-cache.ts';
import { estimateMinutes } from '../study/duration.ts';
import type { Study } from '../study/study.ts';
import { textsOf } from '../texts/index.ts';
import { Dashboard } from './dashboard.ts';
import { checkedContents } from '../store/checked-store.ts';
import { inRatedLanguage, refuseIncompatibleEdit } from '../store/refuse-edits.ts';
import { newSecret } from './secrets.ts';
import { Sessions } from './sessions.ts';
import { explainDatabaseError, openForWriting } from '../store/open-database.ts';
import { Store } from '../store/store.ts';

export interface HostOptions {
  readonly study: Study;
  readonly cacheFolder: string;
  readonly databaseFile: string;
  /** Tells the experimenter that a listener's page could not be saved. */
  readonly onStorageFailure: (failure: Failure, error: unknown) => void;
}

export type Host = ReturnType<typeof openHost>;

function openStore({ study, databaseFile }: HostOptions): Store {
  const store = new Store(openForWriting(databaseFile));
  const prepare = store.database.transaction(() => {
    const contents = checkedContents(store, databaseFile);
    const served = inRatedLanguage(contents, study);
    refuseIncompatibleEdit(contents, served, databaseFile);
    store.adopt(served);
    for (const name of ['secret', 'instance'] as const) {
      if (!store.setting(name)) store.setSetting(name, newSecret());
    }
  });
  try {
    prepare.immediate();
    return store;
  } catch (error) {
    store.database.close();
    throw explainDatabaseError(error, databaseFile);
  }
}

/** A study being served: all that the app's routes work with. */
export function openHost(options: HostOptions) {
  const { cacheFolder } = options;
  const store = openStore(options);
  const study = store.study(store.currentRevision);
  const revisionsInUse = store.revisionsInUse().map((revision) => store.study(revision));
  pruneCache(
    cacheFolder,
    { file: options.databaseFile, instance: store.setting('instance') },
    revisionsInUse,
  );
  return {
    study,
    cacheFolder,
    texts: textsOf(study),
    minutes: estimateMinutes(study),
    dashboardPath: `/dashboard/${store.setting('secret')}`,
    /** Browsers share cookies between ports, so each database has its own. */
    cookieName: `colorless-${store.setting('instance')?.slice(0, 8)}`,
    sessions: new Sessions(store, cacheFolder, options.onStorageFailure),
    dashboard: new Dashboard(store),
    isClosed: () => store.setting('closed') !== undefined,
    /** Whether any revision links to this file, since earlier sessions may still be under way. */
    linksFile: (name: string) =>
      store.revisions().some((revision) => store.study(revision).linkedFiles.includes(name)),
  };
}
