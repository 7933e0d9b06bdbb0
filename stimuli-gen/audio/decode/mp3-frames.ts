// The MP3 decoder skips damage in silence and knows nothing of the encoder's delay, so the frames'
// headers are read here.
import { dataViewOf, textAt } from './chunks.ts';
import { damaged, unsupported } from './refusals.ts';

const mpeg1Kbps = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const mpeg2Kbps = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const mpeg1Rates = [44_100, 48_000, 32_000];
/** By the header's version field: MPEG-2.5, reserved, MPEG-2 and MPEG-1. */
const rateFactors = [0.25, 0, 0.5, 1];
const trailingTag = /^(TAG|APETAGEX|LYRICSBEGIN|ID3)/;
const toleratedTrailingBytes = 256;

interface FrameHeader {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly samples: number;
  readonly bytes: number;
  /** Where an encoder's tag would start in the frame. */
  readonly tagOffset: number;
}

interface EncoderTag {
  /** The number of frames that follow. */
  readonly announcedCount?: number;
  /** The samples that the encoder put before and after the sound. */
  readonly added?: { readonly delay: number; readonly padding: number };
}

function headerAt(bytes: Uint8Array, offset: number): FrameHeader | undefined {
  const [sync, format, rates, mode] = bytes.subarray(offset, offset + 4);
  const isLayer3 = sync === 0xff && (format & 0xe6) === 0xe2 && mode !== undefined;
  const version = (format >> 3) & 3;
  const isMpeg1 = version === 3;
  const kbps = (isMpeg1 ? mpeg1Kbps : mpeg2Kbps)[rates >> 4];
  const sampleRate = mpeg1Rates[(rates >> 2) & 3] * rateFactors[version];
  if (!isLayer3 || !kbps || !sampleRate) return undefined;
  const channelCount = mode >> 6 === 3 ? 1 : 2;
  const samples = isMpeg1 ? 1152 : 576;
  return {
    sampleRate,
    channelCount,
    samples,
    bytes: Math.floor((125 * samples * kbps) / sampleRate) + ((rates >> 1) & 1),
    tagOffset: 4 + (isMpeg1 ? [17, 32] : [9, 17])[channelCount - 1],
  };
}

/** What LAME, ffmpeg and others write into a first frame that holds no sound. */
function readEncoderTag(frame: Uint8Array, { tagOffset }: FrameHeader): EncoderTag | undefined {
  if (textAt(frame, 36, 4) === 'VBRI') return {};
  if (!/^(Xing|Info).{8}/s.test(textAt(frame, tagOffset, 12))) return undefined;
  const view = dataViewOf(frame);
  const flags = view.getUint32(tagOffset + 4);
  const announcedCount = flags & 1 ? view.getUint32(tagOffset + 8) : undefined;
  // Each flag adds a field: the counts of frames and bytes, a table for seeking, and the quality.
  const fields = [4, 4, 100, 4].filter((_, bit) => (flags >> bit) & 1);
  const extension = fields.reduce((offset, size) => offset + size, tagOffset + 8);
  if (!/^(LAME|Lav[cf]|L3\.9).{20}/s.test(textAt(frame, extension, 24))) return { announcedCount };
  const lengths = view.getUint32(extension + 20);
  return { announcedCount, added: { delay: (lengths >> 12) & 0xfff, padding: lengths & 0xfff } };
}

/** Finds the run of frames that hold the sound. An incomplete last frame is dropped. */
export function readFrames(bytes: Uint8Array) {
  const first = headerAt(bytes, 0);
  if (!first) throw unsupported('this kind of MPEG audio');
  const tag = readEncoderTag(bytes.subarray(0, first.bytes), first);
  const start = tag ? first.bytes : 0;
  let [end, count] = [start, 0];
  let header = headerAt(bytes, end);
  while (header && end + header.bytes <= bytes.length) {
    if (header.sampleRate !== first.sampleRate || header.channelCount !== first.channelCount) {
      throw damaged('its sample rate or number of channels changes');
    }
    end += header.bytes;
    count++;
    header = headerAt(bytes, end);
  }
  const isAtEnd =
    header !== undefined ||
    trailingTag.test(textAt(bytes, end, 11)) ||
    bytes.subarray(end + toleratedTrailingBytes).every((byte) => byte === 0);
  if (!isAtEnd) throw damaged('an MP3 frame is invalid');
  return { ...first, tag, count, data: bytes.subarray(start, end) };
}
