import { decodeText } from '../../../analysis/text/index.ts';

/** A study file's text. If its encoding has to be guessed, its `language` guides the guess. */
export function decodeStudyText(bytes: Uint8Array): { text: string; note?: string } {
  const decoded = decodeText(bytes);
  if (!decoded.note) return decoded;
  const language = /^\s*["']?language["']?\s*:\s*["']?([\w-]+)/m.exec(decoded.text)?.[1];
  return decodeText(bytes, undefined, language);
}
