export { sumBandSquares } from './band-powers';
export { forward, inverse } from './fft';

/** The address of so many new bytes, all zero. Views of the memory must be made afterwards. */
export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}
