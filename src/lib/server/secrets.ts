import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

/** 128 bits, as hexadecimal digits: chat programs and terminals cut links at other characters. */
export function newSecret(): string {
  return randomBytes(16).toString('hex');
}

export function isSameSecret(given: string, secret: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}
