/** The length of every fade, from ITU-R BS.1534-3. */
const fadeS = 0.005;

export function fadeFrames(sampleRate: number): number {
  return Math.round(fadeS * sampleRate);
}

/** A raised cosine from 0 to 1, with a value for each frame of the fade and one for its end. */
export function fadeInCurve(sampleRate: number): Float32Array {
  const frames = fadeFrames(sampleRate);
  return Float32Array.from(
    { length: frames + 1 },
    (_, frame) => 0.5 - 0.5 * Math.cos((Math.PI * frame) / frames),
  );
}
