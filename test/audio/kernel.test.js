import { expect, test } from 'vitest';
import { bandPowers } from '../../stimuli-gen/audio/band-powers.ts';
import { filtered } from '../../stimuli-gen/audio/biquad.ts';
import { fftOfSize } from '../../stimuli-gen/audio/fft.ts';
import { allBandCentresHz, bandFilter } from '../../stimuli-gen/audio/octave-bands.ts';
import { framePowers } from '../../stimuli-gen/measure/room/envelope.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { largestDifference } from '../support/reverbs.js';

const noise = (length, seed = 1) => Float32Array.from({ length }, createRandom(seed).normal);

test.each([2, 4, 8, 16, 32, 512, 1024])(
  'the FFT of size %i is the DFT by its definition, and its inverse undoes it',
  (size) => {
    const signal = noise(size);
    const expected = Array.from({ length: size + 2 }, (_, at) => {
      const wave = at % 2 ? Math.sin : Math.cos;
      const angle = (n) => (-2 * Math.PI * ((n * (at >> 1)) % size)) / size;
      return signal.reduce((sum, value, n) => sum + value * wave(angle(n)), 0);
    });
    const fft = fftOfSize(size);
    const spectrum = fft.forward(signal);
    expect(spectrum).toHaveLength(size + 2);
    expect(largestDifference(spectrum, expected)).toBeLessThan(1e-12);
    expect(largestDifference(fft.inverse(spectrum), signal)).toBeLessThan(1e-14);
  },
);

test('a short signal is filled up with zeros, whatever was transformed before', () => {
  fftOfSize(4).forward([1, 2, 3, 4]);
  expect([...fftOfSize(4).forward([3])].map(Math.abs)).toEqual([3, 0, 3, 0, 3, 0]);
});

test.each([44_100, 384_000])(
  'at %i Hz, band powers are those of plain biquads, for an odd number of bands and two channels',
  (sampleRate) => {
    const channels = [noise(40_000), noise(40_000, 2)];
    const all = bandPowers({ sampleRate, channels }, allBandCentresHz, 44);
    expect(all).toHaveLength(11);
    allBandCentresHz.forEach((hz, band) => {
      const plain = channels.map((samples) => filtered(samples, bandFilter(hz, sampleRate)));
      const expected = framePowers(plain, 44);
      expect(all[band]).toHaveLength(expected.length);
      expect(largestDifference(all[band], expected) / Math.max(...expected)).toBeLessThan(1e-7);
    });
  },
);
