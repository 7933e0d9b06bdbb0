/** Table 1 of the paper. */
const publishedDelays: Readonly<Record<number, readonly number[] | undefined>> = {
  4: [1499, 1889, 2381, 2999],
  6: [997, 1153, 1327, 1559, 1801, 2099],
  8: [809, 877, 937, 1049, 1151, 1249, 1373, 1499],
};

/** The order of Table 1's networks, well above the 6,000 that section 3.4 asks for. */
const targetOrder = 8800;
/** Shorter lines ring (section 2.4), so large networks grow in order instead. */
const shortestDelaySamples = 500;

function isPrime(value: number): boolean {
  for (let divisor = 2; divisor * divisor <= value; divisor++) {
    if (value % divisor === 0) return false;
  }
  return value > 1;
}

/** `count` distinct primes, each the first at or above its place on a logarithmic scale. */
export function logSpacedPrimes(count: number, lowest: number, highest: number): number[] {
  const primes: number[] = [];
  for (let index = 0; index < count; index++) {
    const place = Math.ceil(lowest * (highest / lowest) ** (index / (count - 1)));
    let candidate = Math.max(place, (primes.at(-1) ?? 0) + 1);
    while (!isPrime(candidate)) candidate++;
    primes.push(candidate);
  }
  return primes;
}

/** Table 1's delays, or for another size primes that span an octave as those do. */
export function defaultDelays(size: number): readonly number[] {
  // Log-spaced values between x and 2x have a mean of about x / ln 2.
  const shortest = Math.max(shortestDelaySamples, (targetOrder / size) * Math.LN2);
  return publishedDelays[size] ?? logSpacedPrimes(size, shortest, 2 * shortest);
}
