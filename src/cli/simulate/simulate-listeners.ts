import { setTimeout as sleep } from 'node:timers/promises';
import { createRandom, type Random } from '../../../stimuli-gen/random.ts';
import { stepUrl, type StepView, type Submission, type View } from '../../lib/contract/protocol.ts';
import { pageTypeOf } from '../../lib/pages/index.ts';
import { Connection } from './connection.ts';
import { likeness, type Timbre } from './timbre.ts';

/** A page that the server has acknowledged. */
export interface AcknowledgedPage {
  readonly token: string;
  readonly view: StepView;
  readonly submission: Submission;
  /** From sending it to the acknowledgement, retries included. */
  readonly elapsedMs: number;
}

export interface Simulation {
  readonly listeners: number;
  /** The mean time spent on a page. */
  readonly pauseS: number;
  readonly seed: number;
  readonly onSaved: (page: AcknowledgedPage) => void;
}

/** Likeness to the reference, plus noise that shrinks at the scale's ends, as people's does. */
function opinionsOf(view: StepView, sounds: readonly Timbre[], random: Random): number[] {
  const [reference, ...stimuli] = sounds;
  const truths = view.hasReference
    ? stimuli.map((stimulus) => likeness(reference, stimulus))
    : sounds.map(() => 0.5);
  return truths.map((truth) => {
    const noise = (0.02 + 0.4 * truth * (1 - truth)) * random.normal();
    return Math.min(1, Math.max(0, truth + noise));
  });
}

async function takeTest(connection: Connection, random: Random, { pauseS, onSaved }: Simulation) {
  const newcomer = { method: 'POST', body: { simulated: true } } as const;
  const { token } = await connection.ask<{ token: string }>('/api/sessions', newcomer);
  let view = await connection.ask<View>(stepUrl(token, 'current'));
  while (view.kind === 'step') {
    const shownAt = performance.now();
    const sounds: Timbre[] = [];
    for (const url of view.audioUrls) sounds.push(await connection.hear(url));
    await sleep(2000 * pauseS * random.uniform());
    const submission: Submission = {
      replaces: view.version,
      answer: pageTypeOf(view).simulate(view.settings, opinionsOf(view, sounds, random)),
      comment: '',
      activity: {
        timeMs: Math.round(performance.now() - shownAt),
        plays: sounds.map(() => 1),
        listenedMs: sounds.map(() => 0),
        volume: 1,
        audioRate: null,
        deviceRate: null,
        failedDownloads: 0,
      },
    };
    const sentAt = performance.now();
    const saving = { method: 'PUT', body: submission } as const;
    const next: View = await connection.ask<View>(stepUrl(token, view.position), saving);
    onSaved({ token, view, submission, elapsedMs: performance.now() - sentAt });
    view = next;
  }
}

/** Takes a running test with many listeners at once, through the interface that browsers use. */
export async function simulateListeners(link: string, simulation: Simulation): Promise<void> {
  const connection = new Connection(link);
  await Promise.all(
    Array.from({ length: simulation.listeners }, (_, listener) =>
      takeTest(connection, createRandom(simulation.seed, 'listener', listener), simulation),
    ),
  );
}
