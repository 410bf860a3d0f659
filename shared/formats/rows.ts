import type { Catalog } from '../catalog/catalog.ts';

const FIRST_CAPACITY = 256;

/** A catalog that grows row by row, with the line that each row came from and any further columns. */
export class GrowingRows<Extra extends string> {
  private readonly ids: string[] = [];
  private readonly extras: readonly Extra[];
  private readonly width: number;
  private values: Float64Array;

  constructor(extras: readonly Extra[]) {
    this.extras = extras;
    this.width = 6 + extras.length;
    this.values = new Float64Array(FIRST_CAPACITY * this.width);
  }

  get length(): number {
    return this.ids.length;
  }

  /** `values` are time, latitude, longitude, depth, magnitude and line, then the further columns. */
  push(id: string, values: number[]): void {
    const start = this.ids.length * this.width;
    if (start === this.values.length) {
      const larger = new Float64Array(2 * start);
      larger.set(this.values);
      this.values = larger;
    }
    for (let i = 0; i < values.length; i++) this.values[start + i] = values[i];
    this.ids.push(id);
  }

  columns(): Catalog & { line: Uint32Array } & Record<Extra, Float64Array> {
    const extras = Object.fromEntries(this.extras.map((name, index) => [name, this.column(6 + index)]));
    return {
      time: this.column(0),
      latitude: this.column(1),
      longitude: this.column(2),
      depth: this.column(3),
      magnitude: this.column(4),
      id: this.ids,
      line: new Uint32Array(this.column(5)),
      ...(extras as Record<Extra, Float64Array>),
    };
  }

  private column(index: number): Float64Array {
    const column = new Float64Array(this.ids.length);
    for (let row = 0; row < column.length; row++) column[row] = this.values[row * this.width + index];
    return column;
  }
}
