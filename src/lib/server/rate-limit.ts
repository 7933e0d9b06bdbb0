const windowMs = 60_000;

/** Returns a gate that lets each address through `perMinute` times. Addresses stay in memory. */
export function rateLimit(perMinute: number, now: () => number = Date.now) {
  let windowStart = now();
  const counts = new Map<string, number>();
  return (address: string): boolean => {
    if (now() - windowStart >= windowMs) {
      windowStart = now();
      counts.clear();
    }
    const count = (counts.get(address) ?? 0) + 1;
    counts.set(address, count);
    return count <= perMinute;
  };
}
