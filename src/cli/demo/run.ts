import { holdsStudy } from '../../lib/study/locations.ts';
import { runServe, type ServeOptions } from '../serve/run.ts';

export async function runDemo(folder: string, options: ServeOptions): Promise<void> {
  if (!holdsStudy(folder))
    await (await import('../generate/run.ts')).runGenerate(undefined, { out: folder });
  await runServe(folder, options);
}
