const shortestSliceMs = 2;

/**
 * Returns a queue for work that must not hold up saves. Node answers all the requests that are
 * waiting before it looks for new ones, so a save would come after the whole panel's downloads.
 * The queue instead works for a short slice of time, and then lets new requests in.
 */
export function backgroundQueue(now: () => number = () => performance.now()) {
  const waiting: (() => void)[] = [];
  let pausedAt = 0;

  function pause(): void {
    pausedAt = now();
    setImmediate(work);
  }

  function work(): void {
    // On a slow disk, saves could fill all the time, so the queue is sure of a share of it.
    const endsAt = now() + Math.max(shortestSliceMs, (now() - pausedAt) / 4);
    do waiting.shift()?.();
    while (waiting.length > 0 && now() < endsAt);
    if (waiting.length > 0) pause();
  }

  /** The task must not throw. */
  return (task: () => void): void => {
    if (waiting.push(task) === 1) pause();
  };
}
