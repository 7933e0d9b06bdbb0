import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const compiled = new Map<string, WebAssembly.Module>();

/** A copy, with a memory of its own, of the WebAssembly that is built from `folder`/assembly. */
export function loadKernel(folder: string): unknown {
  const path = `#package/dist/stimuli-gen/${folder}/kernel.wasm`;
  const module =
    compiled.get(folder) ??
    new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve(path)));
  compiled.set(folder, module);
  return new WebAssembly.Instance(module).exports;
}
