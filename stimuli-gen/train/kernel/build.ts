// Compiles each kernel's assembly/ folder to a kernel.wasm in dist. It runs at build time only.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const kernels = ['train', 'network', 'audio', 'measure/modes'].map(
  (part) => `stimuli-gen/${part}/kernel`,
);
const root = dirname(createRequire(import.meta.url).resolve('#package/package.json'));

async function compile(folder: string): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array();
  const { error } = await asc.main(
    [
      ...['index.ts', '--baseDir', folder, '--outFile', 'kernel.wasm'],
      ...['--enable', 'simd', '--runtime', 'stub', '--use', 'abort=', '--noAssert'],
      // With no pointer below 1024, constant offsets may be folded into loads and stores.
      ...['--memoryBase', '1024'],
      // Warning 112 is about vectors in exported functions, which never leave the module here.
      ...['--disableWarning', '112'],
    ],
    {
      stderr: process.stderr,
      writeFile(_name, content) {
        if (typeof content !== 'string') binary = content;
      },
    },
  );
  if (error) throw error;
  return binary;
}

/**
 * asc inlines only tiny functions, but the helpers must melt into their callers' loops. The
 * largest functions stay apart, or V8 would take long to optimize them and spill more registers.
 */
function optimize(binary: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(binary);
  const { SIMD128, MutableGlobals, BulkMemory, BulkMemoryOpt } = binaryen.Features;
  module.setFeatures(SIMD128 | MutableGlobals | BulkMemory | BulkMemoryOpt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setLowMemoryUnused(true);
  binaryen.setAlwaysInlineMaxSize(600);
  binaryen.setOneCallerInlineMaxSize(0);
  module.optimize();
  module.optimize();
  if (!module.validate()) throw new Error('The optimized kernel is not valid WebAssembly.');
  return module.emitBinary();
}

// All are compiled first, because asc shares Binaryen's global settings.
const binaries = [];
for (const kernel of kernels) binaries.push(await compile(join(root, kernel, 'assembly')));
binaries.forEach((binary, index) => {
  const folder = join(root, 'dist', kernels[index]);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'kernel.wasm'), optimize(binary));
});
