import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

function fontFace(subset: string, unicodeRange: string, weight: number): string {
  const file = require.resolve(`@fontsource/arimo/files/arimo-${subset}-${weight}-normal.woff2`);
  return `@font-face { font-family: Arimo; font-weight: ${weight}; unicode-range: ${unicodeRange};
  src: url(data:font/woff2;base64,${readFileSync(file, 'base64')}); }`;
}

/**
 * Figures are laid out for Arial's widths, so in a wider stand-in their labels would collide.
 * This embeds the parts of Arimo, which has those widths, that the text needs.
 */
export function fontFacesFor(text: string): string {
  const subsets: Record<string, string> = require('@fontsource/arimo/unicode.json');
  const isNeeded = (unicodeRange: string) => {
    const characters = unicodeRange.replace(/(?:U\+)?(\w+),?/g, '\\u{$1}');
    return new RegExp(`[${characters}]`, 'u').test(text);
  };
  return Object.entries(subsets)
    .filter(([, unicodeRange]) => isNeeded(unicodeRange))
    .flatMap(([subset, range]) => [400, 700].map((weight) => fontFace(subset, range, weight)))
    .join('\n');
}
