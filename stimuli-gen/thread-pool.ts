import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';

/** Threads that run the function `name` of a built module of this library, as "train/worker.js". */
export function createThreadPool(module: string, name: string, threads: number): Tinypool {
  const file = createRequire(import.meta.url).resolve(`#package/dist/stimuli-gen/${module}`);
  return new Tinypool({
    filename: pathToFileURL(file).href,
    name,
    minThreads: threads,
    maxThreads: threads,
    // A thread would inherit Node's flags, and refuses to load a file under --input-type.
    execArgv: [],
  });
}

/** Calls that function on each item, on up to `jobs` threads. This one stays free to answer Ctrl-C. */
export async function mapOnThreads<Result>(
  module: string,
  name: string,
  items: readonly unknown[],
  jobs: number,
): Promise<Result[]> {
  const pool = createThreadPool(module, name, Math.max(1, Math.min(jobs, items.length)));
  try {
    return await Promise.all(items.map((item) => pool.run(item)));
  } finally {
    await pool.destroy();
  }
}
