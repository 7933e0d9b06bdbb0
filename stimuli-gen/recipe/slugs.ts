/** Names as they can stand in ids and on any file system, each different from the others. */
export function slugsOf(names: readonly string[], fallback: string): string[] {
  const slugs: string[] = [];
  for (const name of names) {
    const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
    const base =
      plain
        .match(/[a-z0-9]+/g)
        ?.join('-')
        .slice(0, 40) ?? fallback;
    let slug = base;
    for (let copy = 2; slugs.includes(slug); copy++) slug = `${base}-${copy}`;
    slugs.push(slug);
  }
  return slugs;
}
