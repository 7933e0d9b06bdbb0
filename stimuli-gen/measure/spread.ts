import type { Network } from '../network/network.ts';
import { measuringGamma } from './magnitude-response.ts';
import { secondsPerMode } from './modes/effort.ts';
import { createLoop } from './modes/loop.ts';
import { findModes, withResidues, type Mode } from './modes/modes.ts';
import { createPoleFinder } from './modes/poles.ts';

/** How strongly the modes strictly between 0 and π sound. */
export interface ModalExcitation {
  /** The exact number of modes. A repeated pole counts as often as it is repeated. */
  readonly modes: number;
  /** How many modes were found: all, unless the network is so large that a sample must do. */
  readonly modesExamined: number;
  /** Those examined that have no residue, and all but one of each repeated pole. */
  readonly silentModes: number;
  /** 20·log₁₀|ρ| of each examined mode that is not silent. */
  readonly levelsDb: readonly number[];
  /** Their population standard deviation, as in Table 3, or null if there are none. */
  readonly spreadDb: number | null;
}

/** Enough for all modes of 64 lines with a scalar matrix; past it, a sample takes a quarter. */
const maxSeconds = 100;
const maxModes = 400_000;
const sampledBands = 64;
/** A residue 120 dB below the usual is rounding error. */
const silence = 1e-6;

/** Poles far apart on the circle are alike in their statistics, so narrow bands stand for all. */
function examineModes(network: Network, affordable: number) {
  const loop = createLoop(network, measuringGamma);
  const finder = createPoleFinder(loop);
  const { order } = loop;
  const modes = finder.complexPoles;
  if (modes <= affordable) {
    const all = findModes(network, measuringGamma);
    return { order, modes, examined: all.filter(({ angle }) => angle > 0 && angle < Math.PI) };
  }
  const bandWidth = (Math.PI / sampledBands) * (affordable / 4 / modes);
  const examined: Mode[] = Array.from({ length: sampledBands }, (_, band) => {
    // At simple fractions of π, round delays would all be in phase.
    const offset = 0.75 * (((band + 1) * Math.SQRT2) % 1);
    const lowAngle = (Math.PI * (band + offset)) / sampledBands;
    return withResidues(loop, finder.between(lowAngle, lowAngle + bandWidth));
  }).flat();
  return { order, modes, examined };
}

function standardDeviation(values: readonly number[]): number {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
}

/** `affordable` is the most modes that are found in full. */
export function modalExcitation(
  network: Network,
  affordable = Math.min(maxModes, maxSeconds / secondsPerMode(network)),
): ModalExcitation {
  const { delays, inputGains, outputGains } = network;
  const { order, modes, examined } = examineModes(network, affordable);
  const taps = outputGains.map((gain, line) => gain * measuringGamma ** -delays[line]);
  const usualResidue = (Math.hypot(...inputGains) * Math.hypot(...taps)) / order;
  const levelsDb = examined
    .map(({ residue }) => Math.hypot(residue.re, residue.im))
    .filter((magnitude) => magnitude > silence * usualResidue)
    .map((magnitude) => 20 * Math.log10(magnitude));
  const modesExamined = examined.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
  return {
    modes,
    modesExamined,
    silentModes: modesExamined - levelsDb.length,
    levelsDb,
    spreadDb: levelsDb.length > 0 ? standardDeviation(levelsDb) : null,
  };
}

export function spreadDb(network: Network): number | null {
  return modalExcitation(network).spreadDb;
}
