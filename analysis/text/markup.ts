const entities: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

/** Replaces the control characters and half surrogates that XML, PDF and TeX cannot hold. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, (character) =>
    /\s/.test(character) ? ' ' : '\ufffd',
  );
}

/** Keeps a user's text as text in HTML and SVG, between tags or in a quoted attribute. */
export function escapeMarkup(text: string): string {
  // Most text is plain ASCII, for which one test is faster than the two replacements.
  if (!/[^ -~]|[&<>"]/.test(text)) return text;
  return printable(text).replace(/[&<>"]/g, (character) => entities[character]);
}
