import { SingleBar } from 'cli-progress';

/** Tells the user something on stderr, leaving stdout to results. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function warn(message: string): void {
  say(`Warning: ${message}`);
}

const warned = new Set<string>();

/** For a fault in a file that may be read several times. */
export function warnOnce(message: string): void {
  if (!warned.has(message)) warn(message);
  warned.add(message);
}

export interface Progress {
  update(done: number): void;
  stop(): void;
}

/** A bar on a terminal, and a line every few seconds in a log. */
export function startProgress(label: string, total: number): Progress {
  const bar = new SingleBar({
    format: `${label} {bar} {value}/{total}, {duration_formatted}`,
    barCompleteChar: '#',
    barIncompleteChar: '.',
    barsize: 30,
    noTTYOutput: true,
    notTTYSchedule: 5000,
    linewrap: true,
  });
  bar.start(total, 0);
  return { update: (done) => bar.update(done), stop: () => bar.stop() };
}
