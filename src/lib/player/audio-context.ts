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
