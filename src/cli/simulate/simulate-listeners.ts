import { setTimeout as sleep } from 'node:timers/promises';
import { greatest } from 'd3';
import { createRandom, type Random } from '../../../stimuli-gen/random.ts';
import { stepUrl, type StepView, type Submission, type View } from '../../lib/contract/protocol.ts';
import { pageTypeOf } from '../../lib/pages/index.ts';
import { Connection } from './connection.ts';
import { colorless, likeness, type Timbre } from './timbre.ts';

/** A page that the server has acknowledged. */
export interface AcknowledgedPage {
  readonly token: string;
  readonly view: StepView;
  readonly submission: Submission;
  /** From sending it to the acknowledgement, retries included. */
  readonly elapsedMs: number;
}

interface Panel {
  readonly listeners: number;
  /** How many of them answer at random. */
  readonly careless?: number;
  readonly seed: number;
}

interface Pace {
  /** The mean time spent on a page. */
  readonly pauseS: number;
  readonly onSaved: (page: AcknowledgedPage) => void;
  /** Whether the listener leaves on reaching this step. */
  readonly leavesAt?: (view: StepView) => boolean;
}

/** What sounds are held against: the reference, else the least coloured of them, else white noise. */
function idealOf({ hasReference }: StepView, sounds: readonly Timbre[]): Timbre {
  if (hasReference) return sounds[0];
  return (sounds.length > 1 && greatest(sounds, (one) => likeness(colorless, one))) || colorless;
}

/** Likeness to the ideal, plus noise that shrinks at the scale's ends, as people's does. */
function opinionsOf(view: StepView, sounds: readonly Timbre[], random: Random, aspect?: number) {
  const ideal = idealOf(view, sounds);
  return sounds.slice(Number(view.hasReference)).map((stimulus) => {
    const truth = likeness(ideal, stimulus, aspect);
    const noise = (0.02 + 0.4 * truth * (1 - truth)) * random.normal();
    return Math.min(1, Math.max(0, truth + noise));
  });
}

interface SimulatedListener {
  readonly connection: Connection;
  readonly token: string;
  readonly random: Random;
  readonly isCareless: boolean;
  readonly hasHeadphones: boolean;
}

async function answerTo(view: StepView, listener: SimulatedListener) {
  const { connection, random, isCareless, hasHeadphones } = listener;
  const { check, simulate } = pageTypeOf(view);
  if (check && hasHeadphones) {
    const sounds = await Promise.all(view.audioUrls.map((url) => connection.audio(url)));
    return check.listen(view.settings, sounds);
  }
  const sounds = isCareless ? undefined : await connection.hear(view.audioUrls);
  const opinionsOn = (aspect?: number) =>
    sounds ? opinionsOf(view, sounds, random, aspect) : view.labels.map(random.uniform);
  return simulate(view.settings, opinionsOn(), opinionsOn);
}

/** Goes on from where the listener is, and gives the last thing that they saw. */
export async function takeTest(listener: SimulatedListener, { pauseS, onSaved, leavesAt }: Pace) {
  const { connection, token, random } = listener;
  let view = await connection.ask<View>(stepUrl(token, 'current'));
  while (view.kind === 'step' && !leavesAt?.(view)) {
    const shownAt = performance.now();
    const answer = await answerTo(view, listener);
    await sleep(2000 * pauseS * random.uniform());
    const submission: Submission = {
      replaces: view.version,
      answer,
      comment: '',
      activity: {
        timeMs: Math.round(performance.now() - shownAt),
        plays: view.audioUrls.map(() => 1),
        listenedMs: view.audioUrls.map(() => 0),
        volume: 1,
        audioRate: null,
        deviceRate: null,
        failedDownloads: 0,
        attentive: !listener.isCareless,
      },
    };
    const sentAt = performance.now();
    const saving = { method: 'PUT', body: submission } as const;
    const next: View = await connection.ask<View>(stepUrl(token, view.position), saving);
    onSaved({ token, view, submission, elapsedMs: performance.now() - sentAt });
    view = next;
  }
  return view;
}

/** All start before any can finish, so that a quota admits either the whole panel or nobody. */
export function startListeners(connection: Connection, { listeners, careless = 0, seed }: Panel) {
  const newcomer = { method: 'POST', body: { simulated: true } } as const;
  return Promise.all(
    Array.from({ length: listeners }, async (_, index): Promise<SimulatedListener> => {
      const { token } = await connection.ask<{ token: string }>('/api/sessions', newcomer);
      const random = createRandom(seed, 'listener', index);
      const isCareless = index < careless;
      // Every other careless listener passes a headphone check, and so tries the checks after it.
      const hasHeadphones = !isCareless || index % 2 === 1;
      return { connection, token, random, isCareless, hasHeadphones };
    }),
  );
}

/** Takes a running test with many listeners at once, through the interface that browsers use. */
export async function simulateListeners(link: string, simulation: Panel & Pace): Promise<View[]> {
  const connection = new Connection(link);
  try {
    const listeners = await startListeners(connection, simulation);
    return await Promise.all(listeners.map((listener) => takeTest(listener, simulation)));
  } finally {
    await connection.close();
  }
}
