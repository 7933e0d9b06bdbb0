import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { InputError } from '../../input-error.ts';
import type { Network } from '../network.ts';
import { writeProgram, type Attenuation, type Word } from './program.ts';

interface KernelExports {
  readonly memory: WebAssembly.Memory;
  run(program: number, pairs: number, matrices: number, samples: number, count: number): void;
}

const pageBytes = 65_536;
const chunkSamples = 4096;
const chunkAddress = 2048;
const programAddress = chunkAddress + 4 * chunkSamples;
const maxDelayedSamples = 100e6;
let compiled: WebAssembly.Module | undefined;

function instantiate(): KernelExports {
  const file = createRequire(import.meta.url).resolve(
    '#package/dist/stimuli-gen/network/kernel/kernel.wasm',
  );
  compiled ??= new WebAssembly.Module(readFileSync(file));
  return new WebAssembly.Instance(compiled).exports as unknown as KernelExports;
}

/** Writes the program, with its rings of silence behind it. */
function load(words: readonly Word[], memory: WebAssembly.Memory): void {
  const bytesOf = (word: Word) => (typeof word === 'number' ? 8 : 16);
  const samplesOf = (word: Word) =>
    typeof word === 'object' && 'ringSamples' in word ? word.ringSamples : 0;
  const delayed = words.reduce<number>((sum, word) => sum + samplesOf(word), 0);
  if (delayed > maxDelayedSamples) {
    throw new InputError(
      `its delays add up to over ${maxDelayedSamples / 1e6} million samples. Shorten them.`,
    );
  }
  let free = words.reduce<number>((sum, word) => sum + bytesOf(word), programAddress);
  memory.grow(Math.ceil((free + 8 * delayed) / pageBytes));

  const view = new DataView(memory.buffer);
  let at = programAddress;
  for (const word of words) {
    if (typeof word === 'number') view.setFloat64(at, word, true);
    else if ('sections' in word) view.setUint32(at, word.sections, true);
    else if (word.ringSamples > 0) {
      const [start, end] = [free, free + 8 * word.ringSamples];
      [start, end, start].forEach((address, field) =>
        view.setUint32(at + 4 * field, address, true),
      );
      free = end;
    }
    at += bytesOf(word);
  }
}

/** The first `samples` of what the network's loop makes of `input`. */
export function runLoop(
  network: Network,
  attenuation: Attenuation,
  input: Float32Array,
  samples: number,
): Float32Array {
  const { words, pairs, matrices } = writeProgram(network, attenuation, samples);
  const { memory, run } = instantiate();
  load(words, memory);
  const chunk = new Float32Array(memory.buffer, chunkAddress, chunkSamples);
  const output = new Float32Array(samples);
  for (let start = 0; start < samples; start += chunkSamples) {
    const count = Math.min(chunkSamples, samples - start);
    chunk.fill(0).set(input.subarray(start, start + count));
    run(programAddress, pairs, matrices, chunkAddress, count);
    output.set(chunk.subarray(0, count), start);
  }
  return output;
}
