const ZERO = 48;
const POWERS_OF_TEN = Array.from({ length: 10 }, (_, power) => 10 ** power);

/** Writes text and numbers straight into bytes: for a million rows, several times faster than strings. */
export class AsciiWriter {
  private readonly buffer: Uint8Array;
  private length = 0;

  constructor(capacity: number) {
    this.buffer = new Uint8Array(capacity);
  }

  text(ascii: string): this {
    for (let i = 0; i < ascii.length; i++) this.buffer[this.length++] = ascii.charCodeAt(i);
    return this;
  }

  /** A whole number below 2³¹, with zeros in front up to `least` digits. */
  digits(whole: number, least = 1): this {
    let count = least;
    while (whole >= POWERS_OF_TEN[count]) count++;
    for (
      let at = this.length + count - 1, left = whole | 0;
      at >= this.length;
      at--, left = (left / 10) | 0
    ) {
      this.buffer[at] = ZERO + (left % 10);
    }
    this.length += count;
    return this;
  }

  fixed(value: number, decimals: number): this {
    const scale = POWERS_OF_TEN[decimals];
    const scaled = Math.round(Math.abs(value) * scale);
    if (value < 0 && scaled > 0) this.text('-');
    const whole = (scaled / scale) | 0;
    return this.digits(whole)
      .text('.')
      .digits(scaled - whole * scale, decimals);
  }

  bytes(): Uint8Array {
    if (this.length > this.buffer.length)
      throw new RangeError(`${this.length} bytes do not fit in ${this.buffer.length}`);
    return this.buffer.subarray(0, this.length);
  }
}
