/** "a, b and c", cut short as "a, b and 7 more". */
export function listOf(items: readonly string[], most = 8): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** "1 listener", "1,200 ratings". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A user's text in quotes, on one line and short enough for a message. */
export function quoted(text: string): string {
  const line = text.slice(0, 200).replace(/[\s\p{Cc}]+/gu, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 59)}…` : line}"`;
}

/** A number with a true minus sign, and none before a zero. */
export function fixed(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** A number with up to two decimals, as a median or a threshold is quoted. */
export function plain(value: number): string {
  return fixed(value, 2).replace(/\.?0+$/, '');
}

export function pValue(p: number): string {
  return p < 0.001 ? '< 0.001' : p.toFixed(3);
}

/** "p = 0.044" or "p < 0.001". */
export function pStatement(p: number): string {
  return `p ${p < 0.001 ? '' : '= '}${pValue(p)}`;
}
