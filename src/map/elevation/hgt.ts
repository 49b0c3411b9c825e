/** Reads SRTM tiles, `.hgt` and `.hgt.zip`: a square of big-endian heights, named after its south-west corner. */
import { unzipSync } from 'fflate';
import { checkSize, gunzipped, type NamedBytes, naming, startsWith } from '../files/bytes.ts';
import { aboveSeaFloor } from './sea-floor.ts';
import { bicubic, type ElevationSource } from './source.ts';

interface Tile {
  south: number;
  west: number;
  side: number;
  /** Row by row from the north. */
  metres: Int16Array;
}

const VOID = -32768;
/** Samples along a side at 3 and at 1 arc second. */
const SIDES = [1201, 3601];
const CORNER = /([NS])(\d\d)([EW])(\d\d\d)[^/\\]*$/i;
const SRTM_CREDIT = { text: 'Elevation: NASA SRTM', url: 'https://www.earthdata.nasa.gov/data/instruments/srtm' };

/** Fills voids from their rims inwards, each sample with the mean of its known neighbours. */
function fillVoids(metres: Int16Array, side: number): void {
  const neighbours = (i: number): number[] =>
    [i % side > 0 ? i - 1 : -1, i % side < side - 1 ? i + 1 : -1, i - side, i + side].filter(
      (other) => other >= 0 && other < metres.length,
    );
  const known = (i: number): number[] =>
    neighbours(i)
      .map((other) => metres[other])
      .filter((height) => height !== VOID);
  let rim: number[] = [];
  for (let i = metres.indexOf(VOID); i >= 0; i = metres.indexOf(VOID, i + 1)) if (known(i).length > 0) rim.push(i);
  while (rim.length > 0) {
    const means = rim.map(known).map((heights) => heights.reduce((sum, height) => sum + height) / heights.length);
    for (const [order, i] of rim.entries()) metres[i] = Math.round(means[order]);
    rim = [...new Set(rim.flatMap(neighbours).filter((i) => metres[i] === VOID))];
  }
}

function readTile(name: string, bytes: Uint8Array): Tile {
  const side = Math.sqrt(bytes.length / 2);
  if (!SIDES.includes(side)) {
    throw new Error(`this is truncated or no SRTM tile: ${bytes.length} bytes are not 1201² or 3601² heights`);
  }
  const corner = CORNER.exec(name.toUpperCase());
  if (!corner) throw new Error('an SRTM tile must be named after its south-west corner, such as N43E007.hgt');
  const metres = new Int16Array(side * side).map((_, i) => (bytes[2 * i] << 8) | bytes[2 * i + 1]);
  if (metres.every((height) => height === VOID)) throw new Error('the tile holds no heights, only voids');
  fillVoids(metres, side);
  const south = Number(corner[2]) * (corner[1] === 'S' ? -1 : 1);
  return { south, west: Number(corner[4]) * (corner[3] === 'W' ? -1 : 1), side, metres };
}

function tilesInZip({ name, bytes }: NamedBytes): Tile[] {
  let size = 0;
  let entries: Record<string, Uint8Array>;
  try {
    entries = unzipSync(bytes, {
      filter: (entry) => {
        const isTile = /\.hgt$/i.test(entry.name) && !entry.name.startsWith('__MACOSX');
        size += isTile ? entry.originalSize : 0;
        if (isTile) checkSize(size, 'the unpacked data');
        return isTile;
      },
    });
  } catch (cause) {
    checkSize(size, 'the unpacked data');
    throw new Error('the zip archive is truncated or damaged', { cause });
  }
  if (Object.keys(entries).length === 0) throw new Error('the zip archive holds no .hgt file');
  return Object.entries(entries).map(([inner, data]) => readTile(CORNER.test(inner) ? inner : name, data));
}

function heightIn({ south, west, side, metres }: Tile, lat: number, lon: number): number {
  const clamp = (index: number): number => Math.min(side - 1, Math.max(0, index));
  const sample = (column: number, row: number): number =>
    aboveSeaFloor(metres[clamp(row) * side + clamp(column)], lat, lon);
  return bicubic(sample, (lon - west) * (side - 1), (south + 1 - lat) * (side - 1));
}

export async function readHgtFile(file: NamedBytes): Promise<ElevationSource> {
  const tiles = await naming(file.name, async () => {
    checkSize(file.bytes.length, 'the file');
    return startsWith(file.bytes, 0x50, 0x4b, 3, 4)
      ? tilesInZip(file)
      : [readTile(file.name, await gunzipped(file.bytes))];
  });
  return {
    credits: [SRTM_CREDIT],
    heightsAt: async (positions) =>
      positions.map(({ lat, lon }) => {
        const tile = tiles.find(
          ({ south, west }) => lat >= south && lat <= south + 1 && lon >= west && lon <= west + 1,
        );
        return tile && heightIn(tile, lat, lon);
      }),
  };
}
