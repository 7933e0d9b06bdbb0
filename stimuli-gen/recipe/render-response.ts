// The work on one impulse response of a study. It is plain data in and out, for a thread to do.
import type { Audio } from '../audio/audio.ts';
import { convolve } from '../audio/convolve.ts';
import { measureLevel, type Level } from '../audio/loudness.ts';
import { predictStimulus, type Prediction } from '../measure/predict-stimulus.ts';
import type { Network } from '../network/network.ts';
import { createRandom } from '../random.ts';
import { bandEnergiesDb } from '../reverb/tone.ts';
import type { SectionDesign } from './design.ts';
import { referenceResponse } from './references.ts';
import {
  anchorResponse,
  framed,
  givenResponse,
  networkResponse,
  type HeardResponse,
} from './responses.ts';

export type ResponseSource =
  | { readonly role: string; readonly seed: number }
  | { readonly network: Network }
  | { readonly anchorDelays: readonly number[] }
  | { readonly given: Float32Array };

interface ResponseRequest {
  readonly source: ResponseSource;
  readonly section: SectionDesign;
  readonly sampleRate: number;
}

export interface MeasuredResponse extends HeardResponse {
  /** The response's energy in each octave band. */
  readonly bandEnergiesDb: readonly number[];
  /** A sound is judged by its impulse response, whatever is played through it. */
  readonly prediction: Prediction;
}

export interface Sound {
  /** The response, or a recording convolved with it. */
  readonly audio: Audio;
  readonly level: Level;
}

function heardResponse({ source, section, sampleRate }: ResponseRequest): HeardResponse {
  if ('network' in source) return networkResponse(source.network, section);
  if ('anchorDelays' in source) return anchorResponse(source.anchorDelays, section, sampleRate);
  if ('given' in source) return givenResponse(source.given, section, sampleRate);
  const { decay, samples, early } = section;
  const random = createRandom(source.seed, source.role);
  const whole = early?.response ?? referenceResponse(decay, samples, sampleRate, random);
  return { response: framed(whole, section, sampleRate), warnings: [] };
}

/** The response, and its sound on each programme of its section. */
export function renderResponse(request: ResponseRequest): MeasuredResponse & { sounds: Sound[] } {
  const { section, sampleRate } = request;
  const { response, warnings } = heardResponse(request);
  const sounds = section.programmes.map(({ recording }) => {
    const channels = recording?.channels.map((dry) => convolve(dry, response)) ?? [response];
    const audio = { sampleRate, channels };
    return { audio, level: measureLevel(audio) };
  });
  return {
    response,
    warnings,
    sounds,
    bandEnergiesDb: bandEnergiesDb({ sampleRate, channels: [response] }),
    prediction: predictStimulus(response, sampleRate, section.decay.t60 === Infinity),
  };
}
