// Without a listener, Ctrl-C ends the process at once, whatever it is computing. With one, it has to
// wait until the running code gives way. So there is a listener only while files are written.
import { constants } from 'node:os';

const signals = ['SIGINT', 'SIGTERM'] as const;
/** After a turn of the event loop as short as this, no signal is still waiting for its listener. */
const quietTurnMs = 2;

let holds = 0;

function exit(signal: (typeof signals)[number]): void {
  process.exit(128 + constants.signals[signal]);
}

/** A signal that waits is lost with its listener, so the event loop must first have looked for it. */
function releaseWhenQuiet(turnStart = -Infinity): void {
  const now = performance.now();
  if (now - turnStart > quietTurnMs) setImmediate(releaseWhenQuiet, now);
  else if (--holds === 0) for (const signal of signals) process.off(signal, exit);
}

/**
 * Until the function that it returns is called, Ctrl-C and `kill` let the running code finish, and
 * then end the process through `process.exit`.
 */
export function holdSignals(): () => void {
  if (holds++ === 0) for (const signal of signals) process.on(signal, exit);
  // The first immediate may come before the loop next looks for signals, so it only starts the clock.
  return () => setImmediate(releaseWhenQuiet);
}
