const shortestLeadS = 0.03;

export function currentFrame(context: AudioContext): number {
  return Math.round(context.currentTime * context.sampleRate);
}

/** The first frame that the audio thread, which renders in bursts, is sure not to have reached. */
export function schedulableFrame(context: AudioContext): number {
  const leadS = Math.max(shortestLeadS, 2 * (context.baseLatency || 0));
  return currentFrame(context) + Math.ceil(leadS * context.sampleRate);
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

/** Like a timer, but on the audio clock, which a hidden tab does not slow. Returns its cancel. */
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
