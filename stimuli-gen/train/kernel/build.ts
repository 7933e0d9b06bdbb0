// Compiles assembly/ to the kernel.wasm beside this script in dist. It runs at build time only.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const entry = createRequire(import.meta.url).resolve(
  '#package/stimuli-gen/train/kernel/assembly/index.ts',
);

let compiled: Uint8Array = new Uint8Array();
const { error } = await asc.main(
  [
    ...['index.ts', '--baseDir', dirname(entry), '--outFile', 'kernel.wasm'],
    ...['--enable', 'simd', '--runtime', 'stub', '--use', 'abort=', '--noAssert'],
    ...['--memoryBase', '1024', '--disableWarning', '112'],
  ],
  {
    stderr: process.stderr,
    writeFile(_name, content) {
      if (typeof content !== 'string') compiled = content;
    },
  },
);
if (error) throw error;

// asc inlines only tiny functions. The kernel's helpers must all melt into their callers' loops,
// where constant offsets fold into addresses and a value used twice is loaded once.
const module = binaryen.readBinary(compiled);
module.setFeatures(
  binaryen.Features.SIMD128 | binaryen.Features.MutableGlobals | binaryen.Features.BulkMemory,
);
binaryen.setOptimizeLevel(3);
binaryen.setShrinkLevel(0);
// Offsets may be folded only if no pointer is below 1024, hence --memoryBase above.
binaryen.setLowMemoryUnused(true);
binaryen.setAlwaysInlineMaxSize(600);
binaryen.setOneCallerInlineMaxSize(0);
module.optimize();
module.optimize();
if (!module.validate()) throw new Error('The optimized kernel is not valid WebAssembly.');
writeFileSync(new URL('kernel.wasm', import.meta.url), module.emitBinary());
