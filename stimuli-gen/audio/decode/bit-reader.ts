import { InputError } from '../../input-error.ts';

/** Reads fields of up to 53 bits, most significant bit first. */
export class BitReader {
  readonly bytes: Uint8Array;
  byteOffset = 0;
  #bitOffset = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** The bits of the current byte that have not been read. */
  #unreadBits(): number {
    if (this.byteOffset >= this.bytes.length) {
      throw new InputError('the file is cut short. Copy or export it again.');
    }
    return this.bytes[this.byteOffset] & (0xff >> this.#bitOffset);
  }

  #advance(bits: number): void {
    this.byteOffset += (this.#bitOffset + bits) >> 3;
    this.#bitOffset = (this.#bitOffset + bits) & 7;
  }

  unsigned(bits: number): number {
    let value = 0;
    for (let missing = bits; missing > 0;) {
      const available = 8 - this.#bitOffset;
      const taken = Math.min(available, missing);
      value = value * (1 << taken) + (this.#unreadBits() >> (available - taken));
      this.#advance(taken);
      missing -= taken;
    }
    return value;
  }

  /** Two's complement. */
  signed(bits: number): number {
    const value = this.unsigned(bits);
    return value >= 2 ** (bits - 1) ? value - 2 ** bits : value;
  }

  /** The number of zeros before the next one. */
  unary(): number {
    for (let zeros = 0; ;) {
      const unread = this.#unreadBits();
      const leadingZeros = Math.clz32(unread) - 24 - this.#bitOffset;
      zeros += leadingZeros;
      this.#advance(unread === 0 ? leadingZeros : leadingZeros + 1);
      if (unread !== 0) return zeros;
    }
  }

  skipToByte(): void {
    this.#advance(-this.#bitOffset & 7);
  }
}
