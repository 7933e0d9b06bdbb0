// The original of the files in fixtures/lossy/.

export const chirpFrames = 6001;

/** The step between the interleaved samples that expected.json keeps. */
export const sampledEvery = 211;

/** A rising tone in each channel, so that any shift in time or swap of channels shows. */
export function chirps(sampleRate, channelCount) {
  const channels = Array.from({ length: channelCount }, (_, channel) => {
    // Coders keep only the bass of a surround file's fourth channel.
    const step = channel === 3 ? 0.002 : 0.05 + 0.01 * channel;
    return new Float32Array(chirpFrames).map((_, n) => 0.3 * Math.sin(step * n * (1 + n / 9000)));
  });
  return { sampleRate, channels };
}
