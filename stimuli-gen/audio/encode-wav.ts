import type { Audio } from './audio.ts';

const ieeeFloatFormat = 3;
const bytesPerSample = 4;
const headerBytes = 58;

/** A 32-bit float WAV file, which keeps every sample as it is, even beyond full scale. */
export function encodeWav(audio: Audio): Uint8Array {
  return encodeAmplified(audio, 1);
}

/** `encodeWav` of what `amplify` would give, without that copy. */
export function encodeAmplified({ sampleRate, channels }: Audio, gain: number): Uint8Array {
  const frames = channels[0].length;
  const frameBytes = channels.length * bytesPerSample;
  const bytes = new Uint8Array(headerBytes + frames * frameBytes);
  const view = new DataView(bytes.buffer);
  const startChunk = (offset: number, name: string, size: number) => {
    bytes.set(new TextEncoder().encode(name), offset);
    view.setUint32(offset + name.length, size, true);
  };

  startChunk(0, 'RIFF', bytes.length - 8);
  startChunk(8, 'WAVEfmt ', 18);
  view.setUint16(20, ieeeFloatFormat, true);
  view.setUint16(22, channels.length, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, sampleRate * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 8 * bytesPerSample, true);
  startChunk(38, 'fact', 4);
  view.setUint32(46, frames, true);
  startChunk(50, 'data', frames * frameBytes);

  channels.forEach((samples, channel) => {
    const start = headerBytes + channel * bytesPerSample;
    for (let frame = 0; frame < frames; frame++) {
      view.setFloat32(start + frame * frameBytes, samples[frame] * gain, true);
    }
  });
  return bytes;
}
