// Vorbis and Opus, by libvorbis and libopus as the package ogv compiles them. The smaller stb_vorbis
// turns 5.1 files into noise.
import { createRequire } from 'node:module';
import { dataViewOf, textAt } from './chunks.ts';
import type { DecodedAudio, LossyCoding } from './decoded-audio.ts';
import { readOggStream } from './ogg-stream.ts';
import { checkFormat, checkLength, cutShort, damaged, unsupported } from './refusals.ts';

interface OggFormat {
  readonly codec: LossyCoding['codec'];
  readonly module: string;
  readonly headerPackets: number;
  readonly sampleRate: number;
  readonly channelCount: number;
  /** Whether the channels stand for loudspeakers, in Ogg's order. */
  readonly isSurround: boolean;
  /** Frames that the decoder drops at the start, but that the stream's length includes. */
  readonly delay: number;
}

type Process = (packet: Uint8Array, done: (succeeded: number) => void) => void;

interface OgvDecoder {
  init(done: () => void): void;
  processHeader: Process;
  processAudio: Process;
  /** What the last packet gave, if anything. */
  audioBuffer: Float32Array[] | null;
}

/** Ogg puts the centre second and the LFE last. These are its channels in WAV's order. */
const wavOrders: Readonly<Record<number, readonly number[] | undefined>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};

/** Section 4.2.2 of the Vorbis I specification, and section 5.1 of RFC 7845 for Opus. */
function readFormat(header: Uint8Array): OggFormat {
  const opening = textAt(header, 0, 19);
  if (/^.vorbis.{12}/s.test(opening)) {
    return {
      codec: 'Ogg Vorbis',
      module: 'ogv/dist/ogv-decoder-audio-vorbis-wasm.js',
      headerPackets: 3,
      sampleRate: dataViewOf(header).getUint32(12, true),
      channelCount: header[11],
      isSurround: true,
      delay: 0,
    };
  }
  if (!/^OpusHead.{11}/s.test(opening)) throw unsupported('Ogg audio other than Vorbis or Opus');
  const channelFamily = header[18];
  if (channelFamily === 3) throw unsupported('Opus with projected ambisonics');
  return {
    codec: 'Opus',
    module: 'ogv/dist/ogv-decoder-audio-opus-wasm.js',
    headerPackets: 2,
    sampleRate: 48_000,
    channelCount: header[9],
    isSurround: channelFamily === 1,
    delay: dataViewOf(header).getUint16(10, true),
  };
}

/** The decoder's functions call back before they return. */
async function decodePackets(packets: readonly Uint8Array[], format: OggFormat, frames: number) {
  const decoder: OgvDecoder = await createRequire(import.meta.url)(format.module)();
  decoder.init(() => undefined);
  const channels = Array.from({ length: format.channelCount }, () => new Float32Array(frames));
  const invalid = () => damaged(`its ${format.codec} data is invalid`);
  let filled = 0;
  for (let index = 0; index < packets.length && filled < frames; index++) {
    decoder.audioBuffer = [];
    const process = index < format.headerPackets ? decoder.processHeader : decoder.processAudio;
    process(packets[index], (succeeded) => {
      if (!succeeded) throw invalid();
    });
    decoder.audioBuffer.forEach((samples, channel) =>
      channels[channel].set(samples.subarray(0, frames - filled), filled),
    );
    filled += decoder.audioBuffer[0]?.length ?? 0;
  }
  if (filled < frames) throw cutShort(filled, frames);
  if (!channels.every((samples) => samples.every(Number.isFinite))) throw invalid();
  return channels;
}

export async function decodeOgg(bytes: Uint8Array): Promise<DecodedAudio> {
  const { packets, endFrame } = readOggStream(bytes);
  const format = readFormat(packets[0] ?? new Uint8Array());
  const { codec, sampleRate, channelCount, isSurround, delay } = format;
  const frames = Math.max(0, endFrame - delay);
  checkFormat(sampleRate, channelCount);
  checkLength(frames, channelCount);
  const channels = await decodePackets(packets, format, frames);
  const order = isSurround ? wavOrders[channelCount] : undefined;
  return {
    sampleRate,
    channels: order?.map((index) => channels[index]) ?? channels,
    lossy: { codec, delayRemoved: true },
  };
}
