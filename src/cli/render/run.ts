import { existsSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import {
  encodeWav,
  peakOf,
  resampledLength,
  type Audio,
} from '../../../stimuli-gen/audio/index.ts';
import {
  renderRecording,
  responseSamples,
  type Decay,
  type Reverb,
} from '../../../stimuli-gen/reverb/index.ts';
import { networkLimits, reverberate } from '../../../stimuli-gen/network/index.ts';
import { readAudio } from '../../lib/files/read-audio.ts';
import { withFileInErrors } from '../../lib/files/read-input.ts';
import { writeOutput } from '../../lib/files/write-output.ts';
import { readReverb, type DecayFlags } from '../../lib/acoustics/read-reverb.ts';
import { checkDestination } from '../../lib/files/check-destination.ts';
import { UserError } from '../../lib/user-error.ts';
import { say, warn } from '../../lib/terminal.ts';

export interface RenderFlags extends DecayFlags {
  readonly out: string;
  readonly seconds?: number;
  readonly input?: string;
  readonly report?: string;
}

const { maxRenderedSamples } = networkLimits;

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((file) =>
    statSync(file, { bigint: true, throwIfNoEntry: false }),
  );
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

function checkFlags({ out, t60, room, input, report }: RenderFlags): void {
  if (t60 === undefined && room === undefined) {
    throw new UserError('a decay is needed. Give --t60 (as in --t60 2) or --room.');
  }
  if (report !== undefined && typeof t60 === 'number') {
    throw new UserError('--report compares octave bands. Give --room, or eight times to --t60.');
  }
  if (extname(out).toLowerCase() !== '.wav') throw new UserError(`--out ${out}: give a .wav file.`);
  checkDestination(out, 'file');
  if (report !== undefined) checkDestination(report, 'folder');
  if (
    [room, input].some((file) => file !== undefined && existsSync(file) && isSameFile(out, file))
  ) {
    throw new UserError(
      `--out ${out}: this would replace the recording that is read. Give another name.`,
    );
  }
}

function outputSamples({ network }: Reverb, decay: Decay, dry?: Audio, seconds?: number): number {
  const drySamples = dry
    ? resampledLength(dry.channels[0].length, dry.sampleRate, network.sampleRate)
    : 0;
  const samples = seconds
    ? Math.round(seconds * network.sampleRate)
    : drySamples + responseSamples(network, decay);
  if (Math.max(samples, drySamples) * (dry?.channels.length ?? 1) > maxRenderedSamples) {
    throw new UserError(
      `the output would have over ${maxRenderedSamples / 1e6} million samples. Give fewer --seconds or a shorter --input.`,
    );
  }
  return samples;
}

function renderAudio(reverb: Reverb, samples: number, dry?: Audio): Audio {
  if (dry) {
    const { audio, gainDb } = renderRecording(reverb, dry, samples);
    if (gainDb < 0) say(`Turned down by ${(-gainDb).toFixed(1)} dB, so that it does not clip.`);
    return audio;
  }
  const audio = { sampleRate: reverb.network.sampleRate, channels: [reverberate(reverb, samples)] };
  if (peakOf(audio) > 1)
    warn('the response peaks above full scale. The file keeps that, but a player would clip it.');
  if (peakOf(audio) === 0)
    warn('the response is silent: it ends before the first echo. Give more --seconds.');
  return audio;
}

export async function render(file: string, flags: RenderFlags): Promise<void> {
  const { out, seconds, input, room, report } = flags;
  checkFlags(flags);
  const dry = input === undefined ? undefined : await readAudio(input);
  const { reverb, decay } = await readReverb(file, flags);
  const samples = outputSamples(reverb, decay, dry, seconds);
  const audio = await withFileInErrors(file, () => renderAudio(reverb, samples, dry));
  writeOutput(out, encodeWav(audio));
  say(`Wrote ${out}: ${(samples / audio.sampleRate).toFixed(2)} s at ${audio.sampleRate} Hz.`);

  if (report === undefined) return;
  const { matchReport } = await import('./match-report.ts');
  const page = join(report, 'report.html');
  writeOutput(page, matchReport(reverb, basename(file), room && basename(room)));
  say(`Wrote ${page}`);
}
