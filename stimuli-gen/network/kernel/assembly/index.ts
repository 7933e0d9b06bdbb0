// The sample loop of a feedback delay network in float64, with two lines to each vector.
// It walks through a program that ../program.ts lays out; the two must agree on the order.
//
// All delays share one circular tape that moves on with each sample. A delay is a pair of heads on
// it: the one that reads trails the one that writes.

const PAIR: usize = 16;
const SECTION: usize = 6 * PAIR;
/** Far below float32, and enough to keep a decay out of the slow subnormal numbers. */
const FLOOR: f64 = 1e-120;

/** Where a head is now. The tape's length is a power of two, and it starts at that same address. */
function under(head: usize, moved: usize, tape: usize): usize {
  return ((load<usize>(head) + moved) & (tape - 1)) + tape;
}

/** `heads` holds the two lines' reading heads, then their writing heads. */
function read(heads: usize, moved: usize, tape: usize): v128 {
  const first = v128.load64_splat(under(heads, moved, tape));
  return v128.load64_lane(under(heads + 4, moved, tape), first, 1);
}

function write(heads: usize, moved: usize, tape: usize, x: v128): void {
  v128.store64_lane(under(heads + 8, moved, tape), x, 0);
  v128.store64_lane(under(heads + 12, moved, tape), x, 1);
}

/** A gain, then biquads with b0 = 1 in transposed direct form II: b1, b2, a1, a2, two states. */
function filter(start: usize, end: usize, input: v128): v128 {
  let x = f64x2.mul(input, v128.load(start, 16));
  for (let section = start + 2 * PAIR; section < end; section += SECTION) {
    const y = f64x2.add(x, v128.load(section, 64));
    const first = f64x2.add(f64x2.mul(v128.load(section), x), v128.load(section, 80));
    const second = f64x2.mul(v128.load(section, 16), x);
    v128.store(section, f64x2.sub(first, f64x2.mul(v128.load(section, 32), y)), 64);
    v128.store(section, f64x2.sub(second, f64x2.mul(v128.load(section, 48), y)), 80);
    x = y;
  }
  return x;
}

function filterEnd(start: usize): usize {
  return start + 2 * PAIR + load<usize>(start) * SECTION;
}

/** Attenuates and delays each line in place, and returns where the program goes on. */
function attenuate(at: usize, signals: usize, width: usize, moved: usize, tape: usize): usize {
  for (let pair = signals; pair < signals + width; pair += PAIR) {
    const heads = filterEnd(at);
    let x = filter(at, heads, v128.load(pair));
    const isDelayed = load<u64>(heads) !== load<u64>(heads, 8);
    if (isDelayed) {
      write(heads, moved, tape, x);
      x = read(heads, moved, tape);
    }
    v128.store(pair, x);
    at = heads + PAIR;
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

/** Replaces `count` float32 input samples, from number `first` on, with the output of equation 21. */
export function run(
  program: usize,
  pairs: usize,
  matrices: i32,
  stages: i32,
  tape: usize,
  samples: usize,
  first: usize,
  count: usize,
): void {
  const width = pairs * PAIR;
  const outputGains = program + 2 * width;
  const inputGains = outputGains + width;
  const lines = inputGains + width;
  const tone = lines + width;

  for (let n: usize = 0; n < count; n++) {
    const moved = (first + n) * 8;
    const input = f64x2.splat(<f64>load<f32>(samples + 4 * n) + FLOOR);
    let signals = program;
    let spare = program + width;

    // The output is tapped before the attenuation.
    let sums = f64x2.splat(0);
    for (let pair: usize = 0; pair < width; pair += PAIR) {
      const x = read(lines + pair, moved, tape);
      v128.store(signals + pair, x);
      sums = f64x2.add(sums, f64x2.mul(x, v128.load(outputGains + pair)));
    }
    let at = filterEnd(tone);
    sums = filter(tone, at, sums);
    store<f32>(samples + 4 * n, <f32>(f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1)));

    for (let stage = 0; stage < stages; stage++) {
      at = attenuate(at, signals, width, moved, tape);
      if (stage === matrices) break;
      const mixed = spare;
      at = mix(at, signals, mixed, width);
      spare = signals;
      signals = mixed;
    }

    for (let pair: usize = 0; pair < width; pair += PAIR) {
      const fed = f64x2.mul(input, v128.load(inputGains + pair));
      write(lines + pair, moved, tape, f64x2.add(v128.load(signals + pair), fed));
    }
  }
}
