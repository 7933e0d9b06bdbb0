import type { Audio } from '../audio.ts';
import {
  chunkAfter,
  findChunk,
  hasPlaceholderSize,
  textAt,
  dataViewOf,
  type Chunk,
} from './chunks.ts';
import { decodePcm, frameBytes, type PcmFormat } from './pcm.ts';
import { checkFormat, cutShort, damaged, unsupported } from './refusals.ts';

const integerTag = 1;
const floatTag = 3;
const extensibleTag = 0xfffe;
const compressedTags: Readonly<Record<number, string | undefined>> = {
  0x02: 'ADPCM',
  0x06: 'A-law',
  0x07: 'µ-law',
  0x11: 'ADPCM',
  0x31: 'GSM',
  0x55: 'MP3',
};

const toleratedTrailingBytes = 256;

/** The tag fills half of a 32-bit field. In a big-endian file, writers disagree on which half. */
function subformatTag(bytes: Uint8Array, littleEndian: boolean): number {
  const view = dataViewOf(bytes);
  const { start } = findChunk(bytes, 'fmt ', 40, littleEndian);
  return view.getUint16(start + 24, littleEndian) || view.getUint16(start + 26, littleEndian);
}

function readFormat(bytes: Uint8Array, littleEndian: boolean): PcmFormat {
  const view = dataViewOf(bytes);
  const { start } = findChunk(bytes, 'fmt ', 16, littleEndian);
  const field = (offset: number) => view.getUint16(start + offset, littleEndian);
  const tag = field(0) === extensibleTag ? subformatTag(bytes, littleEndian) : field(0);
  if (tag !== integerTag && tag !== floatTag) {
    throw unsupported(`${compressedTags[tag] ?? 'compressed'} audio in a WAV file`);
  }
  const channelCount = field(2);
  const sampleRate = view.getUint32(start + 4, littleEndian);
  checkFormat(sampleRate, channelCount);

  const bytesPerSample = Math.ceil(field(14) / 8);
  if (field(12) !== bytesPerSample * channelCount) {
    throw damaged(`${channelCount} × ${field(14)} bits do not make frames of ${field(12)} bytes`);
  }
  const integerEncoding = bytesPerSample === 1 ? 'unsigned' : 'signed';
  const encoding = tag === floatTag ? 'float' : integerEncoding;
  return { sampleRate, channelCount, encoding, bytesPerSample, littleEndian };
}

/** RF64 and BW64 keep the size of their samples in a chunk of its own. */
function findData(bytes: Uint8Array, littleEndian: boolean): Chunk {
  const data = findChunk(bytes, 'data', 0, littleEndian);
  if (textAt(bytes, 2, 2) !== '64' || !hasPlaceholderSize(data)) return data;
  const sizes = findChunk(bytes, 'ds64', 16, true);
  return { ...data, size: Number(dataViewOf(bytes).getBigUint64(sizes.start + 8, true)) };
}

/** Whether more sound follows the announced samples, as opposed to chunks, tags or padding. */
function soundFollows(bytes: Uint8Array, data: Chunk, littleEndian: boolean): boolean {
  const next = chunkAfter(bytes, data, littleEndian);
  if (next && next.start + next.size <= bytes.length + toleratedTrailingBytes) return false;
  const rest = bytes.subarray(data.start + data.size);
  if (data.size === 0) return true;
  if (/^.?ID3/s.test(textAt(rest, 0, 4))) return false;
  return rest.subarray(toleratedTrailingBytes).some((byte) => byte !== 0);
}

export function decodeWav(bytes: Uint8Array): Audio {
  const littleEndian = textAt(bytes, 0, 4) !== 'RIFX';
  const format = readFormat(bytes, littleEndian);
  const data = findData(bytes, littleEndian);
  const rest = bytes.subarray(data.start);
  if (hasPlaceholderSize(data)) return decodePcm(rest, format);

  const framesIn = (size: number) => Math.floor(size / frameBytes(format));
  if (framesIn(data.size) > framesIn(rest.length)) {
    throw cutShort(framesIn(rest.length), framesIn(data.size));
  }
  if (!soundFollows(bytes, data, littleEndian))
    return decodePcm(rest.subarray(0, data.size), format);
  if (data.size === 0) return decodePcm(rest, format);
  throw damaged(
    `its header announces ${framesIn(data.size)} samples, but there seem to be ${framesIn(rest.length)}`,
  );
}
