import { promisify } from 'node:util';
import { crc32, deflate } from 'node:zlib';
import { renderAsync } from '@resvg/resvg-js';
import type { Fonts } from './fonts.ts';

function uint32s(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}

function chunk(type: string, ...data: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...data]);
  return Buffer.concat([uint32s(body.length - type.length), body, uint32s(crc32(body))]);
}

/**
 * Turns opaque RGBA pixels into PNG's rows: each a filter type, 0 for none, and then RGB. They are
 * shorter and so overwrite the pixels, which saves tens of megabytes for each figure.
 */
function intoRows(rgba: Buffer, width: number, height: number): Buffer {
  const view = new DataView(rgba.buffer, rgba.byteOffset, rgba.length);
  // In the first row alone, writing would run ahead of reading.
  const firstRow = new DataView(Uint8Array.from(rgba.subarray(0, 4 * width)).buffer);
  let end = 0;
  for (let y = 0; y < height; y++) {
    const source = y === 0 ? firstRow : view;
    view.setUint8(end++, 0);
    // The next pixel covers this one's fourth byte.
    for (let at = 4 * y * width; at < 4 * (y + 1) * width; at += 4, end += 3) {
      view.setUint32(end, source.getUint32(at, true), true);
    }
  }
  return rgba.subarray(0, end);
}

/** resvg's own encoder blocks the main thread, and states no resolution, which journals check. */
async function encodePng(rgba: Buffer, width: number, height: number, dotsPerInch: number) {
  const rows = intoRows(rgba, width, height);
  const dotsPerMetre = Math.round(dotsPerInch / 0.0254);
  const [eightBitRgb, perMetre] = [Uint8Array.of(8, 2, 0, 0, 0), Uint8Array.of(1)];
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', uint32s(width, height), eightBitRgb),
    chunk('pHYs', uint32s(dotsPerMetre, dotsPerMetre), perMetre),
    chunk('IDAT', await promisify(deflate)(rows, { level: 3, chunkSize: 2 ** 20 })),
    chunk('IEND'),
  ]);
}

/** Renders and compresses off the main thread, so that PDFs can be made meanwhile. */
export async function toPng(
  svg: string,
  dotsPerInch: number,
  { regular, bold, fallbacks }: Fonts,
): Promise<Uint8Array> {
  const fontFiles = [regular, bold, ...fallbacks].map(({ file }) => file);
  const { pixels, width, height } = await renderAsync(svg, {
    font: { loadSystemFonts: false, fontFiles, defaultFontFamily: 'Arimo' },
    fitTo: { mode: 'zoom', value: dotsPerInch / 96 },
    background: '#fff',
    logLevel: 'off',
  });
  return encodePng(pixels, width, height, dotsPerInch);
}
