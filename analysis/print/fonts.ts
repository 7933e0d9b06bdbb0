import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { create, type Font } from 'fontkit';
import listSystemFonts from 'get-system-fonts';

export interface Face {
  readonly file: string;
  readonly font: Font;
}

export interface Fonts {
  readonly regular: Face;
  readonly bold: Face;
  /** Installed fonts, for the characters that the bundled one lacks. */
  readonly fallbacks: readonly Face[];
  /** The characters that no font has. They are drawn as empty boxes. */
  readonly missing: readonly string[];
}

function facesIn(file: string): Face[] {
  const opened = create(readFileSync(file));
  return ('fonts' in opened ? opened.fonts : [opened]).map((font) => ({ file, font }));
}

export function bundledFaces(): Pick<Fonts, 'regular' | 'bold'> {
  const { resolve } = createRequire(import.meta.url);
  const [regular, bold] = ['400Regular', '700Bold'].flatMap((style) =>
    facesIn(resolve(`@expo-google-fonts/arimo/${style}/Arimo_${style}.ttf`)),
  );
  return { regular, bold };
}

/** The different characters of a text. A report has megabytes, nearly all of them ASCII. */
export function distinctCharacters(text: string): string[] {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  const others = new Set(text.match(/\P{ASCII}/gu));
  return [...ascii.filter((character) => text.includes(character)), ...others];
}

export function covers({ font }: Face, character: string): boolean {
  return (
    /\p{Default_Ignorable_Code_Point}/u.test(character) ||
    font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)
  );
}

/** The wide-ranging sans-serif fonts of Linux, Windows and macOS first, and odd styles last. */
function rank(file: string): number {
  const name = basename(file);
  const isUsual =
    /^(NotoSansCJK|SourceHanSans|wqy|msyh|YuGoth[RM]|malgun\.|segoeui\.|seguisym|Arial Unicode|Hiragino Sans|AppleSDGothic|DejaVuSans\.)/i;
  const isStyled = /bold|italic|oblique|light|thin|black|medium|condensed|mono|serif|bd\./i;
  return 2 * Number(isStyled.test(name)) + Number(!isUsual.test(name));
}

async function installedFonts(): Promise<string[]> {
  const files = await listSystemFonts({ extensions: ['ttf', 'otf', 'ttc'] });
  // Colour fonts have no outlines to print, and the last-resort font has a box for everything.
  return files
    .filter((file) => !/emoji|lastresort/i.test(file))
    .sort()
    .sort((a, b) => rank(a) - rank(b));
}

/**
 * Arimo, which has Arial's metrics and covers Latin, Greek and Cyrillic, is bundled. A CJK font
 * would outweigh the whole package, so other scripts come from the fonts that are installed.
 */
export async function fontsFor(text: string, listFonts = installedFonts): Promise<Fonts> {
  const { regular, bold } = bundledFaces();
  let missing = distinctCharacters(text).filter((character) => !covers(regular, character));
  const fallbacks: Face[] = [];
  for (const file of missing.length > 0 ? await listFonts() : []) {
    try {
      const [face] = facesIn(file);
      const stillMissing = missing.filter((character) => !covers(face, character));
      if (stillMissing.length < missing.length) fallbacks.push(face);
      missing = stillMissing;
    } catch {
      // An installed font that cannot be read is of no use, but no reason to stop.
    }
    if (missing.length === 0) break;
  }
  return { regular, bold, fallbacks, missing };
}

/** Cuts a text into the longest runs that one font can set. */
export function fontRuns(
  text: string,
  bold: boolean,
  fonts: Fonts,
): { text: string; face: Face }[] {
  const main = bold ? fonts.bold : fonts.regular;
  const runs: { text: string; face: Face }[] = [];
  for (const character of text) {
    const face = [main, ...fonts.fallbacks].find((one) => covers(one, character)) ?? main;
    const last = runs.at(-1);
    if (last?.face === face) last.text += character;
    else runs.push({ text: character, face });
  }
  return runs;
}
