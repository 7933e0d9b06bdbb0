// Turns a decaying response into a steady, white one, by undoing each band's decay and level.
import { fftOfSize, multiplySpectrum } from '../audio/fft.ts';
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

const hann = new Float64Array(windowSamples).map(
  (_, n) => Math.sin((Math.PI * n) / windowSamples) ** 2,
);
const windowed = new Float64Array(windowSamples);

/** The spectrum under the window that is centred on sample `frame · hopSamples`, until the next transform. */
function frameSpectrum(samples: Float32Array, frame: number): Float64Array {
  const first = (frame - 1) * hopSamples;
  const end = Math.min(windowSamples, samples.length - first);
  windowed.fill(0);
  for (let n = Math.max(0, -first); n < end; n++) windowed[n] = samples[first + n] * hann[n];
  return fftOfSize(size).forward(windowed);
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
      let sum = 0;
      for (let at = 2 * low; at < 2 * high; at++) sum += spectrum[at] ** 2;
      powers[frame] = sum / Math.max(1, high - low);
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

/** A gain in dB for every bin, the mirrored ones too, on straight lines between the bands' own. */
function binGainsDb(slopes: readonly BandSlope[], own: readonly number[], sampleRate: number) {
  const centres = slopes.map(({ lowHz, highHz }) => (((lowHz + highHz) / 2) * size) / sampleRate);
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
 * The spectrum that has these gains at minimum phase. Absorption has that phase, so this filter
 * also undoes its smearing of each echo, which would otherwise pass for density.
 */
function minimumPhase(decibels: Float64Array): Float64Array {
  const fft = fftOfSize(size);
  const transformed = fft.forward(decibels);
  const cepstrum = new Float64Array(size / 2 + 1);
  for (let n = 0; n <= size / 2; n++) {
    const folded = n === 0 || n === size / 2 ? 1 : 2;
    cepstrum[n] = (folded * transformed[2 * n] * Math.LN10) / 20 / size;
  }
  const filter = fft.forward(cepstrum).slice();
  for (let at = 0; at < filter.length; at += 2) {
    const gain = Math.exp(filter[at]);
    filter[at] = gain * Math.cos(filter[at + 1]);
    filter[at + 1] = gain * Math.sin(filter[at + 1]);
  }
  return filter;
}

/**
 * The filter that flattens each frame in turn. A band's gain rises by equal steps in dB until the
 * noise begins, so most filters are the one before times a step that is already known.
 */
function* flatteningFilters(
  slopes: readonly BandSlope[],
  sampleRate: number,
): Generator<Float64Array, never> {
  const filterOf = (db: readonly number[]) => minimumPhase(binGainsDb(slopes, db, sampleRate));
  const hopS = hopSamples / sampleRate;
  const filter = filterOf(slopes.map(({ levelDb }) => -levelDb));
  let step: { risesDb: number[]; filter: Float64Array } | undefined;
  for (let frame = 0; ; frame++) {
    yield filter;
    const risesDb = slopes.map(
      ({ t60, clearS }) => (60 * Math.min(hopS, Math.max(0, clearS - frame * hopS))) / t60,
    );
    if (!step?.risesDb.every((db, band) => db === risesDb[band])) {
      step = { risesDb, filter: filterOf(risesDb) };
    }
    multiplySpectrum(filter, step.filter);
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
  const filters = flatteningFilters(slopes, sampleRate);
  for (let frame = 0; (frame - 1) * hopSamples < length; frame++) {
    const filter = filters.next().value;
    const filtered = fftOfSize(size).inverse(
      multiplySpectrum(frameSpectrum(samples, frame), filter),
    );
    const first = (frame - 1) * hopSamples;
    const end = Math.min(size, length - first);
    for (let n = Math.max(0, -first); n < end; n++) flat[first + n] += filtered[n];
  }
  return flat;
}
