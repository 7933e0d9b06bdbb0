import { bandResponse, whiteLevelDb } from '../audio/octave-bands.ts';
import { betweenBands, centresOf, fitFrequencies, isHighBand } from './band-curve.ts';
import type { BandDecay } from './decay.ts';
import { gridOf, responseDb } from '../audio/equalizer.ts';
import { fitEqualizer } from './fit-equalizer.ts';

/** The decay rate, 1/T60, that every attenuation filter of a network aims for. */
interface LossShape {
  /** The band centres, then a sweep over all frequencies. */
  readonly frequenciesHz: readonly number[];
  readonly rates: readonly number[];
}

/** How far a band centre may give way to the rest of its band. */
const centreSlack = 0.025;
const measuredSlack = 0.04;
/** With octave sections alone, a band that measures further off is not worth bending the curve for. */
const hopelessMiss = 0.2;
/** How far the rate may sink below the line between two bands, and above the highest band. */
const dipBetween = 0.2;
const dipAbove = 0.02;
/** The loss for a rate of 1/s, so small that the sections' responses simply add up. */
const unitLossDb = -0.01;

export function beyond(value: number, limit: number): number {
  return Math.max(0, value - limit);
}

/** The rate that a band's energy decay curve shows 20 dB down, in the middle of T30. */
function measuredRate(weights: readonly number[], rates: readonly number[], t60: number): number {
  let power = 0;
  let energy = 0;
  for (let point = 0; point < rates.length; point++) {
    if (weights[point] === 0) continue;
    const rate = Math.max(rates[point], 0.01 / t60);
    const left = weights[point] * Math.exp(-Math.log(100) * t60 * rate);
    power += left;
    energy += left / rate;
  }
  return energy > 0 ? power / energy : 1 / t60;
}

/**
 * Finds a curve that the equaliser can follow and that also measures right. A band's T60 is set
 * by its slowest part, so where T60 falls steeply, a straight line through the centres measures
 * 20% too long. All errors are relative, as errors in T60 are heard.
 */
export function designLossShape({ t60: t60s, levelsDb }: BandDecay, sampleRate: number): LossShape {
  const [bands, centresHz] = [t60s.length, centresOf(t60s)];
  const hasHighBands = isHighBand(bands - 1);
  const frequenciesHz = fitFrequencies(t60s, sampleRate, 8);
  const sweep = frequenciesHz.slice(bands);
  const widthHz = (point: number) => (sweep[point + 1] ?? sweep[point]) - (sweep[point - 1] ?? 0);
  const logT60s = t60s.map(Math.log);
  const targets = frequenciesHz.map((hz) => Math.exp(-betweenBands(logT60s, hz)));
  // A room's level falls steeply above 8 kHz, which favours the slow, lower part of each band.
  const densitiesDb = centresHz.map((hz, band) =>
    levelsDb && hasHighBands ? levelsDb[band] - whiteLevelDb(hz) : 0,
  );
  const densityAt = (hz: number) => 10 ** (betweenBands(densitiesDb, hz) / 10);
  const bandWeights = centresHz.map((centreHz) =>
    sweep
      .map((hz) => bandResponse(centreHz, hz, sampleRate))
      .map((power, point) => (power > 1e-5 ? power * widthHz(point) * densityAt(sweep[point]) : 0)),
  );

  const residualsOf = (response: readonly number[]) => {
    const rates = response.map((db) => db / unitLossDb);
    const errors = rates.map((rate, point) => rate / targets[point] - 1);
    const [atCentres, elsewhere] = [errors.slice(0, bands), errors.slice(bands)];
    const measured = bandWeights.map((weights, band) =>
      Math.log(measuredRate(weights, rates.slice(bands), t60s[band]) * t60s[band]),
    );
    const allowedDip = (hz: number) => (hz > centresHz[bands - 1] ? dipAbove : dipBetween);
    return [
      ...atCentres.map((error) => 3 * error),
      ...atCentres.map((error) => 400 * beyond(Math.abs(error), centreSlack)),
      ...measured.map((error) => 5 * error),
      ...measured.map(
        (error) =>
          80 * Math.min(hasHighBands ? 1 : hopelessMiss, beyond(Math.abs(error), measuredSlack)),
      ),
      ...elsewhere.map((error) => 0.7 * error),
      ...elsewhere.map((error, point) => 60 * beyond(-error, allowedDip(sweep[point]))),
    ];
  };
  const grid = gridOf(frequenciesHz, sampleRate);
  const fitted = fitEqualizer(bands, grid, residualsOf, unitLossDb / Math.max(...t60s));
  const slowest = 0.8 / Math.max(...t60s);
  const rates = responseDb(fitted, grid).map((db) => Math.max(slowest, db / unitLossDb));
  return { frequenciesHz, rates };
}
