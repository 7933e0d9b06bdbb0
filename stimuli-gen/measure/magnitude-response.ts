import type { Allpass, Network } from '../network/network.ts';
import { createLoop } from './modes/loop.ts';

/** Every measure but the echo density is taken at the paper's γ, a T60 of 1.44 s at 48 kHz. */
export const measuringGamma = 0.9999;

/** The attenuation of its delay leaves an allpass section not quite flat. */
function allpassMagnitude({ delay, gain }: Allpass, angle: number): number {
  const loss = measuringGamma ** delay;
  const cross = 2 * gain * loss * Math.cos(angle * delay);
  return Math.sqrt((loss ** 2 - cross + gain ** 2) / (1 - cross + (gain * loss) ** 2));
}

/** |H| at each of the angles, in radians per sample. */
export function magnitudeResponse(network: Network, angles: Float64Array): Float64Array {
  const loop = createLoop(network, measuringGamma);
  const damping = -Math.log(measuringGamma);
  return angles.map((angle) => {
    loop.moveTo(angle, damping);
    const { re, im } = loop.response();
    return (network.diffuser ?? []).reduce(
      (magnitude, section) => magnitude * allpassMagnitude(section, angle),
      Math.sqrt(re * re + im * im),
    );
  });
}
