// Ringing and lumpiness are alike in all bands, so each step looks at one narrow band of the
// spectrum. Its inverse transform is the response in that band, as a complex signal at a low rate.
import FFT from 'fft.js';
import { decayingExcerptS, loudnessWeights } from '../../../measure/coloration/coloration.ts';
import { ratedT60, ratingScales } from '../../../measure/coloration/coloration.ts';
import { movingAverage, smoothingS } from '../../../measure/coloration/lumpiness.ts';
import { chanceCorrelation, ringingMemoryS } from '../../../measure/coloration/ringing.ts';
import type { Allpass } from '../../../network/network.ts';
import type { Model } from '../../model.ts';
import { createOutputSpectrum } from '../output-spectrum.ts';

/** The grid is so fine that the response wraps round only after its weight has fallen to 6%. */
const periodS = 2.73;
const bandBins = 4096;
const bandRate = bandBins / periodS;

const fft = new FFT(bandBins);
const weights = loudnessWeights(Math.round(decayingExcerptS * bandRate), ratedT60, bandRate);
const lagWeights = new Float64Array(bandBins).map((_, lag) =>
  lag === 0 ? 0 : Math.exp(-Math.min(lag, bandBins - lag) / (ringingMemoryS * bandRate)),
);
const chanceRinging = chanceCorrelation(weights).reduce(
  (sum, chance, lag) => sum + 2 * chance * lagWeights[lag],
  0,
);
/** Odd, so that the smoothing is symmetric and serves for its own gradient. */
const smoothingWidth = 2 * Math.floor((smoothingS * bandRate) / 2) + 1;
const smooth = (values: Float64Array) =>
  movingAverage(movingAverage(values, smoothingWidth), smoothingWidth);

// Complex values are stored as pairs.
const [work, transformed] = [0, 0].map(() => new Float64Array(2 * bandBins));

/** The ringing of a band. It adds the gradient of (ringing / 4)² to `slopes`. */
function addRinging(band: Float64Array, slopes: Float64Array): number {
  for (let at = 0; at < band.length; at += 2) {
    work[at] = band[at] ** 2 + band[at + 1] ** 2;
    work[at + 1] = 0;
  }
  fft.transform(transformed, work);
  const energy = transformed[0];
  let sum = 0;
  for (let at = 0; at < band.length; at++) {
    sum += lagWeights[at >> 1] * (transformed[at] / energy) ** 2;
    transformed[at] *= (lagWeights[at >> 1] * bandBins) / energy;
  }
  fft.inverseTransform(work, transformed);
  const ringing = Math.max(0, sum - chanceRinging);
  const factor = (8 * ringing) / ratingScales.ringing ** 2 / energy;
  for (let at = 0; at < band.length; at++) slopes[at] += factor * (work[at & ~1] - sum) * band[at];
  return ringing;
}

/** The squared lumpiness of a band from `onset` on. It adds `weight` times its gradient to `slopes`. */
function addLumpiness(band: Float64Array, onset: number, weight: number, slopes: Float64Array) {
  fft.inverseTransform(transformed, band);
  const signal = transformed.subarray(2 * onset);
  const powers = smooth(
    weights.map((w, n) => (signal[2 * n] ** 2 + signal[2 * n + 1] ** 2) / w ** 2),
  );
  let [total, amplitude, power] = [0, 0, 0];
  for (let n = 0; n < weights.length; n++) {
    total += weights[n];
    amplitude += weights[n] * Math.sqrt(powers[n]);
    power += weights[n] * powers[n];
  }
  const steadiness = amplitude ** 2 / (total * power);
  const byPower = smooth(
    weights.map((w, n) => steadiness * w * (1 / power - 1 / (amplitude * Math.sqrt(powers[n])))),
  );
  work.fill(0);
  for (let at = 0; at < 2 * weights.length; at++) {
    work[2 * onset + at] = (2 * byPower[at >> 1] * signal[at]) / weights[at >> 1] ** 2;
  }
  fft.transform(transformed, work);
  for (let at = 0; at < band.length; at++) slopes[at] += (weight * transformed[at]) / bandBins;
  return 1 - steadiness;
}

/** The diffuser's response at every bin. */
function diffuserSpectrum(diffuser: readonly Allpass[], gamma: number, bins: number): Float64Array {
  const spectrum = new Float64Array(2 * bins);
  for (let bin = 0; bin < bins; bin++) {
    let [re, im] = [1, 0];
    for (const { delay, gain } of diffuser) {
      const angle = (Math.PI * bin * delay) / bins;
      const [delayRe, delayIm] = [
        Math.cos(angle) * gamma ** delay,
        -Math.sin(angle) * gamma ** delay,
      ];
      const [belowRe, belowIm] = [1 - gain * delayRe, -gain * delayIm];
      const below = belowRe ** 2 + belowIm ** 2;
      const ownRe = ((delayRe - gain) * belowRe + delayIm * belowIm) / below;
      const ownIm = (delayIm * belowRe - (delayRe - gain) * belowIm) / below;
      [re, im] = [re * ownRe - im * ownIm, re * ownIm + im * ownRe];
    }
    spectrum.set([re, im], 2 * bin);
  }
  return spectrum;
}

/**
 * (ringing / 4)² plus `lumpinessWeight` times the squared lumpiness, of a model behind a diffuser.
 * The band starts at a `place` from 0 to 1. `gradient` is filled with that of the coefficients.
 */
export function createBandLoss(
  { delays, loop, coefficients }: Model,
  diffuser: readonly Allpass[],
  sampleRate: number,
  lumpinessWeight: number,
): (place: number, gradient: Float64Array) => number {
  const bins = Math.round((periodS * sampleRate) / 2);
  // At this gain per sample, the response decays as its weights do.
  const [, gamma] = loudnessWeights(2, ratedT60, sampleRate);
  const output = createOutputSpectrum({ delays, loop, gamma, bins }, bandBins);
  const diffusing = diffuserSpectrum(diffuser, gamma, bins);
  const onset = Math.min(
    bandBins - weights.length,
    Math.round((Math.min(...delays) * bandRate) / sampleRate),
  );
  const [band, slopes] = [0, 0].map(() => new Float64Array(2 * bandBins));
  const { re, im } = output;

  return (place, gradient) => {
    const first = Math.floor(place * (bins - bandBins));
    const batch = new Int32Array(bandBins).map((_, k) => first + k);
    const own = diffusing.subarray(2 * first);
    output.forward(coefficients, batch);
    for (let k = 0; k < bandBins; k++) {
      band[2 * k] = re[k] * own[2 * k] - im[k] * own[2 * k + 1];
      band[2 * k + 1] = re[k] * own[2 * k + 1] + im[k] * own[2 * k];
    }
    const ringing = addRinging(band, slopes.fill(0));
    const squaredLumpiness = addLumpiness(band, onset, lumpinessWeight, slopes);
    for (let k = 0; k < bandBins; k++) {
      re[k] = slopes[2 * k] * own[2 * k] + slopes[2 * k + 1] * own[2 * k + 1];
      im[k] = slopes[2 * k + 1] * own[2 * k] - slopes[2 * k] * own[2 * k + 1];
    }
    output.backward(coefficients, batch, gradient);
    return (ringing / ratingScales.ringing) ** 2 + lumpinessWeight * squaredLumpiness;
  };
}
