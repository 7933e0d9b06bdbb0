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

/** resvg's own encoder blocks the main thread, and states no resolution, which journals check. */
async function encodePng(rgba: Buffer, width: number, height: number, dotsPerInch: number) {
  const rowBytes = 4 * width;
  const rows = Buffer.allocUnsafe((rowBytes + 1) * height);
  for (let y = 0; y < height; y++) {
    // Each row starts with its filter type, 0 for none.
    rows[y * (rowBytes + 1)] = 0;
    rows.set(rgba.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  }
  const dotsPerMetre = Math.round(dotsPerInch / 0.0254);
  const [eightBitRgba, perMetre] = [Uint8Array.of(8, 6, 0, 0, 0), Uint8Array.of(1)];
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', uint32s(width, height), eightBitRgba),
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
    logLevel: 'off',
  });
  return encodePng(pixels, width, height, dotsPerInch);
}
