import { InputError } from '../../input-error.ts';

const minSampleRate = 8000;
const maxSampleRate = 384_000;
const maxChannels = 64;
const maxSamples = 100e6;

export function damaged(cause: string): InputError {
  return new InputError(`the file is damaged: ${cause}. Copy or export it again.`);
}

export function unsupported(what: string): InputError {
  return new InputError(
    `${what} cannot be read. Convert it to plain WAV, for example with "ffmpeg -i FILE -c:a pcm_f32le NEW.wav".`,
  );
}

export function cutShort(frames: number, announcedFrames: number): InputError {
  return new InputError(
    `the file is cut short: it holds ${frames} of the ${announcedFrames} samples that its header announces. Copy or export it again.`,
  );
}

export function checkFormat(sampleRate: number, channelCount: number): void {
  if (!(sampleRate >= minSampleRate && sampleRate <= maxSampleRate)) {
    throw new InputError(
      `its sample rate is ${sampleRate} Hz. Resample it to between ${minSampleRate} and ${maxSampleRate} Hz.`,
    );
  }
  if (!(channelCount >= 1 && channelCount <= maxChannels)) {
    throw new InputError(`it has ${channelCount} channels. Export it with 1 to ${maxChannels}.`);
  }
}

/** Call before allocating, so that a false length costs nothing. */
export function checkLength(frames: number, channelCount: number): void {
  if (frames === 0) throw new InputError('the file holds no samples. Export it again.');
  if (frames * channelCount > maxSamples) {
    throw new InputError(
      `it is longer than the limit of ${maxSamples / 1e6} million samples over all channels. Use an excerpt.`,
    );
  }
}
