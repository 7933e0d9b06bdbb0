import { Matrix, QrDecomposition } from 'ml-matrix';
import { designAttenuation } from '../reverb/attenuation.ts';
import { isBandDecay, type Decay } from '../reverb/decay.ts';
import { flatEqualizer } from '../audio/equalizer.ts';
import { withBandEnergies } from '../reverb/tone.ts';
import type { Network } from '../network/network.ts';
import { reverberate } from '../network/kernel/reverberate.ts';
import type { Random } from '../random.ts';
import { logSpacedPrimes } from '../train/delays.ts';

const referenceLines = 64;
/** Each instance draws its own third of these. */
const candidateDelays = logSpacedPrimes(3 * referenceLines, 500, 3498);

/** Drawn evenly from all orthogonal matrices: QR of a Gaussian one, with R's diagonal positive. */
function randomOrthogonal(size: number, random: Random): number[][] {
  const gaussian = Matrix.rand(size, size, { random: () => random.normal() });
  const { orthogonalMatrix, upperTriangularMatrix } = new QrDecomposition(gaussian);
  return orthogonalMatrix.mulRowVector(upperTriangularMatrix.diag().map(Math.sign)).to2DArray();
}

function largeNetwork(sampleRate: number, random: Random): Network {
  const delays = random.shuffle(candidateDelays).slice(0, referenceLines);
  const gains = () => delays.map(() => random.normal() / Math.sqrt(referenceLines));
  const feedback = {
    type: 'orthogonal',
    matrix: randomOrthogonal(referenceLines, random),
  } as const;
  return { sampleRate, delays, inputGains: gains(), outputGains: gains(), feedback };
}

/**
 * A colorless response with this decay (section 6.1): white Gaussian noise under its envelope, or
 * a network of 64 lines if it depends on frequency. Each random stream gives another instance.
 */
export function referenceResponse(
  decay: Decay,
  samples: number,
  sampleRate: number,
  random: Random,
) {
  if (isBandDecay(decay)) {
    const network = largeNetwork(sampleRate, random);
    const filtered = {
      network,
      attenuation: designAttenuation(network, decay),
      tone: flatEqualizer(0),
    };
    return withBandEnergies(reverberate(filtered, samples), decay, sampleRate);
  }
  const t60Samples = decay.t60 * sampleRate;
  return new Float32Array(samples).map((_, n) => random.normal() * 1000 ** (-n / t60Samples));
}
