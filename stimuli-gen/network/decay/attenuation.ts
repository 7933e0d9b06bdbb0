import { bandCentresHz } from '../../audio/octave-bands.ts';
import { betweenBands, frequencySweep } from './band-curve.ts';
import { flatEqualizer, gridOf, responseDb, type Equalizer } from './equalizer.ts';
import { fitEqualizer, type FitPoint } from './fit-equalizer.ts';

const centreWeight = 30;
const ceilingWeight = 100;
/** Between the bands, the fit resists a T60 that is longer than its target by this factor. */
const resistedOvershoot = 1.3;
/** No frequency rings longer than the longest target by more than this factor. */
const maxOvershoot = 1.5;

/** Equations 6 and 20. */
export function lossDb(delaySamples: number, t60: number, sampleRate: number): number {
  return (-60 * delaySamples) / (sampleRate * t60);
}

/** The target T60 at any frequency. */
export function t60At(bandT60s: readonly number[], hz: number): number {
  return Math.exp(betweenBands(bandT60s.map(Math.log), hz));
}

/** Lowers the broadband gain until the whole response, not just the fitted points, loses enough. */
function keepBelow(equalizer: Equalizer, ceilingDb: number, sampleRate: number): Equalizer {
  const grid = gridOf(frequencySweep(sampleRate, 96), sampleRate);
  const excessDb = Math.max(0, Math.max(...responseDb(equalizer, grid)) - ceilingDb);
  return { ...equalizer, gainDb: equalizer.gainDb - excessDb };
}

/** The filter that gives a delay its share of the decay. Its gain is below 0 dB everywhere. */
export function designAttenuation(
  delaySamples: number,
  bandT60s: readonly number[],
  sampleRate: number,
): Equalizer {
  if (delaySamples === 0) return flatEqualizer(0);
  // Dividing each error by its target makes it a relative error in T60.
  const point = (hz: number, weight: number, t60 = t60At(bandT60s, hz)): FitPoint => {
    const targetDb = lossDb(delaySamples, t60, sampleRate);
    return { hz, targetDb, weight: weight / -targetDb };
  };
  const sweep = frequencySweep(sampleRate, 6);
  const points = [
    ...bandCentresHz.map((hz) => point(hz, centreWeight)),
    ...sweep.map((hz) => point(hz, 1)),
    ...sweep.map((hz) => ({
      ...point(hz, ceilingWeight, resistedOvershoot * t60At(bandT60s, hz)),
      isCeiling: true,
    })),
  ];
  const ceilingDb = lossDb(delaySamples, maxOvershoot * Math.max(...bandT60s), sampleRate);
  return keepBelow(fitEqualizer(points, sampleRate), ceilingDb, sampleRate);
}
