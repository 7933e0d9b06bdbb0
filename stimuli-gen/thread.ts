// What runs on each thread of `withThreads`.
import { InputError } from './input-error.ts';

export interface Call {
  readonly module: string;
  readonly name: string;
  readonly argument: unknown;
}

/** An InputError travels as plain data, since it would lose its class between threads. */
export type Reply =
  | { readonly result: unknown }
  | { readonly refusal: string; readonly path: readonly PropertyKey[] };

export async function answer({ module, name, argument }: Call): Promise<Reply> {
  const { [name]: task } = await import(new URL(module, import.meta.url).href);
  try {
    return { result: task(argument) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message, path: error.path };
  }
}
