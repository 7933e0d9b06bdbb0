/** Widths in em of classes of Arial's characters, rounded up, so that layout needs no font. */
const widthsEm: readonly (readonly [RegExp, number])[] = [
  [/\p{M}/u, 0],
  [/[ijl'|]/, 0.23],
  [/[ ftI.,:;!/\\[\]]/, 0.28],
  [/[r()-]/, 0.34],
  [/[mwMW%@…жмфшщыюЖМФШЩЫЮ]/, 0.9],
  [/[\u1100-\u11ff\u2e80-\u{10ffff}]/u, 1],
  [/\p{Lu}/u, 0.72],
];

function characterWidthEm(character: string): number {
  return widthsEm.find(([pattern]) => pattern.test(character))?.[1] ?? 0.57;
}

export function textWidth(text: string, size: number): number {
  return [...text].reduce((width, character) => width + characterWidthEm(character), 0) * size;
}

function fittingCount(characters: readonly string[], size: number, width: number): number {
  let used = 0;
  const over = characters.findIndex((next) => (used += characterWidthEm(next) * size) > width);
  return over < 0 ? characters.length : over;
}

/** Shortens in the middle, since long names mostly differ at one of their ends. */
export function shortened(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  const characters = [...text];
  const half = (width - size) / 2;
  const head = fittingCount(characters, size, half);
  const tail = fittingCount(characters.toReversed(), size, half);
  return [...characters.slice(0, head), '…', ...characters.slice(characters.length - tail)].join(
    '',
  );
}

/** Breaks text into at most `maxLines` lines, after a space or a separator where there is one. */
export function wrapped(text: string, size: number, width: number, maxLines: number): string[] {
  if (maxLines === 1 || textWidth(text, size) <= width) return [shortened(text, size, width)];
  const characters = [...text];
  const fitting = Math.max(1, fittingCount(characters, size, width));
  const separator = characters.slice(0, fitting).findLastIndex((next) => /[ _/-]/.test(next));
  const end = separator >= fitting / 3 ? separator + 1 : fitting;
  return [
    characters.slice(0, end).join('').trimEnd(),
    ...wrapped(characters.slice(end).join('').trimStart(), size, width, maxLines - 1),
  ];
}
