// The readers that we wrote ourselves, each with files to alter. A test and a benchmark share them.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { parseLooseYaml } from '../../src/lib/study/loose-yaml.ts';
import { isUserMistake } from '../../src/lib/user-error.ts';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { checksumOf } from '../../stimuli-gen/audio/decode/ogg-stream.ts';
import { parseNetwork } from '../../stimuli-gen/network/network-file.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { encodeMat } from '../../stimuli-gen/reverb/formats/encode-mat.ts';
import { fromMatlab } from '../../stimuli-gen/reverb/formats/from-matlab.ts';
import { toMatlab } from '../../stimuli-gen/reverb/formats/to-matlab.ts';
import { designReverb } from '../../stimuli-gen/reverb/reverb.ts';
import { mutate } from './mutate.ts';

interface Reader {
  samples(): Uint8Array[];
  /** Reads a file, and asserts that what it gives can be used. */
  read(bytes: Buffer): unknown;
}

const testFolder = join(
  dirname(createRequire(import.meta.url).resolve('#package/package.json')),
  'test',
);

function fixtures(folder: string, name: RegExp): Buffer[] {
  return readdirSync(join(testFolder, folder))
    .filter((file) => name.test(file))
    .sort()
    .map((file) => readFileSync(join(testFolder, folder, file)));
}

function audioReader(folder: string, name: RegExp, repair = (bytes: Buffer) => bytes): Reader {
  return {
    samples: () => fixtures(folder, name),
    async read(bytes) {
      const { channels } = await decodeAudio(repair(bytes));
      assert(channels.every((one) => one.length > 0 && one.every(Number.isFinite)));
    },
  };
}

/** Without this, hardly any change would get past the checksums. */
function withOggChecksums(bytes: Buffer): Buffer {
  for (let start = 0; start + 27 <= bytes.length;) {
    const next = bytes.indexOf('OggS', start + 1);
    const end = next < 0 ? bytes.length : next;
    bytes.writeUInt32LE(checksumOf(bytes.subarray(start, end)), start + 22);
    start = end;
  }
  return bytes;
}

/** The same .mat file as version 6 stores it, so that changes reach the variables. */
function uncompressed(file: Uint8Array): Buffer {
  const bytes = Buffer.from(file);
  const parts = [bytes.subarray(0, 128)];
  for (let at = 128; at < bytes.length; at += 8 + bytes.readUInt32LE(at + 4)) {
    parts.push(inflateSync(bytes.subarray(at + 8)));
  }
  return Buffer.concat(parts);
}

function matFiles(): Uint8Array[] {
  const exported = fixtures('networks/fixtures', /^version-1-/).map((json) =>
    toMatlab(designReverb(parseNetwork(JSON.parse(String(json))), { t60: 2 })),
  );
  const row = { shape: [1, 2], values: [809, 1499] };
  const trained = encodeMat({ m: row, B: row, C: row, A: { shape: [2, 2], values: [1, 2, 3, 4] } });
  return [trained, ...[trained, ...exported].map(uncompressed)];
}

const looseStudy = `testname: Trial #1: "loose"
pages:
\t- type: generic
\t  content: <p style="top: 0">Note: one
two</p>
\t- &page { type: mushra, reference: "a\\b.wav", stimuli: { 1: x.wav } }
\t- [random, *page]
`;

export const readers: Readonly<Record<string, Reader>> = {
  WAV: audioReader('audio/fixtures', /\.wav$/),
  AIFF: audioReader('audio/fixtures', /\.aif[fc]$/),
  FLAC: audioReader('audio/fixtures', /\.flac$/),
  MP3: audioReader('audio/fixtures/lossy', /\.mp3$/),
  Ogg: audioReader('audio/fixtures/lossy', /^s(tereo|peech)\.o/, withOggChecksums),
  MAT: {
    samples: matFiles,
    // JSON writes NaN and infinity as null.
    read: (bytes) =>
      assert.doesNotMatch(JSON.stringify(fromMatlab(bytes, () => '').network), /null/),
  },
  YAML: {
    samples: () => [Buffer.from(looseStudy), ...fixtures('host/fixtures', /^every-page\.yaml$/)],
    read: (bytes) => parseLooseYaml(String(bytes), 'study.yaml'),
  },
};

/**
 * Gives a reader altered files. Each must be read, or refused with a message for the user; anything
 * else is thrown, with the number by which to make that input again.
 */
export async function fuzz(name: string, inputs: number) {
  const { samples, read } = readers[name];
  const originals = samples();
  let [refused, slowestMs] = [0, 0];
  for (let input = 0; input < inputs; input++) {
    const bytes = mutate(originals, createRandom(input, name));
    const start = process.cpuUsage();
    try {
      await read(bytes);
    } catch (cause) {
      if (!isUserMistake(cause)) throw new Error(`${name} input ${input} failed.`, { cause });
      refused++;
    }
    const { user, system } = process.cpuUsage(start);
    slowestMs = Math.max(slowestMs, (user + system) / 1000);
  }
  return { read: inputs - refused, refused, slowestMs };
}
