/** The sound so many samples later, or earlier if negative, cut or filled up to `length`. */
export function shifted(samples: Float32Array, by: number, length = samples.length): Float32Array {
  const moved = new Float32Array(length);
  if (by < length) moved.set(samples.subarray(Math.max(0, -by), length - by), Math.max(0, by));
  return moved;
}
