import { gainOfDb } from '../../audio/gain.ts';
import { sectionsFor, type Equalizer } from '../../audio/equalizer.ts';
import type { Reverb } from '../reverb.ts';
import { feedbackCascade } from '../../network/feedback/index.ts';

/** The same responses as our biquads, in a form that stays exact in a plug-in's 32-bit floats. */
const stateVariableFilters = { lowShelf: 'fi.svf.ls', peak: 'fi.svf.bell', highShelf: 'fi.svf.hs' };
/** The most that Faust's ma.SR reports. */
const highestHostRate = 192_000;

function definition(name: string, parallel: readonly string[]): string {
  return `${name} =\n    ${parallel.join(',\n    ')};`;
}

function gains(values: readonly number[]): string {
  return values.map((gain) => `*(${gain})`).join(', ');
}

function filter({ gainDb, sectionGainsDb }: Equalizer): string {
  const broadband = `*(${gainOfDb(gainDb)})`;
  return sectionGainsDb.length > 0
    ? `${broadband} : equalizer(${sectionGainsDb.join(', ')})`
    : broadband;
}

function equalizerDefinition(bands: number): string {
  const sections = sectionsFor(bands);
  const series = sections.map(
    ({ shape, hz, q }, index) => `${stateVariableFilters[shape]}(${hz}, ${q}, dB${index})`,
  );
  const parameters = sections.map((_, index) => `dB${index}`).join(', ');
  return `equalizer(${parameters}) =\n    ${series.join(' :\n    ')};`;
}

/** Each stage's attenuation and delays, and the matrices between them, in signal order. */
function feedbackDefinitions({ network, attenuation }: Reverb): string[] {
  const { matrices, delays } = feedbackCascade(network.feedback);
  const parts = delays.flatMap((stageDelays, stage) => {
    const lines = stageDelays.map(
      (delay, line) =>
        `(${filter(attenuation[stage][line])}${delay > 0 ? ` : delay(${delay}, 0)` : ''})`,
    );
    const rows = matrices.at(stage)?.map((row) => `(${gains(row)} :> _)`);
    const isIdle = stage > 0 && stageDelays.every((delay) => delay === 0);
    return [
      ...(isIdle ? [] : [{ name: `attenuation${stage}`, parallel: lines, inputs: '' }]),
      ...(rows ? [{ name: `matrix${stage + 1}`, parallel: rows, inputs: 'si.bus(N) <: ' }] : []),
    ];
  });
  return [
    ...parts.map(({ name, parallel }) => definition(name, parallel)),
    `feedback = ${parts.map(({ name, inputs }) => `(${inputs}${name})`).join(' : ')};`,
  ];
}

/** A Faust program with one input and one output, which gives the reverb's impulse response. */
export function toFaust(reverb: Reverb, name: string): string {
  const { sampleRate, delays, inputGains, outputGains } = reverb.network;
  const room = Math.ceil(highestHostRate / sampleRate);
  const paragraphs = [
    `// A feedback delay network, written by colorless.\ndeclare name "${name.replace(/[^\w .-]/g, '_')}";\nimport("stdfaust.lib");`,
    `N = ${delays.length};`,
    `// Delays are in samples at ${sampleRate} Hz. At another rate they are scaled, to keep the decay times.
delay(samples, less) = de.delay(${room} * samples, int(samples * (ma.SR / ${sampleRate}) + 0.5) - less);`,
    `// The ~ operator adds one sample of delay.\n${definition(
      'lines',
      delays.map((delay) => `delay(${delay}, 1)`),
    )}`,
    `inputGains = _ <: ${gains(inputGains)};\noutputGains = ${gains(outputGains)} :> _;`,
    ...(reverb.match.length > 0 ? [equalizerDefinition(reverb.match.length)] : []),
    ...feedbackDefinitions(reverb),
    `tone = ${filter(reverb.tone)};`,
    'reverb = inputGains : (si.bus(2 * N) :> lines) ~ feedback : outputGains : mem : tone;',
    'process = _ <: *(hslider("Dry", 0, 0, 1, 0.01)), (reverb : *(hslider("Wet", 1, 0, 1, 0.01))) :> _;',
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
