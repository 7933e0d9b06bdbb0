import { damaged } from './refusals.ts';

export interface Chunk {
  readonly id: string;
  /** Where its body starts in the file. */
  readonly start: number;
  /** The size that it announces, which may be false. */
  readonly size: number;
}

const maxChunks = 10_000;

/** Writers that cannot seek back, as into a pipe, announce about 2 or 4 GB; SoX's AIFF is lowest. */
export function hasPlaceholderSize({ size }: Chunk): boolean {
  return size >= 0x7e000000;
}

export function textAt(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}

export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function chunkAt(bytes: Uint8Array, offset: number, littleEndian: boolean): Chunk | undefined {
  const id = textAt(bytes, offset, 4);
  if (offset + 8 > bytes.length || !/^[ -~]{4}$/.test(id)) return undefined;
  return { id, start: offset + 8, size: dataViewOf(bytes).getUint32(offset + 4, littleEndian) };
}

/** A chunk of odd size is followed by a padding byte, which some writers forget. */
export function chunkAfter(bytes: Uint8Array, chunk: Chunk, littleEndian: boolean) {
  const end = chunk.start + chunk.size;
  const unpadded = chunkAt(bytes, end, littleEndian);
  if (unpadded && unpadded.start + unpadded.size <= bytes.length) return unpadded;
  return chunkAt(bytes, end + (chunk.size % 2), littleEndian);
}

/** Finds a chunk of a RIFF or IFF file, whose first `minSize` bytes are then safe to read. */
export function findChunk(bytes: Uint8Array, id: string, minSize: number, littleEndian: boolean) {
  let chunk = chunkAt(bytes, 12, littleEndian);
  for (let count = 0; chunk && count < maxChunks; count++) {
    if (chunk.id === id && chunk.start + minSize <= bytes.length) return chunk;
    chunk = chunkAfter(bytes, chunk, littleEndian);
  }
  throw damaged(`its "${id.trim()}" chunk is missing or incomplete`);
}
