/** The coordinates of nodes by id, in a quarter of the memory that a `Map` of arrays takes. */
import type { Coordinate } from '../../geo/position.ts';

/** An id, a longitude and a latitude. */
const STRIDE = 3;

export class NodeTable {
  #rows = new Float64Array(1024 * STRIDE);
  #count = 0;
  #isSorted = true;
  /** The next node of a way most often follows the last. */
  #lastFound = 0;

  /** Of nodes with one id, the last counts. */
  set(id: number, point: Coordinate): void {
    const at = this.#count++ * STRIDE;
    if (at === this.#rows.length) {
      const rows = new Float64Array(2 * at);
      rows.set(this.#rows);
      this.#rows = rows;
    }
    if (at > 0 && !(id > this.#rows[at - STRIDE])) this.#isSorted = false;
    this.#rows[at] = id;
    this.#rows[at + 1] = point[0];
    this.#rows[at + 2] = point[1];
  }

  get(id: number): Coordinate | undefined {
    if (!this.#isSorted) this.#sort();
    const rows = this.#rows;
    let low = this.#lastFound + 1;
    if (low >= this.#count || rows[low * STRIDE] !== id) {
      low = 0;
      for (let high = this.#count; low < high; ) {
        const middle = (low + high) >> 1;
        if (rows[middle * STRIDE] < id) low = middle + 1;
        else high = middle;
      }
    }
    if (low === this.#count || rows[low * STRIDE] !== id) return undefined;
    this.#lastFound = low;
    return [rows[low * STRIDE + 1], rows[low * STRIDE + 2]];
  }

  *values(): Generator<Coordinate> {
    if (!this.#isSorted) this.#sort();
    for (let at = 0; at < this.#count * STRIDE; at += STRIDE) yield [this.#rows[at + 1], this.#rows[at + 2]];
  }

  #sort(): void {
    const rows = this.#rows.slice(0, this.#count * STRIDE);
    const order = Array.from({ length: this.#count }, (_, i) => i * STRIDE)
      .filter((at) => !Number.isNaN(rows[at]))
      .sort((a, b) => rows[a] - rows[b]);
    this.#count = 0;
    this.#isSorted = true;
    for (const [i, at] of order.entries())
      if (rows[order[i + 1]] !== rows[at]) this.set(rows[at], [rows[at + 1], rows[at + 2]]);
  }
}
