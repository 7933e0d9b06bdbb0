// What people call the hidden reference and the anchors. The patterns match a `nameKey`.
import { nameKey } from '../../text/names.ts';

export const hiddenReference = /^hid(den)?ref(erence)?$/;

/** In each list, an earlier pattern overrules the later ones. */
export const rolePatterns = {
  reference: [
    hiddenReference,
    /^reference$/,
    /^(ref|href|hr|referenz|référence|referencia)$/,
    /^orig(inal)?$/,
  ],
  'mid anchor': [
    /^anchor70$/,
    /^(mid(range)?anchor|anchormid|(anchor|anker|lpf?|lowpass)7(0|000|0?k)(hz)?|7k(hz)?(anchor|lpf?|lowpass))$/,
  ],
  'low anchor': [
    /^anchor35$/,
    /^(low(range)?anchor|anchorlow|(anchor|anker|lpf?|lowpass)(35(00|k)?|3k5)(hz)?|35k(hz)?(anchor|lpf?|lowpass))$/,
    /^(anchor|anker)$/,
  ],
};

export function suggestsRole(name: string): boolean {
  return Object.values(rolePatterns)
    .flat()
    .some((pattern) => pattern.test(nameKey(name)));
}
