import { z } from 'zod';
import {
  decodeAudio,
  peakOf,
  type Audio,
  type DecodedAudio,
} from '../../../../stimuli-gen/audio/index.ts';
import { withFileInErrors, readInput } from '../../files/read-input.ts';
import { sha256 } from '../../files/sha256.ts';
import { fadeFrames } from '../../player/fade.ts';
import { UserError } from '../../user-error.ts';
import type { AudioCache } from './audio-cache.ts';
import { audioFileLimit, decodeAudioFile } from '../../files/read-audio.ts';

const sourceSchema = z.object({
  /** The hash of the rate and the decoded samples. */
  sha256: z.string(),
  sampleRate: z.number(),
  channelCount: z.number(),
  frames: z.number(),
  peak: z.number(),
  startsWithImpulse: z.boolean(),
  lossy: z.object({ codec: z.string(), delayRemoved: z.boolean() }).optional(),
});

/** All that planning needs to know of a user's file, so that its samples need not be kept. */
export type SourceFacts = Readonly<z.infer<typeof sourceSchema>>;

/** 18 dB, which the loudest moment of running speech or music seldom reaches. */
const impulsePeakToRms = 8;

function hashOf({ sampleRate, channels }: Audio): string {
  return sha256(`${sampleRate} Hz, ${channels.length} channels\n`, ...channels);
}

/** Whether the player's fade-in would swallow a direct sound or an attack. */
function startsWithImpulse(audio: Audio): boolean {
  const { sampleRate, channels } = audio;
  let energy = 0;
  for (const samples of channels) {
    for (let frame = 0; frame < samples.length; frame++) energy += samples[frame] ** 2;
  }
  const rms = Math.sqrt(energy / (channels.length * channels[0].length));
  const opening = channels.map((samples) => samples.subarray(0, fadeFrames(sampleRate)));
  return peakOf({ sampleRate, channels: opening }) > impulsePeakToRms * rms;
}

/** Describes a file, or says what is wrong with it. Only a fault of the cache is thrown. */
export async function inspectSource(
  file: string,
  cache: AudioCache,
): Promise<SourceFacts | { readonly fault: string }> {
  let question: unknown;
  let audio: DecodedAudio;
  try {
    const bytes = readInput(file, audioFileLimit);
    question = { source: sha256(bytes) };
    const known = cache.recall(question, sourceSchema);
    if (known) return known;
    audio = await withFileInErrors(file, () => decodeAudio(bytes));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { fault: error.message.replace(`${file}: `, '') };
  }
  return cache.remember(question, {
    sha256: hashOf(audio),
    sampleRate: audio.sampleRate,
    channelCount: audio.channels.length,
    frames: audio.channels[0].length,
    peak: peakOf(audio),
    startsWithImpulse: startsWithImpulse(audio),
    lossy: audio.lossy,
  });
}

/** Reads an inspected file again. Other samples must never be cached under its hash. */
export async function readSource(file: string, sourceSha256: string): Promise<Audio> {
  const audio = await decodeAudioFile(file);
  if (hashOf(audio) === sourceSha256) return audio;
  throw new UserError(`${file}: it changed while it was being prepared. Start again.`);
}
