// Prepares a study of 150 files with an empty cache and again with a full one.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { prepareAudio, type AudioSet } from '../src/lib/study/audio/prepare-audio.ts';
import { encodeWav } from '../stimuli-gen/audio/encode-wav.ts';
import { createRandom } from '../stimuli-gen/random.ts';

const [pages, filesOnPage, seconds, sampleRate] = [25, 6, 10, 48_000];

function writeSources(folder: string): void {
  const random = createRandom(1);
  const channels = [0, 1].map(() =>
    Float32Array.from({ length: seconds * sampleRate }, () => 0.05 * random.normal()),
  );
  for (let index = 0; index < pages * filesOnPage; index++) {
    channels[0][0] = index / 1e4;
    writeFileSync(join(folder, `${index}.wav`), encodeWav({ sampleRate, channels }));
  }
}

async function prepareOnce(folder: string, work: string): Promise<void> {
  const signals = readdirSync(folder)
    .filter((name) => name.endsWith('.wav'))
    .map((label) => ({ file: join(folder, label), label }));
  const sets = Array.from({ length: pages }, (_, page): AudioSet => {
    const files = signals.slice(page * filesOnPage, (page + 1) * filesOnPage);
    const anchors = ([3500, 7000] as const).map((lowPassHz) => ({ ...files[0], lowPassHz }));
    return { signals: work === 'none' ? files : [...files, ...anchors], equalLengths: true };
  });
  const start = performance.now();
  const loudness = work.includes('loudness') || undefined;
  await prepareAudio(sets, { cacheFolder: join(folder, 'cache'), loudness });
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1000);
  console.log(`${((performance.now() - start) / 1000).toFixed(1)} s, ${megabytes} MB`);
}

/** Each start is a process of its own, so that its peak memory is its own. */
function printTable(): void {
  const folder = mkdtempSync(join(tmpdir(), 'colorless-bench-'));
  try {
    writeSources(folder);
    console.log('| Processing | First start | Later start |\n|---|---|---|');
    for (const work of ['none', 'both anchors', 'both anchors and loudness']) {
      const command = [fileURLToPath(import.meta.url), folder, work];
      const start = () => execFileSync(process.execPath, command, { encoding: 'utf8' }).trim();
      console.log(`| ${work} | ${start()} | ${start()} |`);
      rmSync(join(folder, 'cache'), { recursive: true });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const [folder, work] = process.argv.slice(2);
if (folder && work) await prepareOnce(folder, work);
else printTable();
