import { shortestLoopS } from '../../player/excerpt.ts';
import type { Player } from '../../player/player.ts';

export type LoopEdge = 'loopStart' | 'loopEnd';

/** Moves one end of the loop, but never the other one along with it. */
export function moveLoopEdge(player: Player, edge: LoopEdge, seconds: number): void {
  const { loopStartS, loopEndS } = player.state;
  if (edge === 'loopStart')
    player.setLoopRegion(Math.min(seconds, loopEndS - shortestLoopS), loopEndS);
  else player.setLoopRegion(loopStartS, Math.max(seconds, loopStartS + shortestLoopS));
}
