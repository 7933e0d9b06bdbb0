import { InputError } from '../input-error.ts';
import type { Audio } from './audio.ts';
import { decodeAiff } from './decode/aiff.ts';
import { textAt } from './decode/chunks.ts';
import { decodeFlac } from './decode/flac.ts';
import { unsupported } from './decode/refusals.ts';
import { decodeWav } from './decode/wav.ts';

const decoders: readonly (readonly [signature: RegExp, decode: (bytes: Uint8Array) => Audio])[] = [
  [/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s, decodeWav],
  [/^FORM.{4}AIF[FC]/s, decodeAiff],
  [/^fLaC/, decodeFlac],
];

const otherFormats: readonly (readonly [signature: RegExp, name: string])[] = [
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'AAC'],
  [/^\xff[\xe2-\xfd]/, 'MP3'],
  [/^OggS/, 'Ogg'],
  [/^.{4}ftyp/s, 'MP4 or M4A'],
  [/^.\x45\xdf\xa3/, 'WebM or Matroska'],
  [/^caff/, 'CAF'],
  [/^riff/, 'Wave64'],
  [/^wvpk/, 'WavPack'],
  [/^\.snd/, 'Sun AU'],
];

/** Some taggers put an ID3v2 tag in front of any format. Its size has seven bits a byte. */
function withoutLeadingTag(bytes: Uint8Array): Uint8Array {
  if (textAt(bytes, 0, 3) !== 'ID3') return bytes;
  return bytes.subarray(10 + bytes.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0));
}

function explainUnknown(opening: string): InputError {
  const name = otherFormats.find(([signature]) => signature.test(opening))?.[1];
  if (name) return unsupported(`${name} audio`);
  if (opening.startsWith('version https://git-lfs')) {
    return new InputError('this is a Git LFS pointer, not the audio. Run "git lfs pull".');
  }
  return new InputError('this is not a WAV, FLAC or AIFF file. Save the audio in one of these.');
}

/**
 * Decodes WAV, FLAC or AIFF, told by content. An integer sample of b bits is divided by 2^(b−1),
 * so up to 24 bits nothing is rounded.
 */
export async function decodeAudio(bytes: Uint8Array): Promise<Audio> {
  if (bytes.length === 0) throw new InputError('the file is empty. Copy or export it again.');
  const content = withoutLeadingTag(bytes);
  const opening = textAt(content, 0, 32);
  const decode = decoders.find(([signature]) => signature.test(opening))?.[1];
  if (!decode) throw explainUnknown(opening);
  return decode(content);
}
