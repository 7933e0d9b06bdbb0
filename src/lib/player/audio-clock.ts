const shortestLeadS = 0.03;
/** Firefox reports no latency, and sends commands to its audio thread only when a task ends. */
const unknownLatencyLeadS = 0.06;

/** Each context's latest `currentTime`, and when that value was first seen. */
const readings = new WeakMap<AudioContext, { readonly time: number; readonly atMs: number }>();

/**
 * How long the clock has been seen to stand still. Firefox moves it only between tasks, so call
 * this before slow work, to have that work allowed for in what is scheduled after it.
 */
export function watchClock(context: AudioContext): number {
  if (context.state !== 'running') return 0;
  const reading = readings.get(context);
  if (reading?.time === context.currentTime) {
    return Math.min(1, (performance.now() - reading.atMs) / 1000);
  }
  readings.set(context, { time: context.currentTime, atMs: performance.now() });
  return 0;
}

export function currentFrame(context: AudioContext): number {
  return Math.round(context.currentTime * context.sampleRate);
}

/** The first frame that the audio thread, which renders in bursts, is sure not to have reached. */
export function schedulableFrame(context: AudioContext): number {
  const { baseLatency, sampleRate } = context;
  const leadS =
    baseLatency === 0
      ? unknownLatencyLeadS + watchClock(context)
      : Math.max(shortestLeadS, 2 * (baseLatency || 0));
  return currentFrame(context) + Math.ceil(leadS * sampleRate);
}

/**
 * The first frame from `frame` on that survives conversion to seconds and back. A source that is
 * started on any other is taken to lie between two frames, and its samples are interpolated.
 */
export function exactFrame(frame: number, sampleRate: number): number {
  let exact = frame;
  while ((exact / sampleRate) * sampleRate !== exact) exact++;
  return exact;
}

/**
 * Like a timer, but on the audio clock, which a hidden tab does not slow. Returns its canceller.
 */
export function atFrame(context: AudioContext, frame: number, callback: () => void): () => void {
  const silence = new ConstantSourceNode(context, { offset: 0 });
  const cancel = () => {
    silence.onended = null;
    silence.stop();
    silence.disconnect();
  };
  silence.onended = () => {
    silence.disconnect();
    callback();
  };
  silence.connect(context.destination);
  silence.start();
  silence.stop(frame / context.sampleRate);
  return cancel;
}
