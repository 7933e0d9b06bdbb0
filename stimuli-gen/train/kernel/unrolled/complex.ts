import { add, load, mul, store, sub, type Vector } from './assembler.ts';
import type { Cell } from './workspace.ts';

export type Complex = readonly [re: Vector, im: Vector];

export const read = ([re, im]: Cell): Complex => [load(re), load(im)];

export function write([re, im]: Cell, value: Complex): Complex {
  store(re, value[0]);
  store(im, value[1]);
  return value;
}

export const plus = ([a, b]: Complex, [c, d]: Complex): Complex => [add(a, c), add(b, d)];
export const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [sub(a, c), sub(b, d)];
export const scaled = ([a, b]: Complex, by: Vector): Complex => [mul(a, by), mul(b, by)];
export const power = ([a, b]: Complex) => add(mul(a, a), mul(b, b));
export const realProduct = ([a, b]: Complex, [c, d]: Complex) => sub(mul(a, c), mul(b, d));

export const times = (x: Complex, y: Complex): Complex => [
  realProduct(x, y),
  add(mul(x[0], y[1]), mul(x[1], y[0])),
];
