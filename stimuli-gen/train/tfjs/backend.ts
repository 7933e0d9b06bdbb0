import util from 'node:util';
import type * as core from '@tensorflow/tfjs-core';

export type Tfjs = typeof core;

export interface Backend {
  readonly tf: Tfjs;
  /** Sentences that say which back end this is and, if it is not the GPU, why. */
  readonly description: string;
}

// As variables, these names are safe from compilers and bundlers.
/** An optional peer dependency. */
const gpuPackage = '@tensorflow/tfjs-node-gpu';
/** Written by build.ts. */
const cpuBundle = '#package/dist/stimuli-gen/train/tfjs/bundle.js';

async function loadGpu(importGpu: () => Promise<unknown>): Promise<Backend> {
  // Recent GPUs otherwise multiply matrices with 10-bit mantissas.
  process.env.NVIDIA_TF32_OVERRIDE ??= '0';
  // The package calls this function, which Node 23 removed.
  const legacy = util as { isNullOrUndefined?: (value: unknown) => boolean };
  legacy.isNullOrUndefined ??= (value) => value === null || value === undefined;
  const { default: tf } = (await importGpu()) as { default: Tfjs };
  // Where the package does not suit this Node, it loads but fails at its first operation.
  tf.tidy(() => tf.sum(tf.cast(tf.range(0, 4, 1, 'int32'), 'float32')).dataSync());
  const { isUsingGpuDevice } = tf.backend() as { isUsingGpuDevice?: boolean };
  const device = isUsingGpuDevice ? 'the GPU' : 'the CPU, as it found no GPU';
  return { tf, description: `Using ${gpuPackage} on ${device}.` };
}

async function loadCpu(gpuError: unknown): Promise<Backend> {
  const tf = (await import(/* @vite-ignore */ cpuBundle)) as Tfjs;
  // Production mode only silences an advertisement for the native package.
  tf.enableProdMode();
  await tf.setBackend('cpu');
  const { message } = gpuError as Error;
  const reason = message.includes(`Cannot find package '${gpuPackage}'`)
    ? 'is not installed'
    : `failed to start (${message.trim().split('\n')[0]})`;
  const choice = `Using the CPU back end of TensorFlow.js, as ${gpuPackage} ${reason}.`;
  return { tf, description: `${choice} The wasm engine is far faster than this.` };
}

export function chooseBackend(importGpu: () => Promise<unknown>): Promise<Backend> {
  return loadGpu(importGpu).catch(loadCpu);
}

let chosen: Promise<Backend> | undefined;

/** The only place that loads TensorFlow.js; everything else is handed `tf`. */
export function loadTfjs(): Promise<Backend> {
  return (chosen ??= chooseBackend(() => import(/* @vite-ignore */ gpuPackage)));
}
