import { renderAsync } from '@resvg/resvg-js';
import type { Fonts } from './fonts.ts';

/** Renders off the main thread, so a PDF can be made meanwhile. */
export async function toPng(
  svg: string,
  dotsPerInch: number,
  { regular, bold, fallbacks }: Fonts,
): Promise<Uint8Array> {
  const fontFiles = [regular, bold, ...fallbacks].map(({ file }) => file);
  const image = await renderAsync(svg, {
    font: { loadSystemFonts: false, fontFiles, defaultFontFamily: 'Arimo' },
    fitTo: { mode: 'zoom', value: dotsPerInch / 96 },
    logLevel: 'off',
  });
  return image.asPng();
}
