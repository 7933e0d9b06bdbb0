import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { ResourceLimits } from 'node:worker_threads';
import { Tinypool } from 'tinypool';
import { InputError } from './input-error.ts';
import type { Call, Reply } from './thread.ts';

/** Threads that run the function `name` of a built module of this library, as "train/worker.js". */
export function createThreadPool(
  module: string,
  name: string,
  threads: number,
  resourceLimits?: ResourceLimits,
): Tinypool {
  const file = createRequire(import.meta.url).resolve(`#package/dist/stimuli-gen/${module}`);
  return new Tinypool({
    filename: pathToFileURL(file).href,
    name,
    minThreads: threads,
    maxThreads: threads,
    // A thread would inherit Node's flags, and refuses to load a file under --input-type.
    execArgv: [],
    resourceLimits,
  });
}

/** Calls a function that `module` exports on the next free thread. Calls start in their order. */
export type OnThread = <Argument, Result>(
  module: string,
  task: (argument: Argument) => Result,
  argument: Argument,
) => Promise<Result>;

/** Keeps so many threads until `work` ends, so that each loads and compiles its code only once. */
export async function withThreads<Result>(
  threads: number,
  work: (onThread: OnThread) => Promise<Result>,
): Promise<Result> {
  // Arrays of samples are freed with the small objects around them, so those are collected often.
  const limits = { maxYoungGenerationSizeMb: 12 };
  const pool = createThreadPool('thread.js', 'answer', Math.max(1, threads), limits);
  try {
    return await work(async (module, { name }, argument) => {
      const reply: Reply = await pool.run({ module, name, argument } satisfies Call);
      if ('refusal' in reply) throw new InputError(reply.refusal, reply.path);
      return reply.result as never;
    });
  } finally {
    await pool.destroy();
  }
}
