/** The largest magnitude, over all channels, in each of `columns` equal stretches of a buffer. */
export function waveformPeaks(buffer: AudioBuffer, columns: number): Float32Array {
  const peaks = new Float32Array(columns);
  const framesPerColumn = buffer.length / peaks.length;
  for (let channel = 0; channel < buffer.numberOfChannels; channel++) {
    const samples = buffer.getChannelData(channel);
    for (let column = 0; column < peaks.length; column++) {
      const end = Math.min(samples.length, Math.ceil((column + 1) * framesPerColumn));
      for (let frame = Math.floor(column * framesPerColumn); frame < end; frame++) {
        peaks[column] = Math.max(peaks[column], Math.abs(samples[frame]));
      }
    }
  }
  return peaks;
}
