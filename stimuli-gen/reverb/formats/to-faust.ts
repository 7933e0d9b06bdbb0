import { gridOf, responseDb, sectionsFor, type Equalizer } from '../../audio/equalizer.ts';
import { gainOfDb } from '../../audio/gain.ts';
import { attenuatedDiffuser } from '../../network/diffuser.ts';
import { feedbackCascade, isInputFirst } from '../../network/feedback/index.ts';
import { middleT60 } from '../decay.ts';
import { maxPredelayMs } from '../render-recording.ts';
import { dyingAway, type Reverb } from '../reverb.ts';

/** The same responses as our biquads, in a form that stays exact in a plug-in's 32-bit floats. */
const stateVariableFilters = { lowShelf: 'fi.svf.ls', peak: 'fi.svf.bell', highShelf: 'fi.svf.hs' };
/** The most that Faust's ma.SR reports. */
const highestHostRate = 192_000;

function definition(name: string, parts: readonly string[], joint = ','): string {
  return `${name} =\n    ${parts.join(`${joint}\n    `)};`;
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

function controlDefinitions(t60: number, isLossless: boolean): string {
  const start = Number(t60.toFixed(2));
  const lossless = ' * (1 - nentry("[3]Lossless", 1, 0, 1, 1))';
  return `decay = hslider("[0]Decay [unit:s] [scale:log]", ${start}, ${Math.min(0.1, start)}, ${Math.max(30, start)}, 0.01);
predelay = hslider("[1]Pre-delay [unit:ms]", 0, 0, ${maxPredelayMs}, 0.1);
mix = hslider("[2]Mix", 1, 0, 1, 0.01) : glide(1);

// Smooths a control, starting at its first value instead of 0.
glide(start) = -(start) : si.smoo : +(start);
// How many times faster than designed the sound dies away.
speed = ${start} / decay${isLossless ? lossless : ''};
// A loss at that speed, given its designed gain.
lose(gain) = *(pow(gain, speed) : glide(${isLossless ? 1 : 'gain'}));
// A longer decay gathers more energy, which this takes back.
steady = *(sqrt(min(1, ${start} / decay)) : glide(1));`;
}

function equalizerDefinitions({ match, network: { sampleRate } }: Reverb): string {
  const sections = sectionsFor(match.length);
  const series = sections.map(
    ({ shape, hz, q }, index) => `${stateVariableFilters[shape]}(place(${hz}), ${q}, dB${index})`,
  );
  const parameters = sections.map((_, index) => `dB${index}`).join(', ');
  return `// At another rate, all sections move together along the filters' warped frequency axis. None
// passes half the sample rate, and their joint gain keeps its maximum, so the loop stays stable.
warp(hz, rate) = tan(ma.PI * hz / rate);
pivot = min(ma.SR, ${sampleRate}) / 6;
place(hz) = ma.SR / ma.PI * atan(warp(hz, ${sampleRate}) * warp(pivot, ma.SR) / warp(pivot, ${sampleRate}));
${definition(`equalizer(${parameters})`, series, ' :')}

// The filters never change. A longer decay lets a share of the signal go round them, and a shorter
// one adds a loss, so neither can amplify. Both are exact at 1 kHz, where the filter has this gain.
absorb(gain, filter) = _ <: *(1 - share), (filter : *(share)) :> *(extra)
with {
    share = (1 - pow(gain, min(1, speed))) / (1 - gain) : glide(1);
    extra = pow(gain, max(0, speed - 1)) : glide(1);
};`;
}

function attenuator(equalizer: Equalizer, sampleRate: number): string {
  const gain = gainOfDb(responseDb(equalizer, gridOf([1000], sampleRate))[0]);
  if (equalizer.sectionGainsDb.length > 0) return `absorb(${gain}, ${filter(equalizer)})`;
  return gain === 1 ? '_' : `lose(${gain})`;
}

/** Each stage's attenuation and delays, and the matrices between them, in signal order. */
function feedbackDefinitions({ network, attenuation }: Reverb): string[] {
  const { matrices, delays } = feedbackCascade(network.feedback);
  const parts = delays.flatMap((stageDelays, stage) => {
    const lines = stageDelays.map(
      (delay, line) =>
        `(${attenuator(attenuation[stage][line], network.sampleRate)}${delay > 0 ? ` : delay(${delay}, 0)` : ''})`,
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

function loopDefinitions(reverb: Reverb): string[] {
  const { sampleRate, delays, inputGains, feedback, diffuser } = reverb.network;
  const loop = isInputFirst(feedback)
    ? '(si.bus(2 * N) :> feedback) ~ lines'
    : '(si.bus(2 * N) :> lines) ~ feedback : par(line, N, mem)';
  const allpass =
    'allpass(samples, g, gain) = (+ <: (delay(samples, 1) : lose(gain)), *(0 - g)) ~ *(g) : mem, _ : +;';
  return [
    `// Delays are in samples at ${sampleRate} Hz. At another rate they are scaled, to keep the decay times.
delay(samples, less) = de.delay(${Math.ceil(highestHostRate / sampleRate)} * samples, max(1, int(samples * (ma.SR / ${sampleRate}) + 0.5)) - less);`,
    ...(diffuser ? [allpass] : []),
    ...(reverb.match.length > 0 ? [equalizerDefinitions(reverb)] : []),
    `// The ~ operator adds one sample of delay.\n${definition(
      'lines',
      delays.map((delay) => `delay(${delay}, 1)`),
    )}`,
    ...feedbackDefinitions(reverb),
    `loop = _ <: ${gains(inputGains)} : ${loop};`,
  ];
}

/** The diffuser follows the loop here, which gives the same response and lets outputs differ in it. */
function outputDefinition({ network, attenuation, tone }: Reverb, index: number): string {
  const allpasses = attenuatedDiffuser(network, attenuation).map(
    ({ delay, gain, loss }) => `allpass(${delay}, ${gain}, ${loss})`,
  );
  return definition(
    `output${index}`,
    [`(${gains(network.outputGains)} :> _)`, ...allpasses, filter(tone)],
    ' :',
  );
}

/**
 * A Faust program with a channel for each of these outputs of one loop. As its controls start, it
 * gives their impulse responses times `gainDb`.
 */
export function toFaust(outputs: readonly Reverb[], gainDb: number, name: string): string {
  const designs = outputs.map(dyingAway);
  const [first] = designs;
  const paragraphs = [
    `// A feedback delay network, written by colorless.\ndeclare name "${name.replace(/[^\w .-]/g, '_')}";\nimport("stdfaust.lib");`,
    `N = ${first.network.delays.length};\nchannels = ${outputs.length};\nlevel = ba.db2linear(${gainDb});`,
    controlDefinitions(middleT60(first.decay), outputs[0].decay.t60 === Infinity),
    ...loopDefinitions(first),
    ...designs.map(outputDefinition),
    `wait = de.sdelay(${(highestHostRate * maxPredelayMs) / 1000 + 1}, 1024, int(predelay * ma.SR / 1000 + 0.5));
reverb = si.bus(channels) :> *(level / channels) : steady : wait : loop <: ${outputs.map((_, index) => `output${index}`).join(', ')};
process = si.bus(channels) <: par(c, channels, *(1 - mix)), (reverb : par(c, channels, *(mix))) :> si.bus(channels);`,
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
