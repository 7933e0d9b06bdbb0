// The container of Vorbis and Opus (RFC 3533). The usual library for it is under the LGPL.
import { dataViewOf, textAt } from './chunks.ts';
import { damaged, unsupported } from './refusals.ts';

export interface OggStream {
  readonly packets: readonly Uint8Array[];
  /** The frame at which the sound ends, and the encoder's padding begins. */
  readonly endFrame: number;
}

const headerBytes = 27;
const checksumOffset = 22;
const [firstPageFlag, lastPageFlag] = [2, 4];

const crcTable = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

/** The checksum's own four bytes count as zeros. */
export function checksumOf(page: Uint8Array): number {
  let crc = 0;
  for (let at = 0; at < page.length; at++) {
    const byte = at >= checksumOffset && at < checksumOffset + 4 ? 0 : page[at];
    crc = (crc << 8) ^ crcTable[(crc >>> 24) ^ byte];
  }
  return crc >>> 0;
}

function firstPage(bytes: Uint8Array) {
  const bodyStart = headerBytes + (bytes[headerBytes - 1] ?? 0);
  const segments = bytes.subarray(headerBytes, bodyStart);
  const size = segments.reduce((sum, length) => sum + length, bodyStart);
  if (size > bytes.length) throw damaged('it ends before its last Ogg page');
  const view = dataViewOf(bytes);
  if (view.getUint32(checksumOffset, true) !== checksumOf(bytes.subarray(0, size))) {
    throw damaged('an Ogg page fails its checksum');
  }
  return {
    size,
    segments,
    body: bytes.subarray(bodyStart, size),
    flags: bytes[5],
    endFrame: Number(view.getBigInt64(6, true)),
    number: view.getUint32(18, true),
  };
}

/** Splits a file into its packets, checking that every page is there and intact. */
export function readOggStream(bytes: Uint8Array): OggStream {
  const severalStreams = () => unsupported('an Ogg file with several streams');
  const packets: Uint8Array[] = [];
  let pieces: Uint8Array[] = [];
  for (let offset = 0, number = 0; ; number++) {
    const page = firstPage(bytes.subarray(offset));
    if (number > 0 && page.flags & firstPageFlag) throw severalStreams();
    if (page.number !== number) throw damaged('an Ogg page is missing');
    let start = 0;
    for (const length of page.segments) {
      pieces.push(page.body.subarray(start, start + length));
      start += length;
      if (length === 255) continue;
      packets.push(Buffer.concat(pieces));
      pieces = [];
    }
    offset += page.size;
    if (page.flags & lastPageFlag) {
      if (textAt(bytes, offset, 4) === 'OggS') throw severalStreams();
      return { packets, endFrame: page.endFrame };
    }
  }
}
