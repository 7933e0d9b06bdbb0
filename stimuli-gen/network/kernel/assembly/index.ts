// The loop of a feedback delay network in float64, with two lines to each vector. It works on
// blocks no longer than the shortest line, so that a block never needs its own output, and walks
// through a program that ../program.ts lays out; the two must agree on the order.
//
// All delays share one circular tape that moves on with each sample. A delay is a pair of heads on
// it: the one that reads trails the one that writes. The tape's length in bytes is a power of two,
// and it starts at that same address.

const PAIR: usize = 16;
/** b1, b2, a1 and a2 of two biquads, then the last two inputs, middle values and outputs. */
const TWO_SECTIONS: usize = 14 * PAIR;
/** Room that is left after each group of blocks, for `mix`. */
const OVERRUN: usize = 3 * PAIR;
/** Far below float32, and enough to keep a decay out of the slow subnormal numbers. */
const FLOOR: f64 = 1e-120;

/** `heads` holds the two lines' reading heads, then their writing heads. */
function read(heads: usize, moved: usize, tape: usize, block: usize, end: usize): void {
  let first = load<usize>(heads) + moved;
  let second = load<usize>(heads, 4) + moved;
  for (let at = block; at < end; at += PAIR, first += 8, second += 8) {
    store<f64>(at, load<f64>((first & (tape - 1)) + tape));
    store<f64>(at, load<f64>((second & (tape - 1)) + tape), 8);
  }
}

function write(heads: usize, moved: usize, tape: usize, block: usize, end: usize): void {
  let first = load<usize>(heads, 8) + moved;
  let second = load<usize>(heads, 12) + moved;
  for (let at = block; at < end; at += PAIR, first += 8, second += 8) {
    store<f64>((first & (tape - 1)) + tape, load<f64>(at));
    store<f64>((second & (tape - 1)) + tape, load<f64>(at, 8));
  }
}

/** A biquad with b0 = 1 in direct form I. The last output comes in last, as all else is known sooner. */
function biquad(at: usize, x: v128, x1: v128, x2: v128, y1: v128, y2: v128): v128 {
  const zeros = f64x2.add(f64x2.mul(v128.load(at), x1), f64x2.mul(v128.load(at, 16), x2));
  const known = f64x2.add(f64x2.sub(zeros, f64x2.mul(v128.load(at, 48), y2)), x);
  return f64x2.sub(known, f64x2.mul(v128.load(at, 32), y1));
}

/** Two sections share a pass, because each one's recursion leaves the processor half idle. */
function filterTwice(sections: usize, block: usize, end: usize): void {
  let x1 = v128.load(sections, 128);
  let x2 = v128.load(sections, 144);
  let y1 = v128.load(sections, 160);
  let y2 = v128.load(sections, 176);
  let z1 = v128.load(sections, 192);
  let z2 = v128.load(sections, 208);
  for (let at = block; at < end; at += PAIR) {
    const x = v128.load(at);
    const y = biquad(sections, x, x1, x2, y1, y2);
    const z = biquad(sections + 4 * PAIR, y, y1, y2, z1, z2);
    v128.store(at, z);
    x2 = x1;
    x1 = x;
    y2 = y1;
    y1 = y;
    z2 = z1;
    z1 = z;
  }
  v128.store(sections, x1, 128);
  v128.store(sections, x2, 144);
  v128.store(sections, y1, 160);
  v128.store(sections, y2, 176);
  v128.store(sections, z1, 192);
  v128.store(sections, z2, 208);
}

/** Applies a gain and its sections, and returns where the program goes on. */
function filter(start: usize, block: usize, end: usize): usize {
  const gains = v128.load(start, 16);
  for (let at = block; at < end; at += PAIR) v128.store(at, f64x2.mul(v128.load(at), gains));
  const next = start + 2 * PAIR + load<usize>(start) * TWO_SECTIONS;
  for (let at = start + 2 * PAIR; at < next; at += TWO_SECTIONS) filterTwice(at, block, end);
  return next;
}

/** `sum` plus a 2 × 2 matrix, given by its columns, times the pair at `at`. */
function plusProduct(sum: v128, left: v128, right: v128, at: usize): v128 {
  const first = f64x2.mul(left, v128.load64_splat(at));
  return f64x2.add(sum, f64x2.add(first, f64x2.mul(right, v128.load64_splat(at, 8))));
}

/**
 * Sets one block to two rows of a matrix times all lines, and returns where the program goes on.
 * It takes four samples at a time, and so may write up to OVERRUN bytes beyond the block.
 */
