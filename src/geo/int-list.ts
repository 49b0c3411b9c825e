/** A list of 32-bit integers that grows, for records and coordinates that are too many to be objects. */

export class IntList {
  /** It is replaced as the list grows. */
  values: Int32Array<ArrayBuffer>;
  length = 0;

  constructor(expected = 1024) {
    this.values = new Int32Array(expected);
  }

  /** Makes room for that many more, which are zero, and gives the index of the first. */
  extend(count: number): number {
    if (this.length + count > this.values.length) {
      const larger = new Int32Array(2 * (this.length + count));
      larger.set(this.values);
      this.values = larger;
    }
    this.length += count;
    return this.length - count;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.values[at] = value;
  }

  toArray(): Int32Array<ArrayBuffer> {
    return this.values.slice(0, this.length);
  }
}
