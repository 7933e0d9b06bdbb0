import { loadStudy, type LoadedStudy } from '../lib/study/load-study.ts';
import { startProgress, type Progress } from '../lib/terminal.ts';

const quietMs = 1500;

/** Shows progress only if the audio takes a while, which it does not once it is cached. */
export async function loadWithProgress(target: string, root?: string): Promise<LoadedStudy> {
  const startedAt = Date.now();
  let progress: Progress | undefined;
  function onProgress(done: number, total: number): void {
    if (Date.now() - startedAt > quietMs) progress ??= startProgress('Preparing audio', total);
    progress?.update(done);
  }
  try {
    return await loadStudy(target, { root, onProgress });
  } finally {
    progress?.stop();
  }
}
