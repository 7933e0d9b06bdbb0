import { holdsStudy } from '../../lib/generate/study-folder.ts';
import { runServe, type ServeOptions } from './serve.ts';

export async function runDemo(folder: string, options: ServeOptions): Promise<void> {
  if (!holdsStudy(folder))
    await (await import('./generate.ts')).runGenerate(undefined, { out: folder });
  await runServe(folder, options);
}
