// The sample loop of a feedback delay network in float64, with two lines to each vector.
// It walks through a program that ../program.ts lays out; the two must agree on the order.

const PAIR: usize = 16;
/** A ring's three addresses: its cursor, its end and its start. */
const RING: usize = 16;
const SECTION: usize = 6 * PAIR;
/** Far below float32, and enough to keep a decay out of the slow subnormal numbers. */
const FLOOR: f64 = 1e-120;

function oldest(ring: usize): f64 {
  return load<f64>(load<usize>(ring));
}

function push(ring: usize, value: f64): void {
  const cursor = load<usize>(ring);
  store<f64>(cursor, value);
  store<usize>(ring, cursor + 8 === load<usize>(ring, 4) ? load<usize>(ring, 8) : cursor + 8);
}

/** A ring without an address is a delay of zero. */
function delayed(ring: usize, value: f64): f64 {
  if (load<usize>(ring) === 0) return value;
  const result = oldest(ring);
  push(ring, value);
  return result;
}

/** A biquad with b0 = 1 in transposed direct form II: b1, b2, a1, a2 and two states. */
function filter(section: usize, x: v128): v128 {
  const y = f64x2.add(x, v128.load(section, 64));
  const first = f64x2.add(f64x2.mul(v128.load(section), x), v128.load(section, 80));
  const second = f64x2.mul(v128.load(section, 16), x);
  v128.store(section, f64x2.sub(first, f64x2.mul(v128.load(section, 32), y)), 64);
  v128.store(section, f64x2.sub(second, f64x2.mul(v128.load(section, 48), y)), 80);
  return y;
}

/** Attenuates and delays each line in place, and returns where the program goes on. */
function attenuate(at: usize, signals: usize, width: usize): usize {
  for (let pair = signals; pair < signals + width; pair += PAIR) {
    const rings = at + 2 * PAIR + load<usize>(at) * SECTION;
    let x = f64x2.mul(v128.load(pair), v128.load(at, 16));
    for (at += 2 * PAIR; at < rings; at += SECTION) x = filter(at, x);
    const first = delayed(rings, f64x2.extract_lane(x, 0));
    v128.store(pair, f64x2(first, delayed(rings + RING, f64x2.extract_lane(x, 1))));
    at += 2 * RING;
  }
  return at;
}

/** Multiplies by a matrix that is stored two rows at a time, and returns where the program goes on. */
function mix(at: usize, signals: usize, mixed: usize, width: usize): usize {
  for (let rows = mixed; rows < mixed + width; rows += PAIR) {
    let even = f64x2.splat(0);
    let odd = even;
    for (let pair = signals; pair < signals + width; pair += PAIR, at += 2 * PAIR) {
      even = f64x2.add(even, f64x2.mul(v128.load(at), v128.load64_splat(pair)));
      odd = f64x2.add(odd, f64x2.mul(v128.load(at, 16), v128.load64_splat(pair, 8)));
    }
    v128.store(rows, f64x2.add(even, odd));
  }
  return at;
}

/** Replaces `count` float32 input samples with the output: equations 19 and 21. */
export function run(
  program: usize,
  pairs: usize,
  matrices: i32,
  samples: usize,
  count: usize,
): void {
  const width = pairs * PAIR;
  const outputGains = program + 2 * width;
  const inputGains = outputGains + width;
  const lines = inputGains + width;

  for (let sample = samples; sample < samples + 4 * count; sample += 4) {
    let signals = program;
    let spare = program + width;
    const input = <f64>load<f32>(sample) + FLOOR;

    // The output is tapped before the attenuation.
    let sum = f64x2.splat(0);
    for (let pair: usize = 0; pair < width; pair += PAIR) {
      const x = f64x2(oldest(lines + 2 * pair), oldest(lines + 2 * pair + RING));
      v128.store(signals + pair, x);
      sum = f64x2.add(sum, f64x2.mul(x, v128.load(outputGains + pair)));
    }
    store<f32>(sample, <f32>(f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)));

    let at = attenuate(lines + 2 * width, signals, width);
    for (let matrix = 0; matrix < matrices; matrix++) {
      const mixed = spare;
      at = attenuate(mix(at, signals, mixed, width), mixed, width);
      spare = signals;
      signals = mixed;
    }

    for (let line: usize = 0; line < width; line += 8) {
      push(lines + 2 * line, load<f64>(signals + line) + input * load<f64>(inputGains + line));
    }
  }
}
