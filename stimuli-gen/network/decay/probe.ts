import type { Band } from '../../measure/room/band-decay.ts';
import { measureBands } from '../../measure/room/measure-bands.ts';
import type { Network } from '../network.ts';
import type { Attenuation } from '../kernel/program.ts';
import { runLoop } from '../kernel/run-loop.ts';
import { responseSamples, type Decay } from './decay.ts';
import { equalize, type Equalizer } from './equalizer.ts';

/** Measures one response as if through any tone filter. */
export type Probe = (tone: Equalizer) => Band[];

/** Lower bands hold too few modes for a measurement to be held against the design. */
export const lowestCheckedHz = 250;
const maxProbeS = 30;

/** The response must start with its first echo. */
export function probeOf(response: Float32Array, sampleRate: number): Probe {
  return (tone) => measureBands({ sampleRate, channels: [equalize(response, tone, sampleRate)] });
}

export function probeNetwork(network: Network, attenuation: Attenuation, decay: Decay): Probe {
  const { sampleRate, delays } = network;
  const longest = Math.max(...delays) + maxProbeS * sampleRate;
  const response = runLoop(
    network,
    attenuation,
    Float32Array.of(1),
    Math.min(responseSamples(network, decay), longest),
  );
  return probeOf(response.subarray(Math.min(...delays)), sampleRate);
}
