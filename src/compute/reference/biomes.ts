/** CPU twin of `biomes.wgsl`: a Voronoi diagram of jittered centres, with its borders bent by noise. */
import { type Chunk, chunkOrigin } from '../../geo/chunk.ts';
import { CHUNK_HEIGHT_CM, chunkWidthCm } from '../../geo/grid.ts';
import { evenNoise, hash, noise } from '../../geo/noise.ts';
import { defineStruct, type ValueOf } from '../../gpu/struct.ts';
import { type BiomeTable, DEFAULT_TABLE } from '../../world/biome-table.ts';
import { type BiomePoint, GRIDS, LAYERS, type TerrainPoint } from '../../world/layout.ts';
import type { GrowthSettings } from '../../world/settings.ts';
import { maskAt } from './masks.ts';

export const CLASSIFY = {
  /** Centres lie in the quarters of a chunk, within the middle three quarters of each. */
  QUARTER_BITS: 15,
  /** The nearest centres of any point lie within this many rows, and this far east or west. */
  CENTRE_MARGIN_ROWS: 2,
  CENTRE_MARGIN_CM: 22000,
  /** Climate changes within 305 m. With slower noise, some biome is often more than a kilometre away. */
  TEMPERATURE_BITS: 16,
  MOISTURE_BITS: 16,
  /** The larger octave of the displacement; the smaller has a quarter of its wavelength and of its height. */
  BEND_BITS: 14,
  BEND_CM: 3200,
  /** A centre has a say until it is this much further away than the nearest. */
  BLEND_CM: 3000,
  /** Natural mode, in 1/100 °C: the yearly mean at the equator, and its loss towards a pole and per kilometre up. */
  EQUATOR_WARMTH: 2700,
  POLE_CHILL: 5400,
  CHILL_PER_KM: 650,
  WARMTH_SPREAD: 300,
  CLIMATE_SALT: 10,
};

/** Temperature and moisture are from 0 to 1023. */
export const CENTRE = defineStruct('Centre', { x: 'i32', y: 'i32', temperature: 'i32', moisture: 'i32' });
type Centre = ValueOf<typeof CENTRE>;

/** What the natural mode needs of the ground at a point. */
interface Site {
  height: number;
  cover: number;
}

const { QUARTER_BITS, CENTRE_MARGIN_ROWS, BEND_BITS, BEND_CM, BLEND_CM, CLIMATE_SALT } = CLASSIFY;
const { TERRAIN_BITS, TERRAIN_COLUMNS } = GRIDS;
const CENTRE_ROWS = 2 + 2 * CENTRE_MARGIN_ROWS;

function marginColumns(row: number): number {
  return Math.floor((2 * CLASSIFY.CENTRE_MARGIN_CM) / chunkWidthCm(row)) + 1;
}

export function centreCount(row: number): number {
  return CENTRE_ROWS * (2 + 2 * marginColumns(row));
}

/** The centres in and around a chunk, in an order that every chunk shares. */
export function placeCentres(chunk: Chunk): Centre[] {
  const [originX, originY] = chunkOrigin(chunk);
  return Array.from({ length: centreCount(chunk.row) }, (_, i) => {
    const west = (Math.floor(i / CENTRE_ROWS) - marginColumns(chunk.row)) << QUARTER_BITS;
    const south = ((i % CENTRE_ROWS) - CENTRE_MARGIN_ROWS) << QUARTER_BITS;
    const jitter = hash(originX + west, originY + south, CLIMATE_SALT);
    const x = west + 4096 + (((jitter & 65535) * 3) >> 3);
    const y = south + 4096 + (((jitter >>> 16) * 3) >> 3);
    return {
      x,
      y,
      temperature: evenNoise(originX + x, originY + y, CLASSIFY.TEMPERATURE_BITS, CLIMATE_SALT + 1),
      moisture: evenNoise(originX + x, originY + y, CLASSIFY.MOISTURE_BITS, CLIMATE_SALT + 2),
    };
  });
}

