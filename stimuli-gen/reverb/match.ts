import { bandName } from '../audio/octave-bands.ts';

export interface BandMatch {
  readonly hz: number;
  readonly targetT60: number;
  /** What the attenuation filters give at the band's centre. */
  readonly designedT60: number;
  /** What the whole band of the rendered response measures; null if it shows no decay. */
  readonly measuredT60: number | null;
  readonly targetLevelDb: number;
  readonly measuredLevelDb: number | null;
}

/** Lower bands hold too few modes for a measurement to be held against the design. */
export const lowestCheckedHz = 250;
const designTolerance = 0.03;
export const measuredTolerance = 0.1;
const levelToleranceDb = 1.5;

function t60Miss({ hz, targetT60, designedT60, measuredT60 }: BandMatch): string[] {
  const [t60, tolerance] =
    hz >= lowestCheckedHz && measuredT60 !== null
      ? [measuredT60, measuredTolerance]
      : [designedT60, designTolerance];
  if (Math.abs(t60 / targetT60 - 1) <= tolerance) return [];
  return [`${t60.toFixed(2)} s for ${targetT60.toFixed(2)} s at ${bandName(hz)}`];
}

function levelMiss({ hz, targetLevelDb, measuredLevelDb }: BandMatch): string[] {
  const errorDb = (measuredLevelDb ?? targetLevelDb) - targetLevelDb;
  if (hz < lowestCheckedHz || Math.abs(errorDb) <= levelToleranceDb) return [];
  return [
    `${Math.abs(errorDb).toFixed(1)} dB too ${errorDb > 0 ? 'high' : 'low'} at ${bandName(hz)}`,
  ];
}

function approached(subject: string, misses: readonly string[], cure: string): string[] {
  if (misses.length === 0) return [];
  return [`the target ${subject} cannot be met and is approached: ${misses.join(', ')}. ${cure}`];
}

export function bandT60Warnings(match: readonly BandMatch[]): string[] {
  const cure = 'Smaller steps between bands help, and shorter delays for a short T60.';
  return approached('T60', match.flatMap(t60Miss), cure);
}

/** Says where the target was only approached. */
export function matchWarnings(match: readonly BandMatch[]): string[] {
  const cure = 'Smaller steps between bands help.';
  return [...bandT60Warnings(match), ...approached('level', match.flatMap(levelMiss), cure)];
}
