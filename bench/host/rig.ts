import { existsSync } from 'node:fs';
import { Connection } from '../../src/cli/simulate/connection.ts';
import type { AcknowledgedPage } from '../../src/cli/simulate/simulate-listeners.ts';
import type { Build } from '../command/builds.ts';
import { startServerProcess } from './server-process.ts';

export type Rig = Awaited<ReturnType<typeof startRig>>;

const refreshMs = 3000;
/** Between kills the server is up so briefly that a listener can miss it many times. */
const patienceS = 3600;

/** A server with its dashboard open, a connection to it, and a list of the pages that it saved. */
export async function startRig(build: Build, study: string, database: string) {
  let server = await startServerProcess(build, study, database);
  const { link, dashboard } = server;
  const connection = new Connection(link, patienceS);
  const refresh = () => fetch(`${dashboard}/__data.json`).then((reply) => reply.text());
  const watching = setInterval(() => refresh().catch(() => undefined), refreshMs);
  const counts = { kills: 0, killsInWrites: 0 };
  return {
    connection,
    acknowledged: [] as AcknowledgedPage[],
    async killAndRestart(): Promise<void> {
      await server.kill();
      counts.kills++;
      // SQLite's journal exists only while a transaction is being written.
      if (existsSync(`${database}-journal`)) counts.killsInWrites++;
      server = await startServerProcess(build, study, database, new URL(link).port);
    },
    async stop() {
      clearInterval(watching);
      const megabytes = await server.peakMegabytes();
      await Promise.all([server.kill(), connection.close()]);
      return { ...counts, megabytes };
    },
  };
}
