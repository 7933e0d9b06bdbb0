import type { Audio } from '../audio.ts';
import { BitReader } from './bit-reader.ts';
import { isAtFrame, readFrame } from './flac-frame.ts';
import { checkFormat, checkLength, cutShort, damaged } from './refusals.ts';

const streamInfoOffset = 18;
const shortestBlock = 16;
const toleratedTrailingBytes = 256;

/** Reads the stream's header and leaves the reader at the first frame. */
function readMetadata(reader: BitReader) {
  reader.byteOffset = streamInfoOffset;
  const format = {
    sampleRate: reader.unsigned(20),
    channelCount: reader.unsigned(3) + 1,
    bitDepth: reader.unsigned(5) + 1,
    /** Zero where the encoder did not know it. */
    announcedFrames: reader.unsigned(36),
  };
  reader.byteOffset = 4;
  for (let isLast = false; !isLast;) {
    isLast = reader.unsigned(8) >= 128;
    const size = reader.unsigned(24);
    reader.byteOffset += size;
  }
  return format;
}

function withLength(samples: Float32Array, length: number): Float32Array {
  if (samples.length === length) return samples;
  const resized = new Float32Array(length);
  resized.set(samples.subarray(0, length));
  return resized;
}

/** Decodes a native FLAC stream (RFC 9639), checking every frame's checksum. */
export function decodeFlac(bytes: Uint8Array): Audio {
  const reader = new BitReader(bytes);
  const format = readMetadata(reader);
  const { sampleRate, channelCount, announcedFrames } = format;
  checkFormat(sampleRate, channelCount);
  if (announcedFrames > 0) checkLength(announcedFrames, channelCount);

  const scale = 2 ** (1 - format.bitDepth);
  let channels = Array.from(
    { length: channelCount },
    (): Float32Array => new Float32Array(announcedFrames),
  );
  let frames = 0;
  while (isAtFrame(reader)) {
    const block = readFrame(reader, format);
    const end = frames + block[0].length;
    if (block[0].length < shortestBlock && isAtFrame(reader)) throw damaged('a frame is too short');
    checkLength(end, channelCount);
    if (end > channels[0].length) channels = channels.map((old) => withLength(old, 2 * end));
    channels.forEach((samples, channel) => {
      for (let index = frames; index < end; index++) {
        samples[index] = block[channel][index - frames] * scale;
      }
    });
    frames = end;
  }

  if (frames < announcedFrames) throw cutShort(frames, announcedFrames);
  if (announcedFrames === 0 && bytes.length - reader.byteOffset > toleratedTrailingBytes) {
    throw damaged('a FLAC frame is missing');
  }
  checkLength(frames, channelCount);
  return { sampleRate, channels: channels.map((samples) => withLength(samples, frames)) };
}
