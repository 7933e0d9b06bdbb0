import { quantile } from 'simple-statistics';
import { counted } from '../../../analysis/text/index.ts';
import { simulateListeners } from './simulate-listeners.ts';
import { startProgress, type Progress } from '../../lib/terminal.ts';
import { UserError } from '../../lib/user-error.ts';

interface SimulateOptions {
  readonly listeners: number;
  readonly careless: number;
  readonly pause: number;
  readonly seed: number;
}

export async function runSimulate(
  url: string,
  { listeners, careless, pause, seed }: SimulateOptions,
): Promise<void> {
  if (careless > listeners) {
    throw new UserError(
      `--careless ${careless}: they are among the --listeners, so give at most ${listeners}.`,
    );
  }
  const saveTimesMs: number[] = [];
  let progress: Progress | undefined;
  const endings = await simulateListeners(url, {
    listeners,
    careless,
    pauseS: pause,
    seed,
    onSaved({ view, elapsedMs }) {
      progress ??= startProgress('Pages saved', listeners * view.pages);
      progress.update(saveTimesMs.push(elapsedMs));
    },
  }).finally(() => progress?.stop());
  const screenedOut = endings.filter((view) => view.kind === 'end' && view.screenedOut).length;
  const [median, slowest] = [0.5, 0.99].map((share) => quantile(saveTimesMs, share).toFixed(0));
  console.log(
    `${counted(listeners, 'simulated listener')} saved ${counted(saveTimesMs.length, 'page')}; a ` +
      `save took ${median} ms at the median and ${slowest} ms at the 99th percentile.\n` +
      (screenedOut > 0 ? `Checks ended ${screenedOut} of the sessions early.\n` : '') +
      'To see their ratings, give --include-simulated to analyze or export.',
  );
}
