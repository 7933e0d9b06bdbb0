import type { BitReader } from './bit-reader.ts';
import { damaged } from './refusals.ts';

const fixedPredictors = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

function invalid() {
  return damaged('a FLAC frame is invalid');
}

/** Fills `samples`, after the predictor's warm-up, with its Rice-coded errors. */
function readResidual(reader: BitReader, samples: Float64Array, order: number): void {
  const method = reader.unsigned(2);
  const partitionLength = samples.length / 2 ** reader.unsigned(4);
  if (method > 1 || !Number.isInteger(partitionLength) || partitionLength < order) throw invalid();
  const parameterBits = 4 + method;

  for (let end = partitionLength, index = order; end <= samples.length; end += partitionLength) {
    const parameter = reader.unsigned(parameterBits);
    if (parameter === 2 ** parameterBits - 1) {
      const bits = reader.unsigned(5);
      while (index < end) samples[index++] = reader.signed(bits);
    }
    while (index < end) {
      const folded = reader.unary() * (1 << parameter) + reader.unsigned(parameter);
      samples[index++] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

function readLinearPredictor(reader: BitReader, order: number) {
  const precision = reader.unsigned(4) + 1;
  const shift = reader.signed(5);
  if (precision > 15 || shift < 0) throw invalid();
  const coefficients = Float64Array.from({ length: order }, () => reader.signed(precision));
  return { coefficients, scale: 2 ** -shift };
}

function readPredicted(reader: BitReader, samples: Float64Array, type: number, bits: number): void {
  const isFixed = type < 32;
  const order = isFixed ? type - 8 : type - 31;
  if (isFixed && !(order in fixedPredictors)) throw invalid();
  for (let index = 0; index < order; index++) samples[index] = reader.signed(bits);
  const { coefficients, scale } = isFixed
    ? { coefficients: Float64Array.from(fixedPredictors[order]), scale: 1 }
    : readLinearPredictor(reader, order);
  readResidual(reader, samples, order);

  // 32 products of 15 and 33 bits fit a double's 53, so this is exact.
  for (let index = order; index < samples.length; index++) {
    let prediction = 0;
    for (let lag = 0; lag < order; lag++)
      prediction += coefficients[lag] * samples[index - 1 - lag];
    samples[index] += Math.floor(prediction * scale);
  }
}

/** One channel of a frame, as integers of `bitDepth` bits. */
export function readSubframe(reader: BitReader, length: number, bitDepth: number): Float64Array {
  const type = reader.unsigned(7);
  const wastedBits = reader.unsigned(1) ? reader.unary() + 1 : 0;
  const bits = bitDepth - wastedBits;
  if (type > 63 || bits < 1) throw invalid();

  const samples = new Float64Array(length);
  if (type === 0) samples.fill(reader.signed(bits));
  else if (type === 1) samples.forEach((_, index) => (samples[index] = reader.signed(bits)));
  else readPredicted(reader, samples, type, bits);
  return wastedBits > 0 ? samples.map((sample) => sample * 2 ** wastedBits) : samples;
}
