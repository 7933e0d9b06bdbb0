/**
 * Returns a function that hands out each name once; a repeat gets `_2`, `_3` and so on. No repeat
 * gets one of the `spokenFor` names, which a later request may ask for.
 */
export function uniqueNames(spokenFor: readonly string[] = []): (wanted: string) => string {
  const reserved = new Set(spokenFor);
  const given = new Set<string>();
  return (wanted) => {
    let name = wanted;
    for (let count = 2; given.has(name) || (name !== wanted && reserved.has(name)); count++) {
      name = `${wanted}_${count}`;
    }
    given.add(name);
    return name;
  };
}