function balancedBiome({ temperature, moisture }: Centre, { lists }: BiomeTable): number {
  return lists.WARMEST.findIndex((warmest, i) => temperature < warmest && moisture < lists.WETTEST[i]);
}

function naturalBiome(centre: Centre, row: number, { height, cover }: Site, { lists }: BiomeTable): number {
  const poleward = Math.abs(row - 32768) >> 5;
  const warmth =
    CLASSIFY.EQUATOR_WARMTH -
    ((((poleward * poleward) >> 10) * CLASSIFY.POLE_CHILL) >> 10) -
    (((height * CLASSIFY.CHILL_PER_KM) / 100000) | 0) +
    (((centre.temperature - 512) * CLASSIFY.WARMTH_SPREAD) >> 10);
  const climate = lists.CLIMATE_STARTS.filter((start) => warmth >= start).length;
  return lists.HABITATS[climate * lists.GROUND_COUNT + (cover > 0 ? cover + 1 : centre.moisture >> 9)];
}

function bend(x: number, y: number, salt: number): number {
  const sum = noise(x, y, BEND_BITS, salt) - 32768 + ((noise(x, y, BEND_BITS - 2, salt + 1) - 32768) >> 2);
  return (sum * BEND_CM) >> 15;
}

/** The biome at a point of the chunk. The natural mode also needs the ground's height and cover there. */
export function biomeAt(
  chunk: Chunk,
  centres: Centre[],
  x: number,
  y: number,
  natural?: Site,
  table = DEFAULT_TABLE,
): BiomePoint {
  const [originX, originY] = chunkOrigin(chunk);
  const row = chunk.row + (y >> 16);
  const width = chunkWidthCm(row);
  const bendEast = bend(originX + x, originY + y, CLIMATE_SALT + 3);
  const bendNorth = bend(originX + x, originY + y, CLIMATE_SALT + 5);
  // In steps of 4 cm, so that the squares fit 32 bits.
  const distances = centres.map((centre) => {
    const east = (((((centre.x - x) >> 4) * width) >> 12) - bendEast) >> 2;
    const north = (((((centre.y - y) >> 4) * CHUNK_HEIGHT_CM) >> 12) - bendNorth) >> 2;
    return 4 * Math.floor(Math.sqrt(east * east + north * north));
  });
  const biomeOf = (centre: Centre): number =>
    natural ? naturalBiome(centre, row, natural, table) : balancedBiome(centre, table);
  const nearest = Math.min(...distances);
  const biome = biomeOf(centres[distances.indexOf(nearest)]);

  const point = { biome, neighbour: biome, mixing: 0, colour: 0 };
  const channels = [0, 0, 0];
  let totalSay = 0;
  distances.forEach((distance, i) => {
    const say = BLEND_CM - (distance - nearest);
    if (say <= 0) return;
    const other = biomeOf(centres[i]);
    const mixing = ((128 * say) / BLEND_CM) | 0;
    if (other !== biome && mixing > point.mixing) Object.assign(point, { neighbour: other, mixing });
    for (let c = 0; c < 3; c++) channels[c] += say * ((table.lists.GROUND_COLOURS[other] >> (16 - 8 * c)) & 255);
    totalSay += say;
  });
  point.colour = channels.reduce((packed, sum, c) => packed | ((sum / totalSay) << (8 * c)), 0);
  return point;
}

/** The biome at every point of the terrain grid. */
export function classifyBiomes(
  chunk: Chunk,
  { biomes: mode, table }: GrowthSettings,
  terrain: TerrainPoint[],
  masks: Uint32Array,
): BiomePoint[] {
  const centres = placeCentres(chunk);
  return terrain.map(({ height }, i) => {
    const x = (i % TERRAIN_COLUMNS) << TERRAIN_BITS;
    const y = Math.floor(i / TERRAIN_COLUMNS) << (TERRAIN_BITS + 1);
    const natural = mode === 'natural' ? { height, cover: maskAt(masks, LAYERS.FIRST_COVER, x, y) } : undefined;
    return biomeAt(chunk, centres, x, y, natural, table);
  });
}
