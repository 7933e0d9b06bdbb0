import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Build } from '../command/builds.ts';

const memoryReporter =
  'data:text/javascript,process.on("message", () => process.send(process.resourceUsage().maxRSS))';

/** `colorless serve` on loopback, in a process of its own. */
export async function startServerProcess(
  { main }: Build,
  study: string,
  database: string,
  port = '0',
) {
  const child = fork(main, ['serve', study, '--db', database, '--port', port], {
    execArgv: ['--import', memoryReporter],
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  const killNow = () => child.kill('SIGKILL');
  // First, so that the server has stopped writing when its folder is removed.
  process.prependOnceListener('exit', killNow);
  const exited = once(child, 'exit');
  const output = child.stdout && (await Promise.race([once(child.stdout, 'data'), exited]));
  const [link, dashboard] = String(output).match(/http:\S+/g) ?? [];
  if (!link) throw new Error('The server did not start.');
  return {
    link,
    dashboard,
    async peakMegabytes(): Promise<number> {
      child.send('memory');
      const [kibibytes] = (await once(child, 'message')) as [number];
      return (kibibytes * 1024) / 1e6;
    },
    async kill(): Promise<void> {
      process.off('exit', killNow);
      killNow();
      await exited;
    },
  };
}
