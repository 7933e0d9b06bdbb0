import { deflateSync } from 'node:zlib';
import { doubleClass, elementTypes as types, type MatArray } from './mat-file.ts';

function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** Every element but a compressed one is padded to a multiple of 8 bytes. */
function element(type: number, data: ArrayBufferView): Uint8Array {
  const padding = new Uint8Array(type === types.compressed ? 0 : -data.byteLength & 7);
  return Buffer.concat([bytesOf(Uint32Array.of(type, data.byteLength)), bytesOf(data), padding]);
}

function variable(name: string, { shape, values }: MatArray): Uint8Array {
  // MATLAB has no trailing dimensions of 1.
  const dimensions = shape.slice(0, Math.max(2, shape.findLastIndex((size) => size !== 1) + 1));
  const parts = [
    element(types.uint32, Uint32Array.of(doubleClass, 0)),
    element(types.int32, Int32Array.from(dimensions)),
    element(types.int8, Buffer.from(name)),
    element(types.double, new Float64Array(values)),
  ];
  return element(types.compressed, deflateSync(element(types.matrix, Buffer.concat(parts))));
}

export function encodeMat(variables: Readonly<Record<string, MatArray>>): Uint8Array {
  const description = Buffer.from('MATLAB 5.0 MAT-file, written by colorless'.padEnd(116));
  // No subsystem data, version 1, and "MI" in the byte order of all that follows.
  const marks = bytesOf(Uint16Array.of(0, 0, 0, 0, 0x0100, 0x4d49));
  const body = Object.entries(variables).map(([name, array]) => variable(name, array));
  return Buffer.concat([description, marks, ...body]);
}
