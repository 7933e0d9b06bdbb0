// Test signals whose every sample says which signal it is from and where, and the reading of them.

const span = 2 ** 19;

/** Exact in 32 bits, never zero, and of alternating sign, so that any interpolation shows. */
export function sampleAt(signal, position) {
  return ((position % 2 ? -1 : 1) * ((8 + signal) * span + position)) / 2 ** 23;
}

function identify(sample) {
  const code = Math.abs(sample) * 2 ** 23;
  return { signal: Math.floor(code / span) - 8, position: code % span };
}

function isUntouchedPair(output, frame) {
  const { signal, position } = identify(output[frame]);
  const isCoded = signal >= 0 && Number.isInteger(position);
  return isCoded && output[frame + 1] === sampleAt(signal, position + 1);
}

/**
 * Reads output as stretches `{ signal, from, to, at }`: frames `from` up to `to` of a signal, heard
 * from frame `at` on. It throws unless the output is nothing but silence and such stretches, each
 * bit-exact between a 5 ms raised-cosine fade in and out, with no two overlapping.
 */
export function readStretches(output, sampleRate) {
  const fade = Math.round(0.005 * sampleRate);
  const gain = (frames) => (frames >= fade ? 1 : 0.5 - 0.5 * Math.cos((Math.PI * frames) / fade));
  const stretches = [];
  const explained = new Uint8Array(output.length);
  for (let first = 0; first < output.length; first++) {
    if (!isUntouchedPair(output, first)) continue;
    let last = first;
    while (isUntouchedPair(output, last)) last++;
    const { signal, position } = identify(output[first]);
    const [at, from] = [first - fade, position - fade];
    // A fade's zero falls on a region's last frame, or on the frame after a switch.
    const zero = last + fade;
    for (let frame = at; frame < Math.min(zero, output.length); frame++) {
      const isCutByRecording = last === output.length - 1 && frame >= first;
      const envelope = isCutByRecording ? 1 : gain(frame - at) * gain(zero - frame);
      const expected = envelope * sampleAt(signal, from + frame - at);
      if (explained[frame] || !(Math.abs(output[frame] - expected) < 1e-6)) {
        throw new Error(`Frame ${frame} is ${output[frame]} instead of ${expected}`);
      }
      explained[frame] = 1;
    }
    stretches.push({ signal, from, to: from + zero - at, at });
    first = last;
  }
  const stray = output.findIndex(
    (sample, frame) => !(Math.abs(sample) < 1e-12) && !explained[frame],
  );
  if (stray >= 0) throw new Error(`Frame ${stray} is ${output[stray]} instead of silence`);
  return stretches;
}
