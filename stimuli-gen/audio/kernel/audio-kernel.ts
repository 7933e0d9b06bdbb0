import { loadKernel } from '../../load-kernel.ts';

/** What assembly/index.ts exports. Arrays are given by address. */
interface AudioKernel {
  readonly memory: WebAssembly.Memory;
  allocate(bytes: number): number;
  forward(values: number, spare: number, roots: number, bytes: number): void;
  inverse(values: number, spare: number, roots: number, bytes: number): void;
  sumBandSquares(
    filter: number,
    samples: number,
    frameSamples: number,
    frames: number,
    sums: number,
  ): void;
}

export function loadAudioKernel(): AudioKernel {
  return loadKernel('audio/kernel') as AudioKernel;
}
