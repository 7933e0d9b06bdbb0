// Bundles TensorFlow.js into dist, as its packages would add 52 MB to an installation, nearly all
// of it source maps and builds for browsers. It runs at build time only.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'vite';

const { resolve } = createRequire(import.meta.url);
const root = dirname(resolve('#package/package.json'));
const folder = 'stimuli-gen/train/tfjs';
const outDir = join(root, 'dist', folder);

await build({
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  // Only the packages' ES modules hold the gradients. node-fetch is for downloading models.
  ssr: { noExternal: true, external: ['node-fetch'], resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: join(root, folder, 'bundle-entry.ts'),
    outDir,
    emptyOutDir: false,
    minify: true,
    rolldownOptions: {
      output: {
        entryFileNames: 'bundle.js',
        comments: false,
        postBanner: '// TensorFlow.js, bundled and minified. See bundle.LICENSE.txt.',
        // TensorFlow.js keeps its state in `global`, where it would clash with another copy's.
        intro: 'const global = {};',
      },
    },
  },
});

// TensorFlow.js ships no copy of its licence, but long has the same one.
const resolveInCore = createRequire(resolve('@tensorflow/tfjs-core')).resolve;
const textOf = (file: string) => readFileSync(resolveInCore(file), 'utf8');
const notices = [
  'bundle.js holds these works, bundled and minified.',
  '@tensorflow/tfjs-core and @tensorflow/tfjs-backend-cpu, copyright Google LLC, and long, by ' +
    'Daniel Wirtz, are under this licence:',
  textOf('long/LICENSE'),
  'seedrandom is under these:',
  textOf('seedrandom/seedrandom.js').split('*/')[0] + '*/',
  textOf('seedrandom/lib/alea.js').split('(function')[0],
];
writeFileSync(join(outDir, 'bundle.LICENSE.txt'), notices.join('\n\n'));
