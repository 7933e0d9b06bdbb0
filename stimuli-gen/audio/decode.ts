// WAV, AIFF and FLAC are read by our own code. The libraries that were tried misread float WAV with
// an extensible header or bring GPL codecs along, and a file that is cut short has to be refused
// with its cause, never played shorter.
import { InputError } from '../input-error.ts';
import { decodeAiff } from './decode/aiff.ts';
import { textAt } from './decode/chunks.ts';
import { decodeFlac } from './decode/flac.ts';
import type { DecodedAudio } from './decode/decoded-audio.ts';
import { decodeMp3 } from './decode/mp3.ts';
import { decodeOgg } from './decode/ogg.ts';
import { unsupported } from './decode/refusals.ts';
import { decodeWav } from './decode/wav.ts';

export type { DecodedAudio };

type Decode = (bytes: Uint8Array) => DecodedAudio | Promise<DecodedAudio>;

const decoders: readonly (readonly [signature: RegExp, decode: Decode])[] = [
  [/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s, decodeWav],
  [/^FORM.{4}AIF[FC]/s, decodeAiff],
  [/^fLaC/, decodeFlac],
  [/^OggS/, decodeOgg],
  [/^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/, decodeMp3],
];

const otherFormats: readonly (readonly [signature: RegExp, name: string])[] = [
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'AAC'],
  [/^\xff[\xe2-\xfd]/, 'MP1 or MP2'],
  [/^.{4}ftyp/s, 'MP4 or M4A'],
  [/^.\x45\xdf\xa3/, 'WebM or Matroska'],
  [/^caff/, 'CAF'],
  [/^riff/, 'Wave64'],
  [/^wvpk/, 'WavPack'],
  [/^\.snd/, 'Sun AU'],
];

/** Taggers put ID3v2 tags in front of any format. A tag's size has seven bits a byte. */
function withoutLeadingTags(bytes: Uint8Array): Uint8Array {
  let rest = bytes;
  while (textAt(rest, 0, 3) === 'ID3') {
    const footerBytes = rest[5] & 0x10 ? 10 : 0;
    let end = 10 + footerBytes + rest.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0);
    // Padding is often left out of the size.
    while (rest[end] === 0) end++;
    rest = rest.subarray(end);
  }
  return rest;
}

function explainUnknown(opening: string): InputError {
  const name = otherFormats.find(([signature]) => signature.test(opening))?.[1];
  if (name) return unsupported(`${name} audio`);
  if (opening.startsWith('version https://git-lfs')) {
    return new InputError('this is a Git LFS pointer, not the audio. Run "git lfs pull".');
  }
  return new InputError(
    'this is not a WAV, FLAC, AIFF, MP3 or Ogg file. Save the audio in one of these.',
  );
}

/**
 * Decodes WAV, FLAC, AIFF, MP3, Ogg Vorbis or Opus, told by content. An integer sample of b bits is
 * divided by 2^(b−1), so up to 24 bits nothing is rounded.
 */
export async function decodeAudio(bytes: Uint8Array): Promise<DecodedAudio> {
  if (bytes.length === 0) throw new InputError('the file is empty. Copy or export it again.');
  const content = withoutLeadingTags(bytes);
  const opening = textAt(content, 0, 32);
  const decode = decoders.find(([signature]) => signature.test(opening))?.[1];
  if (!decode) throw explainUnknown(opening);
  return decode(content);
}
