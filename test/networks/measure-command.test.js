import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measureEntries, reportPage } from '../../src/lib/acoustics/network-report.ts';
import { readNetwork } from '../../src/lib/acoustics/read-network.ts';
import { UserError } from '../../src/lib/user-error.ts';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { peakOf } from '../../stimuli-gen/audio/gain.ts';
import { integratedLoudness } from '../../stimuli-gen/audio/loudness.ts';
import { withThreads } from '../../stimuli-gen/thread-pool.ts';
import { formatNetwork } from '../../stimuli-gen/network/network-file.ts';
import { colorless } from '../support/cli.js';
import { scratchFolder } from '../support/folders.js';
import { denseNetwork } from '../support/reverbs.js';
import { diagonal, fixturePath, matrixNetwork, readJson, storedNetwork } from './networks.js';

const trained = fixturePath('version-1-orthogonal');
const trainedText = readFileSync(trained, 'utf8');

function saved(text) {
  const file = join(scratchFolder(), 'network.json');
  writeFileSync(file, text);
  return file;
}

const networkReport = async (entries) =>
  reportPage(await withThreads(1, (onThread) => measureEntries(entries, onThread)));

test('measure --json --report prints only JSON, and draws start against end', async () => {
  const folder = join(scratchFolder(), 'report');
  const { code, stdout } = await colorless(['measure', trained, '--json', '--report', folder]);
  const { modes, spreadDb } = readJson(fixturePath('expected'))['version-1-orthogonal'];
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ modes, spreadDb: expect.closeTo(spreadDb, 4) });
  const page = readFileSync(join(folder, 'report.html'), 'utf8');
  expect(page.match(/<svg/g)).toHaveLength(4);
  expect(page).toMatch(new RegExp(`<td>End</td>.*>${spreadDb.toFixed(2)}<`));
  expect(page).toContain('<td>Start</td>');
});

test('a report holds three sounds for the start and for the end, all of one loudness', async () => {
  const [start, end] = ['householder', 'orthogonal'].map((type) => denseNetwork(type));
  const page = await networkReport([{ name: 'mine', start, end }]);
  const sounds = [...page.matchAll(/aria-label="([^"]+)" src="data:audio\/wav;base64,([^"]+)"/g)];
  expect(sounds.map(([, label]) => label)).toEqual(
    ['Start', 'End'].flatMap((stage) =>
      ['impulse response', 'lossless tail', 'drums'].map((name) => `${stage}: ${name}`),
    ),
  );
  const audios = await Promise.all(
    sounds.map((sound) => decodeAudio(Buffer.from(sound[2], 'base64'))),
  );
  for (const audio of audios) {
    expect(integratedLoudness(audio)).toBeCloseTo(integratedLoudness(audios[0]), 2);
    expect(peakOf(audio)).toBeLessThan(0.9);
  }
  const firstEchoes = audios[3].channels[0].subarray(0, 1000).filter((sample) => sample !== 0);
  const [first, second] = [0, 1].map((line) => end.inputGains[line] * end.outputGains[line]);
  expect(firstEchoes[0] / firstEchoes[1]).toBeCloseTo(first / second, 5);
});

test('measure warns of repeated delays and of the silent modes that they cause', async () => {
  const file = saved(formatNetwork(matrixNetwork([101, 101], diagonal([1, 1]))));
  const { code, stdout, stderr } = await colorless(['measure', file]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Modes +100\nSpread +0.00 dB/);
  expect(stdout).toMatch(/Mixing time +not within 5 s/);
  expect(stdout).toMatch(/Predicted +0 of 100.*no listening test.*extrapolates.*ringing is above/s);
  expect(stderr).toContain('101 repeated');
  expect(stderr).toContain('50 silent modes');
});

test('a network of a newer version is refused by file and line, and left untouched', async () => {
  const text = trainedText.replace('"version": 1', '"version": 3');
  const [file, folder] = [saved(text), join(scratchFolder(), 'report')];
  const { code, stdout, stderr } = await colorless(['measure', file, '--report', folder]);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toMatch(/^error: .*network.json, line 3: version is 3.*Update colorless.\n$/);
  expect(readFileSync(file, 'utf8')).toBe(text);
  expect(existsSync(folder)).toBe(false);
});

test('a report keeps names as text, and draws untrained and silent networks', async () => {
  const gains = { inputGains: [1, 0], outputGains: [0, 1] };
  const page = await networkReport([
    { name: '<script>', end: storedNetwork('householder') },
    { name: 'silent', end: matrixNetwork([101, 53], diagonal([1, 1]), gains) },
  ]);
  expect(page.match(/<svg/g)).toHaveLength(6);
  expect(page).toContain('No sound reaches the output');
  expect(page.replace(/base64,[\w+/=]+/g, '')).not.toMatch(/<script>|NaN/);
});

test('a truncated or altered network file gives a network or one clear error', () => {
  const file = saved('');
  const place = fc.nat(trainedText.length);
  const text = fc.oneof(
    place.map((end) => trainedText.slice(0, end)),
    fc
      .tuple(place, fc.nat(8), fc.string({ maxLength: 3 }))
      .map(([at, cut, filler]) => trainedText.slice(0, at) + filler + trainedText.slice(at + cut)),
  );
  const check = (altered) => {
    writeFileSync(file, altered);
    let outcome;
    try {
      outcome = readNetwork(file).delays.length;
    } catch (error) {
      outcome = error instanceof UserError && error.message.startsWith(file) ? 'refused' : error;
    }
    expect([4, 'refused']).toContain(outcome);
  };
  fc.assert(fc.property(text, check), { seed: 1, numRuns: 200 });
});
