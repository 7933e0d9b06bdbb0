import { gammaln } from 'simple-statistics';
import { betaLowerTail, tQuantile } from './distributions.ts';

/**
 * The chance that a two-sided t-test at level `alpha` is significant when the true value is
 * `shift` standard errors from zero. The square of a noncentral t is a Poisson mixture of Fs.
 */
export function tTestPower(shift: number, df: number, alpha: number): number {
  const share = df / (df + tQuantile(1 - alpha / 2, df) ** 2);
  // A larger shift would need more terms, and is beyond any listening test.
  const rate = Math.min(shift ** 2 / 2, 1e5);
  const reach = 8 * Math.sqrt(rate) + 20;
  let power = 0;
  for (let j = Math.max(0, Math.floor(rate - reach)); j < rate + reach; j++) {
    const weight = Math.exp((j > 0 ? j * Math.log(rate) : 0) - rate - gammaln(j + 1));
    power += weight * betaLowerTail(share, df / 2, j + 0.5);
  }
  return Math.min(1, power);
}
