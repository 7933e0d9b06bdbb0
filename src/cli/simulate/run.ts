import { quantile } from 'simple-statistics';
import { counted } from '../../../analysis/text/index.ts';
import { simulateListeners } from './simulate-listeners.ts';
import { startProgress, type Progress } from '../../lib/terminal.ts';

interface SimulateOptions {
  readonly listeners: number;
  readonly pause: number;
  readonly seed: number;
}

export async function runSimulate(
  url: string,
  { listeners, pause, seed }: SimulateOptions,
): Promise<void> {
  const saveTimesMs: number[] = [];
  let progress: Progress | undefined;
  try {
    await simulateListeners(url, {
      listeners,
      pauseS: pause,
      seed,
      onSaved({ view, elapsedMs }) {
        progress ??= startProgress('Pages saved', listeners * view.stepCount);
        progress.update(saveTimesMs.push(elapsedMs));
      },
    });
  } finally {
    progress?.stop();
  }
  const [median, slowest] = [0.5, 0.99].map((share) => quantile(saveTimesMs, share).toFixed(0));
  console.log(
    `${counted(listeners, 'simulated listener')} saved ${counted(saveTimesMs.length, 'page')}; a ` +
      `save took ${median} ms at the median and ${slowest} ms at the 99th percentile.\n` +
      'To see their ratings, give --include-simulated to analyze or export.',
  );
}
