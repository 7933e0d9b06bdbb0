import { basename, extname, join } from 'node:path';
import {
  encodeWav,
  gainOfDb,
  peakOf,
  resampledLength,
  type Audio,
} from '../../../stimuli-gen/audio/index.ts';
import {
  belowCeiling,
  levellingGainDb,
  renderRecording,
  responseSamples,
  type Mix,
  type Reverb,
} from '../../../stimuli-gen/reverb/index.ts';
import { networkLimits } from '../../../stimuli-gen/network/index.ts';
import { readAudio } from '../../lib/files/read-audio.ts';
import { withFileInErrors } from '../../lib/files/read-input.ts';
import { writeTogether, type FileContent } from '../../lib/files/write-output.ts';
import { checkDestination } from '../../lib/files/check-destination.ts';
import { UserError } from '../../lib/user-error.ts';
import { say, warn } from '../../lib/terminal.ts';
import { refuseToReplace, sayLevelled } from '../reverb-output.ts';
import { readVoices, type VoiceFlags } from './voices.ts';

export interface RenderFlags extends VoiceFlags {
  readonly out: string;
  readonly seconds?: number;
  readonly input?: string;
  readonly mix?: number;
  /** How long the reverb is held back, in milliseconds. */
  readonly predelay?: number;
  readonly report?: string;
}

const { maxRenderedSamples } = networkLimits;

function checkFlags({ out, t60, room, early, input, report }: RenderFlags): void {
  if (early !== undefined && room === undefined) {
    throw new UserError("--early takes a room's first sound. Give --room.");
  }
  if (t60 === undefined && room === undefined) {
    throw new UserError('a decay is needed. Give --t60 (as in --t60 2) or --room.');
  }
  if (report !== undefined && typeof t60 === 'number') {
    throw new UserError('--report compares octave bands. Give --room, or eight times to --t60.');
  }
  if (extname(out).toLowerCase() !== '.wav') throw new UserError(`--out ${out}: give a .wav file.`);
  checkDestination(out, 'file');
  if (report !== undefined) checkDestination(report, 'folder');
  refuseToReplace(out, [room, input], 'recording');
}

async function readRecording({ input, stereo }: RenderFlags): Promise<Audio | undefined> {
  if (input === undefined) return undefined;
  const recording = await readAudio(input);
  const { length } = recording.channels;
  if (stereo && length > 2) {
    throw new UserError(
      `${input}: it has ${length} channels. Give mono or stereo, or leave out --stereo.`,
    );
  }
  return recording;
}

function outputSamples({ network, decay }: Reverb, flags: RenderFlags, recording?: Audio): number {
  const { seconds, predelay = 0, stereo } = flags;
  const { sampleRate } = recording ?? network;
  const drySamples = recording?.channels[0].length ?? 0;
  const tail = resampledLength(responseSamples(network, decay), network.sampleRate, sampleRate);
  const samples = seconds
    ? Math.round(seconds * sampleRate)
    : drySamples + Math.round((predelay / 1000) * sampleRate) + tail;
  const longest = Math.max(samples, drySamples) * Math.max(1, network.sampleRate / sampleRate);
  if (longest * (stereo ? 2 : (recording?.channels.length ?? 1)) > maxRenderedSamples) {
    throw new UserError(
      `the output would have over ${maxRenderedSamples / 1e6} million samples. Give fewer --seconds or a shorter --input.`,
    );
  }
  return samples;
}

/** Without --mix there is only the reverb, at the level of its network or its room. */
function mixOf(reverb: Reverb, { mix, predelay = 0 }: RenderFlags): Mix {
  const predelayS = predelay / 1000;
  if (mix === undefined) return { dryGain: 0, wetGain: 1, predelayS };
  const gainDb = levellingGainDb(reverb);
  sayLevelled(gainDb);
  return { dryGain: 1 - mix, wetGain: mix * gainOfDb(gainDb), predelayS };
}

function finishedRecording(rendered: Audio): Audio {
  const { audio, gainDb } = belowCeiling(rendered);
  if (gainDb < 0) say(`Turned down by ${(-gainDb).toFixed(1)} dB, so that it does not clip.`);
  return audio;
}

function finishedResponse(audio: Audio): Audio {
  if (peakOf(audio) > 1)
    warn('the response peaks above full scale. The file keeps that, but a player would clip it.');
  if (peakOf(audio) === 0)
    warn('the response is silent: it ends before the first echo. Give more --seconds.');
  return audio;
}

export async function render(file: string, flags: RenderFlags): Promise<void> {
  const { out, room, report } = flags;
  checkFlags(flags);
  const recording = await readRecording(flags);
  const { reverb, voices } = await readVoices(file, flags);
  const samples = outputSamples(reverb, flags, recording);
  const { sampleRate } = reverb.network;
  const dry = recording ?? { sampleRate, channels: [Float32Array.of(1)] };
  const rendered = await withFileInErrors(file, () =>
    renderRecording(voices, sampleRate, dry, mixOf(reverb, flags), samples),
  );
  const wav = encodeWav(recording ? finishedRecording(rendered) : finishedResponse(rendered));
  const page = report === undefined ? undefined : join(report, 'report.html');
  const files = new Map<string, FileContent>([[out, wav]]);
  if (page) {
    const { matchReport } = await import('./match-report.ts');
    files.set(page, matchReport(reverb, basename(file), room && basename(room)));
  }
  writeTogether(files);
  say(`Wrote ${out}: ${(samples / dry.sampleRate).toFixed(2)} s at ${dry.sampleRate} Hz.`);
  if (page) say(`Wrote ${page}`);
}
