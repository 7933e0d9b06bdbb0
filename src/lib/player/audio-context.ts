let shared: AudioContext | undefined;

/**
 * The visit's one context. It runs at the study's rate, because decoding resamples to the
 * context's, and it is shared, because each new one needs a gesture before it may sound.
 */
export function openAudioContext(sampleRate: number): AudioContext {
  if (shared && shared.state !== 'closed') {
    if (shared.sampleRate === sampleRate) return shared;
    void shared.close();
  }
  // Without this, an iPad's or iPhone's silent switch mutes Web Audio.
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = 'playback';
  shared = new AudioContext({ sampleRate, latencyHint: 'balanced' });
  return shared;
}

/** The rate and outputs of the sound device that is in use now. */
export function deviceFormat(): { sampleRate: number; channelCount: number } {
  const probe = new AudioContext();
  const format = { sampleRate: probe.sampleRate, channelCount: probe.destination.maxChannelCount };
  void probe.close();
  return format;
}

/**
 * Sends channel n to the device's output n. All outputs are opened, because the browser would take
 * fewer for a layout of loudspeakers and remix it to the device's own.
 */
export function playUnmixed({ destination }: BaseAudioContext): void {
  destination.channelCount = destination.maxChannelCount;
  destination.channelInterpretation = 'discrete';
}
