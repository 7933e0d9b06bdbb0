import type { Audio } from '../audio.ts';
import { findChunk, hasPlaceholderSize, textAt, dataViewOf } from './chunks.ts';
import { decodePcm, frameBytes, type PcmFormat } from './pcm.ts';
import { checkFormat, cutShort, unsupported } from './refusals.ts';

/** AIFF-C's uncompressed types, as they differ from plain AIFF's big-endian integers. */
const sampleTypes = new Map<string, Partial<PcmFormat>>([
  ['none', {}],
  ['twos', {}],
  ['sowt', { littleEndian: true }],
  ['raw ', { encoding: 'unsigned' }],
  ['in24', { bytesPerSample: 3 }],
  ['in32', { bytesPerSample: 4 }],
  ['fl32', { encoding: 'float', bytesPerSample: 4 }],
  ['fl64', { encoding: 'float', bytesPerSample: 8 }],
]);

/** An 80-bit float: 15 bits of exponent and a mantissa whose leading one is written out. */
function readExtendedFloat(view: DataView, offset: number): number {
  return Number(view.getBigUint64(offset + 2)) * 2 ** (view.getUint16(offset) - 16383 - 63);
}

export function decodeAiff(bytes: Uint8Array): Audio {
  const view = dataViewOf(bytes);
  const namesType = textAt(bytes, 8, 4) === 'AIFC';
  const common = findChunk(bytes, 'COMM', namesType ? 22 : 18, false).start;
  const typeName = namesType ? textAt(bytes, common + 18, 4).toLowerCase() : 'none';
  const sampleType = sampleTypes.get(typeName);
  if (!sampleType) throw unsupported('compressed audio in an AIFF-C file');
  const format: PcmFormat = {
    sampleRate: Math.round(readExtendedFloat(view, common + 8)),
    channelCount: view.getUint16(common),
    encoding: 'signed',
    bytesPerSample: Math.ceil(view.getUint16(common + 6) / 8),
    littleEndian: false,
    ...sampleType,
  };
  checkFormat(format.sampleRate, format.channelCount);

  const sound = findChunk(bytes, 'SSND', 8, false);
  const start = sound.start + 8 + view.getUint32(sound.start);
  // A file that was written into a pipe announces no size, or a false one.
  if (sound.size === 0 || hasPlaceholderSize(sound))
    return decodePcm(bytes.subarray(start), format);
  const data = bytes.subarray(start, sound.start + sound.size);
  const announcedFrames = view.getUint32(common + 2);
  const frames = Math.floor(data.length / frameBytes(format));
  if (frames < announcedFrames) throw cutShort(frames, announcedFrames);
  return decodePcm(data.subarray(0, announcedFrames * frameBytes(format)), format);
}
