import type { Network } from '../../network/network.ts';
import { createLoop, type Complex, type Loop } from './loop.ts';
import { createPoleFinder, type Pole } from './poles.ts';

/** One term of equation 4, with the pole γ·exp(i·angle). A repeated pole has one residue in all. */
export interface Mode extends Pole {
  readonly residue: Complex;
}

/** How far from a pole its residue is read, as a share of the way to the next pole. */
const approach = 1e-4;

/** ρ is the limit of (1 − λ/z)·H(z) as z nears λ; two radii cancel the other poles' share. */
function residueAt(loop: Loop, angle: number, clearance: number): Complex {
  const distance = approach * clearance;
  loop.moveTo(angle, distance);
  const near = loop.response();
  loop.moveTo(angle, 2 * distance);
  const far = loop.response();
  return { re: 2 * distance * (near.re - far.re), im: 2 * distance * (near.im - far.im) };
}

export function withResidues(loop: Loop, poles: readonly Pole[]): Mode[] {
  const spacing = (2 * Math.PI) / loop.order;
  return poles.map(({ angle, multiplicity }, index) => {
    const below = index > 0 ? poles[index - 1].angle : -angle;
    const above = poles.at(index + 1)?.angle ?? 2 * Math.PI - angle;
    // A real pole is its own mirror image, which leaves no gap.
    const clearance = Math.min(spacing, angle - below || Infinity, above - angle || Infinity);
    return { angle, multiplicity, residue: residueAt(loop, angle, clearance) };
  });
}

/**
 * The modal decomposition of equation 4 at the gain per sample γ: the modes from 0 to π in rising
 * order. Those strictly between also stand for their complex conjugates.
 */
export function findModes(network: Network, gamma: number): Mode[] {
  const loop = createLoop(network, gamma);
  const finder = createPoleFinder(loop);
  const poles = [...finder.realPoles, ...finder.between(0, Math.PI)];
  return withResidues(
    loop,
    poles.sort((a, b) => a.angle - b.angle),
  );
}
