// fontkit cuts a TrueType font down for a PDF, which leaves out tables that a browser insists on.
// This adds them.
import { readFileSync } from 'node:fs';
import { distinctCharacters, type Face } from './fonts.ts';

type Tables = Map<string, Buffer>;

const headerBytes = 12;
const entryBytes = 16;

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}

function tablesOf(font: Buffer): Tables {
  const entries = Array.from({ length: font.readUInt16BE(4) }, (_, index) => {
    const entry = font.subarray(headerBytes + entryBytes * index);
    const [start, length] = [entry.readUInt32BE(8), entry.readUInt32BE(12)];
    return [entry.toString('latin1', 0, 4), font.subarray(start, start + length)] as const;
  });
  return new Map(entries);
}

/** Browsers ignore the checksums and the hints for searching, so these are left at zero. */
function fontOf(tables: Tables): Buffer {
  const directory = [words(0x1_0000, tables.size << 16, 0)];
  const bodies: Buffer[] = [];
  let start = headerBytes + entryBytes * tables.size;
  for (const [tag, table] of [...tables].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const padded = Buffer.concat([table], 4 * Math.ceil(table.length / 4));
    directory.push(Buffer.from(tag), words(0, start, table.length));
    bodies.push(padded);
    start += padded.length;
  }
  return Buffer.concat([...directory, ...bodies]);
}

/** A TrueType font with only those of the text's characters that the face has, and no kerning. */
export function subsetFont({ file, font }: Face, text: string): Buffer {
  const subset = font.createSubset();
  const ranges = distinctCharacters(text)
    .map((character) => character.codePointAt(0) ?? 0)
    .filter((code) => font.hasGlyphForCodePoint(code))
    .sort((a, b) => a - b)
    .map((code) => words(code, code, subset.includeGlyph(font.glyphForCodePoint(code))));
  // One map for Unicode on Windows (platform 3, encoding 10), in format 12.
  const mapHeader = words(1, 0x3_000a, 12, 12 << 16, 16 + 12 * ranges.length, 0, ranges.length);
  const withoutGlyphNames = Buffer.concat([words(0x3_0000)], 32);
  return fontOf(
    new Map([
      ...[...tablesOf(readFileSync(file))].filter(([tag]) => tag === 'name' || tag === 'OS/2'),
      ...tablesOf(Buffer.from(subset.encode())),
      ['cmap', Buffer.concat([mapHeader, ...ranges])],
      ['post', withoutGlyphNames],
    ]),
  );
}
