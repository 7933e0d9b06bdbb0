// Turns a decaying response into a steady, white one, by undoing each band's decay and level.
import FFT from 'fft.js';
import { measureBand } from './room/band-decay.ts';

/** A band's straight decay, as far as it stays clear of the noise floor. */
export interface BandSlope {
  readonly lowHz: number;
  readonly highHz: number;
  /** The mean level of the band's bins where the decay starts. */
  readonly levelDb: number;
  readonly t60: number;
  /** How long the decay stays clear of the noise floor. */
  readonly clearS: number;
}

const windowSamples = 1024;
const hopSamples = windowSamples / 2;
/** Twice the window, so that a filter's tail does not wrap round. */
const size = 2 * windowSamples;
const widestBandHz = 1500;
const noiseMarginDb = 10;
/** Deeper than this, nobody hears a decay, and a sweep's distortion shows. */
const deepestDb = 60;
/** A band this far below the strongest holds what a codec or a resampler left over. */
const emptyBandDb = 50;

const fft = new FFT(size);

/** The spectrum under the Hann window that is centred on sample `frame · hopSamples`. */
function frameSpectrum(samples: Float32Array, frame: number): Float64Array {
  const windowed = new Float64Array(size);
  const first = (frame - 1) * hopSamples;
  for (let n = Math.max(0, -first); n < Math.min(windowSamples, samples.length - first); n++) {
    windowed[n] = samples[first + n] * Math.sin((Math.PI * n) / windowSamples) ** 2;
  }
  const spectrum = new Float64Array(2 * size);
  fft.realTransform(spectrum, windowed);
  fft.completeSpectrum(spectrum);
  return spectrum;
}

/** Octaves at first, and then even steps: every hertz counts alike in ringing and grain. */
function bandEdgesHz(sampleRate: number): number[] {
  const edges = [0];
  for (let hz = widestBandHz / 8; hz < 0.48 * sampleRate; hz += Math.min(hz, widestBandHz)) {
    edges.push(hz);
  }
  return [...edges, sampleRate / 2];
}

/** The bands in which a decay can be measured, from the lowest up. */
export function bandSlopes(samples: Float32Array, sampleRate: number): BandSlope[] {
  const edges = bandEdgesHz(sampleRate);
  const binAt = (hz: number) => Math.round((hz * size) / sampleRate);
  const frames = Math.floor(samples.length / hopSamples);
  const envelopes = edges.slice(1).map(() => new Float64Array(frames));
  for (let frame = 0; frame < frames; frame++) {
    const spectrum = frameSpectrum(samples, frame);
    envelopes.forEach((powers, band) => {
      const [low, high] = [binAt(edges[band]), binAt(edges[band + 1])];
      for (let at = 2 * low; at < 2 * high; at++) powers[frame] += spectrum[at] ** 2 / (high - low);
    });
  }
  const slopes = envelopes.flatMap((powers, band) => {
    const [lowHz, highHz] = [edges[band], edges[band + 1]];
    const envelope = { frameS: hopSamples / sampleRate, powers };
    const { t60, levelDb, rangeDb } = measureBand((lowHz + highHz) / 2, envelope);
    if (t60 === null || levelDb === null || rangeDb === null) return [];
    const clearS = (t60 * Math.min(deepestDb, rangeDb - noiseMarginDb)) / 60;
    return { lowHz, highHz, levelDb, t60, clearS };
  });
  const strongestDb = Math.max(...slopes.map(({ levelDb }) => levelDb));
  return slopes.filter(({ levelDb }) => levelDb > strongestDb - emptyBandDb);
}

/** The gain in dB that flattens each bin at a time. It stops rising where the noise begins. */
function gainsDb(slopes: readonly BandSlope[], timeS: number, sampleRate: number): Float64Array {
  const centres = slopes.map(({ lowHz, highHz }) => (((lowHz + highHz) / 2) * size) / sampleRate);
  const own = slopes.map(
    ({ levelDb, t60, clearS }) => (60 * Math.min(timeS, clearS)) / t60 - levelDb,
  );
  const gains = new Float64Array(size);
  for (let bin = 0, above = 0; bin <= size / 2; bin++) {
    while (above < centres.length - 1 && centres[above] < bin) above++;
    const below = Math.max(0, above - 1);
    const share = below === above ? 1 : (bin - centres[below]) / (centres[above] - centres[below]);
    const db = own[below] + Math.min(1, share) * (own[above] - own[below]);
    gains[bin] = gains[(size - bin) % size] = db;
  }
  return gains;
}

/**
 * Filters a spectrum with these gains at minimum phase. Absorption has that phase, so this also
 * undoes its smearing of each echo, which would otherwise pass for density.
 */
function applyMinimumPhase(spectrum: Float64Array, decibels: Float64Array): void {
  const transformed = new Float64Array(2 * size);
  fft.realTransform(transformed, decibels);
  const cepstrum = new Float64Array(size);
  for (let n = 0; n <= size / 2; n++) {
    const folded = n === 0 || n === size / 2 ? 1 : 2;
    cepstrum[n] = (folded * transformed[2 * n] * Math.LN10) / 20 / size;
  }
  fft.realTransform(transformed, cepstrum);
  fft.completeSpectrum(transformed);
  for (let at = 0; at < 2 * size; at += 2) {
    const gain = Math.exp(transformed[at]);
    const [re, im] = [gain * Math.cos(transformed[at + 1]), gain * Math.sin(transformed[at + 1])];
    const real = spectrum[at] * re - spectrum[at + 1] * im;
    spectrum[at + 1] = spectrum[at] * im + spectrum[at + 1] * re;
    spectrum[at] = real;
  }
}

/** The first `length` samples of the response, steady and white. */
export function flatten(
  samples: Float32Array,
  sampleRate: number,
  slopes: readonly BandSlope[],
  length: number,
): Float32Array {
  const flat = new Float32Array(length);
  const filtered = new Float64Array(2 * size);
  for (let frame = 0; (frame - 1) * hopSamples < length; frame++) {
    const spectrum = frameSpectrum(samples, frame);
    applyMinimumPhase(spectrum, gainsDb(slopes, (frame * hopSamples) / sampleRate, sampleRate));
    fft.inverseTransform(filtered, spectrum);
    const first = (frame - 1) * hopSamples;
    for (let n = Math.max(0, -first); n < Math.min(size, length - first); n++) {
      flat[first + n] += filtered[2 * n];
    }
  }
  return flat;
}
