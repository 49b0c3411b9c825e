/** Where a player has been, as cells of the global grid: 9.5 m tall, and at most as wide. They hold no order and no time. */
import { CHUNK_BITS, gridX, gridY } from '../../geo/grid.ts';
import { type LatLon, moved } from '../../geo/position.ts';

/** By `column,row` of a chunk: a bit for each of its cells, in base 64. */
export type StoredGround = Record<string, string>;

const CELL_BITS = { east: 10, north: 11 };
const COLUMNS = 1 << (CHUNK_BITS - CELL_BITS.east);
const ROWS = 1 << (CHUNK_BITS - CELL_BITS.north);
const BYTES = (COLUMNS * ROWS) / 8;
/** A position strays from the way by this much, so a step marks the cells this far to each side too. */
const STRAY_METRES = 7;
const WORLD_COLUMNS = 2 ** (32 - CELL_BITS.east);

function cellAt({ lat, lon }: LatLon): number[] {
  return [gridX(lon) >>> CELL_BITS.east, gridY(lat) >>> CELL_BITS.north];
}

function addressOf([column, row]: number[]): { key: string; cell: number } {
  return {
    key: `${Math.floor(column / COLUMNS)},${Math.floor(row / ROWS)}`,
    cell: (row % ROWS) * COLUMNS + (column % COLUMNS),
  };
}

const decoded = (text: string): Uint8Array => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
const encoded = (bytes: Uint8Array): string => btoa(String.fromCharCode(...bytes));

export function joinTrodden(a: StoredGround, b: StoredGround): StoredGround {
  const shared = Object.keys(a).filter((key) => key in b && a[key] !== b[key]);
  const joined = shared.map((key) => {
    const other = decoded(b[key]);
    return [key, encoded(decoded(a[key]).map((byte, i) => byte | other[i]))];
  });
  return { ...a, ...b, ...Object.fromEntries(joined) };
}

export class Trodden {
  readonly #stored: StoredGround;
  readonly #chunks = new Map<string, Uint8Array>();

  constructor(stored: StoredGround = {}) {
    this.#stored = stored;
  }

  has(position: LatLon): boolean {
    const { key, cell } = addressOf(cellAt(position));
    return (this.#chunks.has(key) || key in this.#stored) && ((this.#cellsOf(key)[cell >> 3] >> (cell & 7)) & 1) === 1;
  }

  tread(position: LatLon): void {
    const [[west, south], [east, north]] = [-STRAY_METRES, STRAY_METRES].map((metres) =>
      cellAt(moved(position, metres, metres)),
    );
    for (let row = south; row <= north; row++) {
      for (let column = west; column !== (east + 1) % WORLD_COLUMNS; column = (column + 1) % WORLD_COLUMNS) {
        const { key, cell } = addressOf([column, row]);
        this.#cellsOf(key)[cell >> 3] |= 1 << (cell & 7);
      }
    }
  }

  get stored(): StoredGround {
    return { ...this.#stored, ...Object.fromEntries([...this.#chunks].map(([key, cells]) => [key, encoded(cells)])) };
  }

  #cellsOf(key: string): Uint8Array {
    const cells = this.#chunks.get(key) ?? (key in this.#stored ? decoded(this.#stored[key]) : new Uint8Array(BYTES));
    this.#chunks.set(key, cells);
    return cells;
  }
}
