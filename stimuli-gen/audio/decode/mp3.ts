import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { DecodedAudio } from './decoded-audio.ts';
import { readFrames } from './mp3-frames.ts';
import { decodePcm } from './pcm.ts';
import { checkLength, cutShort, damaged } from './refusals.ts';

/** The filter banks of every MP3 decoder add this to the encoder's delay. */
const decoderDelay = 529;
const wholeFile = -1;
const bytesPerSample = 2;

/** minimp3 gives 16 bits. The decoders with float output, mpg123 and ffmpeg, are under the LGPL. */
async function decodeFrames(data: Uint8Array): Promise<Uint8Array> {
  const { Decoder } = await import('minimp3-wasm');
  const file = createRequire(import.meta.url).resolve('minimp3-wasm/dist/decoder.opt.wasm');
  const { instance } = await WebAssembly.instantiate(readFileSync(file));
  const { pcm } = new Decoder(instance.exports, data).decode(wholeFile);
  return new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength);
}

export async function decodeMp3(bytes: Uint8Array): Promise<DecodedAudio> {
  const { sampleRate, channelCount, samples, count, tag, data } = readFrames(bytes);
  const { announcedCount, added } = tag ?? {};
  const frames = count * samples;
  if (announcedCount && count < announcedCount) throw cutShort(frames, announcedCount * samples);
  checkLength(frames, channelCount);

  const pcm = await decodeFrames(data);
  const frameBytes = bytesPerSample * channelCount;
  if (pcm.length !== frames * frameBytes) throw damaged('an MP3 frame is invalid');
  const start = added ? added.delay + decoderDelay : 0;
  const end = added ? Math.max(0, frames - added.padding + decoderDelay) : frames;
  const format = { sampleRate, channelCount, bytesPerSample, littleEndian: true };
  const sound = pcm.subarray(start * frameBytes, end * frameBytes);
  return {
    ...decodePcm(sound, { ...format, encoding: 'signed' }),
    // No encoder is without delay. ffmpeg writes 0 for one whose delay it does not know.
    lossy: { codec: 'MP3', delayRemoved: Boolean(added?.delay) },
  };
}
