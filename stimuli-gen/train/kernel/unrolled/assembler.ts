// Writes a WebAssembly module at run time. Each instruction below appends itself to the pass that
// is being written, so a loop in the TypeScript that calls it comes out unrolled.
//
// A pass is the body of a loop over a list of bins, four at a time. Each four bins have a block of
// memory, in which a pass leaves its results for later passes.

/** Four float32, one for each of four bins, in a local variable of a pass. */
export type Vector = number & { readonly kind: 'vector' };

type Bytes = Uint8Array | readonly number[];

export const vectorBytes = 16;

// The codes of WebAssembly's binary format.
const op = {
  ...{ loop: 0x03, end: 0x0b, branchIf: 0x0d, get: 0x20, set: 0x21, tee: 0x22 },
  ...{ load: 0x28, constant: 0x41, below: 0x49, add: 0x6a, mul: 0x6c, and: 0x71, shift: 0x76 },
};
const simdOp = {
  ...{ load: 0, loadSplat: 9, store: 11, shuffle: 13, sqrt: 227 },
  ...{ add: 228, sub: 229, mul: 230, div: 231, min: 234, max: 235 },
};
const type = { none: 0x40, function: 0x60, v128: 0x7b, i32: 0x7f };
const kind = { function: 0, memory: 2 };
const sectionId = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };

/** LEB128 for a number that is not negative. With its sign bit spare, it serves as signed too. */
const leb = (value: number): number[] =>
  value < 64 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)];
const join = (...parts: Bytes[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const sized = (bytes: Bytes) => join(leb(bytes.length), bytes);
const list = (items: Bytes[]) => join(leb(items.length), ...items);
const named = (name: string) => sized(Buffer.from(name));
const integer = (value: number) => [op.constant, ...leb(value)];
const simd = (name: keyof typeof simdOp) => [0xfd, ...leb(simdOp[name])];
const get = (local: number) => [op.get, ...leb(local)];

/** A routine's arguments, then the addresses of the present four numbers and of their block. */
const [start, end, numbers, block, firstVector] = [0, 1, 2, 3, 4];
let code: number[] = [];
let locals = 0;

function define(...parts: number[][]): Vector {
  for (const part of parts) code.push(...part);
  code.push(op.set, ...leb(locals));
  return locals++ as Vector;
}

/** An instruction that reads or writes at its operand plus `address`, with no hint of alignment. */
const access = (name: keyof typeof simdOp, address: number) => [...simd(name), 0, ...leb(address)];
const binary = (name: keyof typeof simdOp) => (a: Vector, b: Vector) =>
  define(get(a), get(b), simd(name));

export const add = binary('add');
export const sub = binary('sub');
export const mul = binary('mul');
export const div = binary('div');
export const min = binary('min');
export const max = binary('max');
export const sqrt = (a: Vector) => define(get(a), simd('sqrt'));

/** Lanes 0 to 3 are those of a, and 4 to 7 those of b. */
export function shuffle(a: Vector, b: Vector, lanes: readonly number[]): Vector {
  const bytes = lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte));
  return define(get(a), get(b), simd('shuffle'), bytes);
}

/** Reads from the present four bins' block of memory. */
export const load = (address: number) => define(get(block), access('load', address));

export function store(address: number, value: Vector): void {
  code.push(...get(block), ...get(value), ...access('store', address));
}

/**
 * An entry of the array, as it is when the pass runs, in all four lanes. The address is the
 * operand, because Node 20 would spend a register on it if it were the instruction's offset.
 */
export const scalar = (array: Float32Array, index: number) =>
  define(integer(array.byteOffset + 4 * index), access('loadSplat', 0));

/** Adds to one of the array's sums, each of which has four lanes. */
export function accumulate(sums: Float32Array, index: number, value: Vector): void {
  const address = sums.byteOffset + vectorBytes * index;
  const total = add(define(integer(0), access('load', address)), value);
  code.push(...integer(0), ...get(total), ...access('store', address));
}

/**
 * Reads a table with a row for each value of (k >> shift) & mask, k being the number of one of the
 * present four bins.
 */
export function lookUp(
  table: { address: number; rowBytes: number; shift: number; mask: number },
  lane: number,
  column: number,
): Vector {
  return define(
    [...get(numbers), op.load, 0, 4 * lane],
    [...integer(table.shift), op.shift, ...integer(table.mask), op.and],
    [...integer(table.rowBytes), op.mul],
    access('load', table.address + vectorBytes * column),
  );
}

/** Calls the instructions that are to run for four bins. */
export type Pass = () => void;

/** Takes the addresses at which a list of bins' numbers starts and ends. */
export type Routine = (start: number, end: number) => void;

function functionOf(passes: readonly Pass[], blockBytes: number): Bytes {
  [code, locals] = [[], firstVector];
  for (const pass of passes) {
    code.push(...get(start), op.set, numbers, ...integer(0), op.set, block, op.loop, type.none);
    pass();
    code.push(...get(block), ...integer(blockBytes), op.add, op.set, block);
    code.push(...get(numbers), ...integer(vectorBytes), op.add, op.tee, numbers);
    code.push(...get(end), op.below, op.branchIf, 0, op.end);
  }
  const declarations = list([
    [2, type.i32],
    [...leb(locals - firstVector), type.v128],
  ]);
  return sized(join(declarations, code, [op.end]));
}

/**
 * Compiles a routine for each name, which runs its passes in order, each over a whole list of
 * bins. The blocks lie at the start of the memory, one for each four bins of the list.
 */
export function assemble(
  routines: Readonly<Record<string, readonly Pass[]>>,
  blockBytes: number,
): WebAssembly.Module {
  const names = Object.keys(routines);
  const section = (id: number, items: Bytes[]) => join([id], sized(list(items)));
  const signature = join([type.function], list([[type.i32], [type.i32]]), list([]));
  const anyMemory = [kind.memory, 0, 0];
  const memoryImport = join(named('host'), named('memory'), anyMemory);
  const signatures = names.map(() => [0]);
  const exports = names.map((name, index) => join(named(name), [kind.function, index]));
  const bodies = names.map((name) => functionOf(routines[name], blockBytes));
  return new WebAssembly.Module(
    join(
      Buffer.from('\0asm\x01\0\0\0'),
      section(sectionId.types, [signature]),
      section(sectionId.imports, [memoryImport]),
      section(sectionId.functions, signatures),
      section(sectionId.exports, exports),
      section(sectionId.code, bodies),
    ),
  );
}
