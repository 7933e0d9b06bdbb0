import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { runServe, type ServeOptions } from './serve.ts';

export async function runDemo(folder: string, options: ServeOptions): Promise<void> {
  if (!existsSync(join(folder, 'study.yaml'))) {
    const { runGenerate } = await import('./generate.ts');
    await runGenerate(undefined, { out: folder, jobs: availableParallelism() });
  }
  await runServe(folder, options);
}
