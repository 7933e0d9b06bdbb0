import type { Failure } from '../../lib/contract/protocol.ts';
import { isLoopback } from '../../lib/contract/is-loopback.ts';
import { openHost } from '../../lib/server/host.ts';
import { startServer } from '../../lib/server/http-server.ts';
import { parsePublicUrl } from '../../lib/server/proxy.ts';
import { claimDatabase } from '../../lib/store/claim-database.ts';
import { rememberDatabase } from '../../lib/store/study-databases.ts';
import { defaultDatabaseFile } from '../../lib/study/locations.ts';
import { listErrors } from '../../lib/study/problems.ts';
import { listRemarks } from '../../lib/study/remarks.ts';
import { shownLanguage } from '../../lib/texts/index.ts';
import { UserError } from '../../lib/user-error.ts';
import { say, warn } from '../../lib/terminal.ts';
import { loadWithProgress } from '../load-with-progress.ts';

export interface ServeOptions {
  readonly host: string;
  readonly port: number;
  readonly root?: string;
  readonly db?: string;
  readonly publicUrl?: string;
}

const warnEveryMs = 10_000;

/** Every waiting browser retries every few seconds, which would flood the terminal. */
function storageWarner(databaseFile: string) {
  let warnedAt = -Infinity;
  return ({ message }: Failure, error: unknown): void => {
    if (Date.now() - warnedAt < warnEveryMs) return;
    warnedAt = Date.now();
    warn(`${databaseFile}: ${message} Listeners' browsers keep trying. (${String(error)})`);
  };
}

export async function runServe(target: string, options: ServeOptions): Promise<void> {
  const publicUrl = options.publicUrl === undefined ? undefined : parsePublicUrl(options.publicUrl);
  const { file, study, cacheFolder, problems } = await loadWithProgress(target, options.root);
  for (const remark of listRemarks(file, problems)) say(remark);
  if (!study) throw new UserError(listErrors(file, problems));

  const databaseFile = options.db ?? defaultDatabaseFile(file);
  const onStorageFailure = storageWarner(databaseFile);
  const { host, origins } = await startServer(
    () => {
      claimDatabase(databaseFile);
      return openHost({ study, cacheFolder, databaseFile, onStorageFailure });
    },
    options.host,
    options.port,
    publicUrl,
  );
  rememberDatabase(file, databaseFile);
  // A log on the full disk, or a closed terminal, must not end the server.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

  const [origin, ...others] = origins;
  console.log(
    [
      `Listeners: ${origin}/`,
      ...others.map((other) => `       or: ${other}/`),
      `Dashboard: ${origin}${host.dashboardPath}`,
    ].join('\n'),
  );
  if (shownLanguage(host.study) !== shownLanguage(study)) {
    say(
      'The study stays in English, in which it was rated. A new database would use its language.',
    );
  }
  if (study.oncePerParticipant) {
    const [parameter] = study.participantParameters;
    say(`The listeners' link works only with ?${parameter}=ID added, and once for each id.`);
  }
  say(`Ratings go to ${databaseFile}. Keep the dashboard's link to yourself. Ctrl-C stops.`);
  if (!publicUrl && isLoopback(origin))
    say('Only this computer can connect; --host 0.0.0.0 lets others in.');
  if (host.isClosed()) say('The study is closed to new listeners. The dashboard reopens it.');
}
