/** Splits a list into the fewest runs of at most `most`, as equal in length as can be. */
export function evenChunks<Item>(items: readonly Item[], most: number): Item[][] {
  const count = Math.ceil(items.length / most);
  const edge = (index: number) => Math.ceil((index * items.length) / count);
  return Array.from({ length: count }, (_, index) => items.slice(edge(index), edge(index + 1)));
}

/** "(a) Lossless", as journals letter their panels. */
export function panelTitle(panel: string, panels: readonly (string | undefined)[]): string {
  const index = panels.indexOf(panel);
  return panels.length > 1 && index < 26 ? `(${String.fromCharCode(97 + index)}) ${panel}` : panel;
}
