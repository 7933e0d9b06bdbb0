import { bundledFaces } from '../print/fonts.ts';
import { subsetFont } from '../print/subset-font.ts';

/**
 * Figures are laid out for Arial's widths, so in a wider stand-in their labels would collide.
 * This embeds the letters of Arimo, which has those widths, that the text needs.
 */
export function fontFacesFor(text: string): string {
  const { regular, bold } = bundledFaces();
  return Object.entries({ 400: regular, 700: bold })
    .map(
      ([weight, face]) => `@font-face { font-family: Arimo; font-weight: ${weight};
  src: url(data:font/ttf;base64,${subsetFont(face, text).toString('base64')}); }`,
    )
    .join('\n');
}
