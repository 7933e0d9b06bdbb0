// Reads what encode-mat.ts, MATLAB, Octave and SciPy write. mat-file.ts says why no library does it.
import { inflateSync } from 'node:zlib';
import { InputError } from '../../input-error.ts';
import { doubleClass, elementTypes, maxEntries, type MatArray } from './mat-file.ts';

/** A file's variables by name. One that is not an array of real numbers is null. */
export type MatVariables = ReadonlyMap<string, MatArray | null>;

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

const headerBytes = 128;
/** Room for the largest file that convert writes. */
const maxUnpackedBytes = 16 * maxEntries;
const lastNumericClass = 15;
const complexFlag = 0x800;

/** The array for each element type. MATLAB stores doubles in the smallest type that holds their values. */
const numberTypes = new Map(
  Object.entries({
    1: Int8Array,
    2: Uint8Array,
    3: Int16Array,
    4: Uint16Array,
    5: Int32Array,
    6: Uint32Array,
    7: Float32Array,
    9: Float64Array,
    12: BigInt64Array,
    13: BigUint64Array,
  }),
);

function damaged(): InputError {
  return new InputError('the file is damaged or cut short. Copy or save it again.');
}

function tooLarge(): InputError {
  return new InputError(
    "it holds more numbers than any network. Save only the network's variables.",
  );
}

function numbersOf({ type, data }: Element, isBigEndian: boolean): Float64Array {
  const NumberArray = numberTypes.get(String(type));
  const width = NumberArray?.BYTES_PER_ELEMENT ?? NaN;
  if (!NumberArray || data.length % width !== 0) throw damaged();
  if (data.length / width > maxEntries) throw tooLarge();
  const bytes = new Uint8Array(data);
  for (let at = 0; isBigEndian && at < bytes.length; at += width)
    bytes.subarray(at, at + width).reverse();
  const numbers = new NumberArray(bytes.buffer);
  const isBig = numbers instanceof BigInt64Array || numbers instanceof BigUint64Array;
  return isBig
    ? new Float64Array(numbers.length).map((_, at) => Number(numbers[at]))
    : new Float64Array(numbers);
}

/** An element of up to four bytes may be packed into its tag, with its size in the upper half. */
function* elementsOf(bytes: Uint8Array, isBigEndian: boolean): Generator<Element> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  for (let at = 0; at < bytes.length;) {
    if (at + 8 > bytes.length) throw damaged();
    const tag = view.getUint32(at, !isBigEndian);
    const [type, isPacked] = [tag & 0xffff, tag > 0xffff];
    const [start, size] = isPacked
      ? [at + 4, tag >>> 16]
      : [at + 8, view.getUint32(at + 4, !isBigEndian)];
    if (start + size > bytes.length) throw damaged();
    yield { type, data: bytes.subarray(start, start + size) };
    at =
      type === elementTypes.compressed ? start + size : at + 8 * Math.ceil((start + size - at) / 8);
  }
}

function unpacked(element: Element, isBigEndian: boolean, maxOutputLength: number): Element {
  if (element.type !== elementTypes.compressed) return element;
  try {
    const [inner] = elementsOf(inflateSync(element.data, { maxOutputLength }), isBigEndian);
    return inner;
  } catch (error) {
    if (!(error instanceof RangeError)) throw damaged();
    throw tooLarge();
  }
}

function variableOf(element: Element | undefined, isBigEndian: boolean): [string, MatArray | null] {
  if (element?.type !== elementTypes.matrix) throw damaged();
  const [flagsPart, shapePart, namePart, valuesPart] = elementsOf(element.data, isBigEndian);
  if (!namePart) throw damaged();
  const [flags] = numbersOf(flagsPart, isBigEndian);
  const [name, arrayClass] = [new TextDecoder().decode(namePart.data), flags & 0xff];
  if (arrayClass < doubleClass || arrayClass > lastNumericClass || flags & complexFlag)
    return [name, null];
  const shape = [...numbersOf(shapePart, isBigEndian)];
  const values = valuesPart ? numbersOf(valuesPart, isBigEndian) : [];
  if (
    shape.length < 2 ||
    shape.some((size) => size < 0) ||
    shape.reduce((a, b) => a * b) !== values.length
  )
    throw damaged();
  return [name, { shape, values }];
}

export function decodeMat(bytes: Uint8Array): MatVariables {
  const header = Buffer.from(bytes.subarray(0, headerBytes)).toString('latin1');
  const marks = header.slice(-4);
  if (header.length < headerBytes || (marks !== '\0\x01IM' && marks !== '\x01\0MI')) {
    const cause = header.startsWith('MATLAB 7.3')
      ? 'a .mat file of version 7.3 cannot be read'
      : 'this is not a .mat file of version 5 to 7';
    throw new InputError(`${cause}. Save it with save -v7, or with scipy.io.savemat.`);
  }
  const isBigEndian = marks.endsWith('MI');
  const variables = new Map<string, MatArray | null>();
  let bytesLeft = maxUnpackedBytes;
  for (const packed of elementsOf(bytes.subarray(headerBytes), isBigEndian)) {
    const element = unpacked(packed, isBigEndian, bytesLeft);
    const [name, array] = variableOf(element, isBigEndian);
    variables.set(name, array);
    bytesLeft -= Math.max(element.data.length, 8 * (array?.values.length ?? 0));
    if (bytesLeft <= 0) throw tooLarge();
  }
  return variables;
}
