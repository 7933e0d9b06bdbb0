// Runs in the browser: the player, and two ways to record what it puts out.
import { openAudioContext, playUnmixed } from '../../src/lib/player/audio-context.ts';
import { AudioLoader } from '../../src/lib/player/audio-loader.ts';
import { Player } from '../../src/lib/player/player.ts';
import { waveformPeaks } from '../../src/lib/player/waveform-peaks.ts';
import { sampleAt } from './signals.js';

const quantum = 128;

function toBase64(samples) {
  const bytes = new Uint8Array(samples.buffer);
  let text = '';
  for (let start = 0; start < bytes.length; start += 8192) {
    text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return btoa(text);
}

/** The right channel is the left one halved. */
function makeBuffers(sampleRate, lengthsS, numberOfChannels = 1) {
  return lengthsS.map((seconds, signal) => {
    const length = Math.round(seconds * sampleRate);
    const buffer = new AudioBuffer({ length, sampleRate, numberOfChannels });
    for (let channel = 0; channel < numberOfChannels; channel++) {
      const samples = buffer.getChannelData(channel);
      samples.forEach(
        (_, position) => (samples[position] = sampleAt(signal, position) / 2 ** channel),
      );
    }
    return buffer;
  });
}

async function startPlayer(context, { urls, lengthsS = [2, 2, 2], channels, options }) {
  const buffers = urls
    ? await new AudioLoader(context).load(urls)
    : makeBuffers(context.sampleRate, lengthsS, channels);
  const log = { changes: [], ended: [] };
  const player = new Player(context, buffers, {
    ...options,
    onChange: () => log.changes.push(player.state),
    onEnded: (index) => log.ended.push(index),
  });
  const report = (channelData) => ({
    ...log,
    state: player.state,
    positionS: player.positionS,
    activity: player.activity,
    channels: channelData.map(toBase64),
  });
  return { player, report };
}

/**
 * Renders `steps`, each `[seconds, method, ...arguments]`, with the browser's own engine but off
 * the wall clock, so that a busy machine cannot change the result.
 */
async function renderOffline({ sampleRate = 48000, seconds, steps, outputs = 2, ...setup }) {
  const context = new OfflineAudioContext(outputs, seconds * sampleRate, sampleRate);
  if (outputs > 2) playUnmixed(context);
  const resume = context.resume.bind(context);
  context.resume = async () => {};
  const { player, report } = await startPlayer(context, setup);
  // Regular halts let the engine's events through, as real time would.
  const halts = new Map();
  for (let block = 0; block * quantum < context.length; block += 64) halts.set(block, []);
  for (const [time, ...call] of steps) {
    const block = Math.round((time * sampleRate) / quantum);
    halts.set(block, [...(halts.get(block) ?? []), call]);
  }
  for (const [block, calls] of halts) {
    context.suspend(Math.max(0, block * quantum - 1) / sampleRate).then(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      for (const [method, ...parameters] of calls) player[method](...parameters);
      return resume();
    });
  }
  const rendered = await context.startRendering();
  return report(Array.from({ length: outputs }, (_, output) => rendered.getChannelData(output)));
}

const recorderSource = `registerProcessor('recorder', class extends AudioWorkletProcessor {
  process([input]) {
    this.port.postMessage(input[0] ?? new Float32Array(${quantum}));
    return true;
  }
});`;

/** Like `renderOffline`, but in real time. The step `block` hangs the page for some milliseconds. */
async function recordLive({ sampleRate = 48000, latencyS, seconds, steps, ...setup }) {
  const context = latencyS
    ? new AudioContext({ sampleRate, latencyHint: latencyS })
    : openAudioContext(sampleRate);
  await context.audioWorklet.addModule(
    URL.createObjectURL(new Blob([recorderSource], { type: 'text/javascript' })),
  );
  const recorder = new AudioWorkletNode(context, 'recorder');
  const blocks = [];
  recorder.port.onmessage = ({ data }) => blocks.push(data);
  recorder.connect(context.destination);
  Object.defineProperty(context, 'destination', { value: recorder });
  const { player, report } = await startPlayer(context, setup);
  await context.resume();
  const start = context.currentTime;
  const until = async (time) => {
    while (context.currentTime < start + time)
      await new Promise((resolve) => setTimeout(resolve, 2));
  };
  for (const [time, method, ...parameters] of steps) {
    await until(time);
    if (method !== 'block') player[method](...parameters);
    else for (const end = performance.now() + parameters[0]; performance.now() < end;);
  }
  await until(Math.max(seconds, context.currentTime - start + 0.5));
  await context.close();
  return report([Float32Array.from(blocks.flatMap((block) => [...block]))]);
}

Object.assign(window, {
  AudioLoader,
  Player,
  makeBuffers,
  openAudioContext,
  recordLive,
  renderOffline,
  waveformPeaks,
});
