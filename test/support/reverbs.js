// Networks and rooms for the tests of rendering, matching and generating.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '../../stimuli-gen/audio/encode-wav.ts';
import { formatNetwork } from '../../stimuli-gen/network/network-file.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { scratchFolder } from './folders.js';

export const paperHall = [2.584, 2.764, 2.512, 2.362, 2.364, 2.104, 1.763, 1.21];

/** A network with dense feedback and gains of about one size, as training leaves them. */
export function denseNetwork(type, delays = [809, 937, 1151, 1373], sampleRate = 48_000) {
  const random = createRandom(1, type);
  const signs = () =>
    delays.map(() => (random.uniform() < 0.5 ? -1 : 1) * (0.9 + 0.2 * random.uniform()));
  const unit = () => signs().map((x, _, all) => x / Math.hypot(...all));
  // Hartley's transform is orthogonal at any size; random signs make it unsymmetric.
  const matrix = (flips = signs()) =>
    delays.map((_, i) =>
      flips.map((flip, j) => {
        const angle = (2 * Math.PI * i * j) / delays.length;
        return (Math.sign(flip) * (Math.cos(angle) + Math.sin(angle))) / Math.sqrt(delays.length);
      }),
    );
  const stageDelays = () =>
    delays.map((delay, line) => (line === 1 ? 0 : random.integer(1, Math.ceil(delay / 4))));
  const values = {
    orthogonal: { matrix: matrix() },
    householder: { vector: unit() },
    scattering: {
      matrices: [matrix(), matrix()],
      delays: [stageDelays(), stageDelays(), stageDelays()],
    },
  };
  return {
    sampleRate,
    delays,
    inputGains: unit(),
    outputGains: unit(),
    feedback: { type, ...values[type] },
  };
}

export function diffusedNetwork() {
  const diffuser = [61, 113, 211, 373].map((delay, at) => ({ delay, gain: at % 2 ? -0.62 : 0.62 }));
  return { ...denseNetwork('orthogonal'), diffuser };
}

export function inputFirstNetwork() {
  const network = denseNetwork('scattering', [401, 503, 607]);
  return { ...network, feedback: { ...network.feedback, type: 'scattering-input-first' } };
}

/** Gaussian noise under `slopes` of [T60, starting amplitude], after silence and over steady noise. */
export function syntheticRoom({
  slopes = [[1, 0.2]],
  seconds = 2,
  silenceS = 0,
  noise = 0,
  sampleRate = 48_000,
  channels = 1,
  seed = 1,
} = {}) {
  const random = createRandom(seed, 'room');
  const rms = (t) =>
    t < 0 ? 0 : Math.hypot(...slopes.map(([t60, start]) => start * 1000 ** (-t / t60)));
  const channel = () =>
    new Float32Array(Math.round(seconds * sampleRate)).map(
      (_, n) => random.normal() * Math.hypot(rms(n / sampleRate - silenceS), noise),
    );
  return { sampleRate, channels: Array.from({ length: channels }, channel) };
}

/** Decaying sines, 4 Hz apart, whose T60 falls from 1 s to 0.2 s at 20 kHz, as air makes it. */
export function airyRoom() {
  const random = createRandom(1, 'air');
  const samples = new Float64Array(48_000);
  for (let start = 20; start < 22_000; start += 4) {
    const hz = start + 4 * random.uniform();
    const [angle, radius] = [(Math.PI * hz) / 24_000, 1000 ** (-(1 + (hz / 10_000) ** 2) / 48_000)];
    const [phase, a1, a2] = [
      2 * Math.PI * random.uniform(),
      2 * radius * Math.cos(angle),
      radius ** 2,
    ];
    let [before, now] = [Math.sin(phase - angle) / radius, Math.sin(phase)];
    for (let n = 0; n < samples.length; n++) {
      samples[n] += now / 500;
      const next = a1 * now - a2 * before;
      before = now;
      now = next;
    }
  }
  return { sampleRate: 48_000, channels: [Float32Array.from(samples)] };
}

/** Writes networks (.json), audio (.wav), bytes and text into a new folder, and gives paths in it. */
export function folderWith(files = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    const encode = content.channels ? encodeWav : content.feedback ? formatNetwork : String;
    writeFileSync(join(folder, name), content instanceof Uint8Array ? content : encode(content));
  }
  return (...parts) => join(folder, ...parts);
}

export function largestDifference(first, second) {
  if (first.length !== second.length) return Infinity;
  return first.reduce((largest, value, n) => Math.max(largest, Math.abs(value - second[n])), 0);
}

export function energyOf(samples) {
  return samples.reduce((sum, value) => sum + value * value, 0);
}

/** T30 from the two points where the backward integral has fallen by 5 and by 35 dB. */
export function plainT60(samples, sampleRate) {
  const total = energyOf(samples);
  const fallenAt = (db) => {
    let left = total;
    return samples.findIndex((value) => (left -= value * value) < total * 10 ** (-db / 10));
  };
  return (2 * (fallenAt(35) - fallenAt(5))) / sampleRate;
}
