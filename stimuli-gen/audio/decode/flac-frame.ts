import type { BitReader } from './bit-reader.ts';
import { readSubframe } from './flac-subframe.ts';
import { damaged } from './refusals.ts';

export interface StreamFormat {
  readonly channelCount: number;
  readonly bitDepth: number;
}

interface StereoCoding {
  /** The subframe that holds left − right, with one bit more. */
  readonly sideIndex: number;
  /** The left sample, from the side and the other subframe. */
  left(side: number, other: number): number;
}

const stereoCodings: Readonly<Record<number, StereoCoding | undefined>> = {
  8: { sideIndex: 1, left: (_, left) => left },
  9: { sideIndex: 0, left: (side, right) => right + side },
  10: { sideIndex: 1, left: (side, mid) => mid + Math.ceil(side / 2) },
};

const crc16Table = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x8005 : crc << 1;
  return crc;
});

function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) crc = ((crc << 8) & 0xffff) ^ crc16Table[(crc >> 8) ^ byte];
  return crc;
}

export function isAtFrame({ bytes, byteOffset }: BitReader): boolean {
  return bytes[byteOffset] === 0xff && bytes[byteOffset + 1] >> 1 === 0x7c;
}

function readBlockLength(reader: BitReader, code: number): number {
  if (code === 1) return 192;
  if (code <= 5) return 144 << code;
  return code <= 7 ? reader.unsigned(8 * (code - 5)) + 1 : 1 << code;
}

/** Skips what the stream's header already says; the frame's checksum covers it all. */
function readHeader(reader: BitReader) {
  reader.unsigned(16);
  const lengthCode = reader.unsigned(4);
  const rateCode = reader.unsigned(4);
  const channelCode = reader.unsigned(4);
  reader.unsigned(4);
  // The frame's number is coded like UTF-8: the leading ones count its bytes.
  const leadingOnes = Math.clz32(~(reader.unsigned(8) << 24));
  reader.byteOffset += Math.max(0, leadingOnes - 1);
  const length = readBlockLength(reader, lengthCode);
  const rateBytes = rateCode === 12 ? 1 : rateCode > 12 ? 2 : 0;
  reader.byteOffset += rateBytes + 1;
  return { length, channelCode };
}

/** The next frame's samples as integers, one array for each channel. */
export function readFrame(reader: BitReader, format: StreamFormat): Float64Array[] {
  const start = reader.byteOffset;
  const { length, channelCode } = readHeader(reader);
  const stereo = stereoCodings[channelCode];
  if ((stereo ? 2 : channelCode + 1) !== format.channelCount) {
    throw damaged('its number of channels changes');
  }
  const subframes = Array.from({ length: format.channelCount }, (_, index) =>
    readSubframe(reader, length, format.bitDepth + (index === stereo?.sideIndex ? 1 : 0)),
  );
  reader.skipToByte();
  const checksum = crc16(reader.bytes.subarray(start, reader.byteOffset));
  if (reader.unsigned(16) !== checksum) throw damaged('a FLAC frame fails its checksum');
  if (!stereo) return subframes;

  const [side, other] = stereo.sideIndex === 0 ? subframes : subframes.toReversed();
  for (let index = 0; index < length; index++) {
    other[index] = stereo.left(side[index], other[index]);
    side[index] = other[index] - side[index];
  }
  return [other, side];
}
