import { InputError } from '../../input-error.ts';
import { loadKernel } from '../../load-kernel.ts';
import { writeProgram, type FilteredNetwork } from './program.ts';

/** What assembly/index.ts exports. */
interface KernelExports {
  readonly memory: WebAssembly.Memory;
  run(...addressesAndCounts: number[]): void;
}

const pageBytes = 65_536;
const wordBytes = 16;
const chunkSamples = 4096;
const chunkAddress = 2048;
const programAddress = chunkAddress + 4 * chunkSamples;
const maxTapeSamples = 60e6;

/** The first `samples` of what the network makes of `input`, by default a unit impulse. */
export function reverberate(
  filtered: FilteredNetwork,
  samples: number,
  input: Float32Array = Float32Array.of(1),
): Float32Array {
  const { words, tapeSamples, blockSamples, pairs, matrices, stages } = writeProgram(
    filtered,
    samples,
  );
  if (tapeSamples > maxTapeSamples) {
    throw new InputError(
      `its delays add up to over ${maxTapeSamples / 1e6} million samples. Shorten them.`,
    );
  }
  const { memory, run } = loadKernel('network/kernel') as KernelExports;
  const workAddress = programAddress + wordBytes * words.length;
  // Blocks for the input, the output, and each pair before and after a matrix; and three overruns.
  const workEnd = workAddress + wordBytes * (blockSamples * (2 + 2 * pairs) + 3 * 3);
  const tape = 2 ** Math.ceil(Math.log2(Math.max(8 * tapeSamples, workEnd)));
  memory.grow(Math.ceil((2 * tape) / pageBytes));
  const bytes = new Uint8Array(memory.buffer);
  words.forEach((word, index) =>
    bytes.set(new Uint8Array(word.buffer), programAddress + wordBytes * index),
  );

  const chunk = new Float32Array(memory.buffer, chunkAddress, chunkSamples);
  const output = new Float32Array(samples);
  for (let first = 0; first < samples; first += chunkSamples) {
    const count = Math.min(chunkSamples, samples - first);
    chunk.fill(0).set(input.subarray(first, first + count));
    for (let done = 0; done < count; done += blockSamples) {
      const block = Math.min(blockSamples, count - done);
      run(
        programAddress,
        workAddress,
        pairs,
        matrices,
        stages,
        tape,
        chunkAddress + 4 * done,
        first + done,
        block,
      );
    }
    output.set(chunk.subarray(0, count), first);
  }
  return output;
}
