/**
 * An array for intermediate values, which each call hands out again with what it held before.
 * A new array of a second of sound costs more in page faults than most calculations on it.
 */
export function createScratch(): (length: number) => Float64Array {
  let array = new Float64Array(0);
  return (length) => {
    if (array.length < length) array = new Float64Array(length);
    return array.subarray(0, length);
  };
}
