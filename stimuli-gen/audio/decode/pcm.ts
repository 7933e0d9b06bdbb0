import { InputError } from '../../input-error.ts';
import type { Audio } from '../audio.ts';
import { dataViewOf } from './chunks.ts';
import { checkLength, unsupported } from './refusals.ts';

export interface PcmFormat {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly encoding: 'signed' | 'unsigned' | 'float';
  readonly bytesPerSample: number;
  readonly littleEndian: boolean;
}

type SampleReader = (view: DataView, offset: number, littleEndian: boolean) => number;

const readers: Readonly<Record<string, SampleReader | undefined>> = {
  '8-bit unsigned': (view, offset) => (view.getUint8(offset) - 128) / 2 ** 7,
  '8-bit signed': (view, offset) => view.getInt8(offset) / 2 ** 7,
  '16-bit signed': (view, offset, littleEndian) => view.getInt16(offset, littleEndian) / 2 ** 15,
  '24-bit signed': (view, offset, littleEndian) =>
    (littleEndian
      ? view.getInt16(offset + 1, true) * 256 + view.getUint8(offset)
      : view.getInt16(offset) * 256 + view.getUint8(offset + 2)) /
    2 ** 23,
  '32-bit signed': (view, offset, littleEndian) => view.getInt32(offset, littleEndian) / 2 ** 31,
  '32-bit float': (view, offset, littleEndian) => view.getFloat32(offset, littleEndian),
  '64-bit float': (view, offset, littleEndian) => view.getFloat64(offset, littleEndian),
};

export function frameBytes({ channelCount, bytesPerSample }: PcmFormat): number {
  return channelCount * bytesPerSample;
}

/** Splits interleaved samples into channels. An incomplete last frame is dropped. */
export function decodePcm(data: Uint8Array, format: PcmFormat): Audio {
  const { sampleRate, channelCount, bytesPerSample, littleEndian } = format;
  const kind = `${bytesPerSample * 8}-bit ${format.encoding}`;
  const read = readers[kind];
  if (!read) throw unsupported(`${kind} audio`);
  const stride = frameBytes(format);
  const frames = Math.floor(data.length / stride);
  checkLength(frames, channelCount);

  const view = dataViewOf(data);
  const channels = Array.from({ length: channelCount }, (_, channel) => {
    const samples = new Float32Array(frames);
    for (let frame = 0; frame < frames; frame++) {
      samples[frame] = read(view, frame * stride + channel * bytesPerSample, littleEndian);
      if (!Number.isFinite(samples[frame])) {
        throw new InputError(
          `channel ${channel + 1} holds ${samples[frame]} instead of a sample at ${(frame / sampleRate).toFixed(3)} s. Check the processing that made the file.`,
        );
      }
    }
    return samples;
  });
  return { sampleRate, channels };
}