function mix(rows: usize, signals: usize, width: usize, block: usize, end: usize): usize {
  let columns = rows;
  for (let at = block, first = signals; at < end; at += 4 * PAIR, first += 4 * PAIR) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    columns = rows;
    for (let from = first; from < first + width; from += end - block, columns += 2 * PAIR) {
      const left = v128.load(columns);
      const right = v128.load(columns, 16);
      a = plusProduct(a, left, right, from);
      b = plusProduct(b, left, right, from + PAIR);
      c = plusProduct(c, left, right, from + 2 * PAIR);
      d = plusProduct(d, left, right, from + 3 * PAIR);
    }
    v128.store(at, a);
    v128.store(at, b, 16);
    v128.store(at, c, 32);
    v128.store(at, d, 48);
  }
  return columns;
}

/** One allpass section on the first lane of a block. Its delay may be shorter than the block. */
function allpass(section: usize, moved: usize, tape: usize, block: usize, end: usize): void {
  let reading = load<usize>(section) + moved;
  let writing = load<usize>(section, 8) + moved;
  const gain = load<f64>(section, 16);
  const loss = load<f64>(section, 24);
  for (let at = block; at < end; at += PAIR, reading += 8, writing += 8) {
    const delayed = loss * load<f64>((reading & (tape - 1)) + tape);
    const fed = load<f64>(at) + gain * delayed;
    store<f64>((writing & (tape - 1)) + tape, fed);
    store<f64>(at, delayed - gain * fed);
  }
}

/** Adds the input to every line through its gain, and returns where the program goes on. */
function feed(at: usize, input: usize, signals: usize, width: usize, size: usize): usize {
  for (let block = signals; block < signals + width; block += size, at += 2 * PAIR) {
    const left = v128.load(at);
    const right = v128.load(at, 16);
    for (let n: usize = 0; n < size; n += PAIR) {
      v128.store(block + n, plusProduct(v128.load(block + n), left, right, input + n));
    }
  }
  return at;
}

/** Sums the lines through their gains and the tone filter, and returns where the program goes on. */
function tap(at: usize, output: usize, signals: usize, width: usize, size: usize): usize {
  return filter(mix(at, signals, width, output, output + size), output, output + size);
}

/** Replaces a block of float32 input, from sample `first` on, with the output of equation 21. */
export function run(
  program: usize,
  work: usize,
  pairs: usize,
  matrices: i32,
  stages: i32,
  tape: usize,
  samples: usize,
  first: usize,
  count: usize,
): void {
  const moved = first * 8;
  const size = count * PAIR;
  const width = pairs * size;
  const input = work;
  const output = input + size;
  let signals = output + size + OVERRUN;
  let spare = signals + width + OVERRUN;

  for (let pair: usize = 0; pair < pairs; pair++) {
    const block = signals + pair * size;
    read(program + pair * PAIR, moved, tape, block, block + size);
  }
  for (let n: usize = 0; n < count; n++) {
    v128.store(input + n * PAIR, f64x2.splat(<f64>load<f32>(samples + n * 4) + FLOOR));
  }
  const layout = program + pairs * PAIR;
  const isInputFirst = load<u32>(layout, 4) !== 0;
  let at = layout + PAIR;
  for (let left = load<u32>(layout); left > 0; left--, at += 2 * PAIR) {
    allpass(at, moved, tape, input, input + size);
  }
  // Usually the output is tapped here, before the attenuation.
  if (isInputFirst) at = feed(at, input, signals, width, size);
  else at = tap(at, output, signals, width, size);

  for (let stage = 0; stage < stages; stage++) {
    for (let block = signals; block < signals + width; block += size, at += PAIR) {
      at = filter(at, block, block + size);
      const isDelayed = load<u64>(at) !== load<u64>(at, 8);
      if (!isDelayed) continue;
      write(at, moved, tape, block, block + size);
      read(at, moved, tape, block, block + size);
    }
    if (stage === matrices) break;
    const mixed = spare;
    for (let block = mixed; block < mixed + width; block += size)
      at = mix(at, signals, width, block, block + size);
    spare = signals;
    signals = mixed;
  }

  if (isInputFirst) tap(at, output, signals, width, size);
  else feed(at, input, signals, width, size);
  for (let pair: usize = 0; pair < pairs; pair++) {
    const block = signals + pair * size;
    write(program + pair * PAIR, moved, tape, block, block + size);
  }
  for (let n: usize = 0; n < count; n++) {
    store<f32>(samples + n * 4, <f32>load<f64>(output + n * PAIR));
  }
}
