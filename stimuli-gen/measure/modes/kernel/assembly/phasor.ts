/** π in two parts. The first has so few digits that its whole multiples are exact. */
const PI_HEAD: f64 = 3.1415926218032837;
const PI_TAIL: f64 = 3.178650954705639e-8;

/** One step of Horner's scheme for cos x in the first lane, and sin x / x in the second. */
function term(sum: v128, square: v128, power: f64): v128 {
  const ratios = f64x2(1 / ((power - 1) * power), 1 / (power * (power + 1)));
  return f64x2.sub(f64x2.splat(1), f64x2.mul(sum, f64x2.mul(square, ratios)));
}

/** exp(i·angle), from Taylor's series round the nearest multiple of π. It is exact to rounding. */
export function phasor(angle: f64): v128 {
  const halfTurns = nearest(angle * (1 / Math.PI));
  const rest = angle - halfTurns * PI_HEAD - halfTurns * PI_TAIL;
  const square = f64x2.splat(rest * rest);
  let sum = f64x2.splat(1);
  sum = term(
    term(term(term(term(sum, square, 20), square, 18), square, 16), square, 14),
    square,
    12,
  );
  sum = term(term(term(term(term(sum, square, 10), square, 8), square, 6), square, 4), square, 2);
  const sign = 1 - 2 * (halfTurns - 2 * floor(halfTurns / 2));
  return f64x2.mul(sum, f64x2(sign, sign * rest));
}
