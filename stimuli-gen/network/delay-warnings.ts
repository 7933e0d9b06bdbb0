import { greatestCommonDivisor } from '../greatest-common-divisor.ts';

function firstAndCount(findings: readonly string[], cure: string): string[] {
  if (findings.length === 0) return [];
  const others = findings.length - 1;
  const more = others > 0 ? ` (and ${others} more ${others > 1 ? 'pairs' : 'pair'})` : '';
  return [`${findings[0]}${more}. ${cure}`];
}

/** Section 3.4: echoes coincide, and so build up slowly, unless the delays are coprime. */
export function delayWarnings(delays: readonly number[]): string[] {
  const repeated: string[] = [];
  const sharing: string[] = [];
  for (const [i, first] of delays.entries()) {
    for (const second of delays.slice(i + 1)) {
      const factor = greatestCommonDivisor(first, second);
      if (first === second) repeated.push(`delays has ${first} repeated`);
      else if (factor > 1) {
        sharing.push(`delays ${first} and ${second} are not coprime: both divide by ${factor}`);
      }
    }
  }
  return [
    ...firstAndCount(repeated, 'Equal delays make their echoes coincide; use distinct primes.'),
    ...firstAndCount(sharing, 'A common factor makes echoes coincide; use distinct primes.'),
  ];
}
