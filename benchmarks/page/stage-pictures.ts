/** Paints what each stage made of a chunk, and counts where two sets of results differ. */
import type { StageResults } from '../../src/compute/chunk-computer.ts';
import { maskAt } from '../../src/compute/reference/masks.ts';
import { CHUNK_HEIGHT_CM, CHUNK_UNITS } from '../../src/geo/grid.ts';
import { BIOMES } from '../../src/world/biomes.ts';
import { type Disc, GRIDS, LAMPS, LAYERS, STRUCTURE_VERTEX } from '../../src/world/layout.ts';

export interface StagePicture {
  title: string;
  legend: string;
  /** What is compared, and what one of those is called. */
  records(results: StageResults): ArrayLike<number | string>;
  unit: string;
  /** The GPU lists them in any order. */
  isUnordered?: boolean;
  paint(context: CanvasRenderingContext2D, results: StageResults): void;
}

type Rgb = number[];

const { TERRAIN_BITS, TERRAIN_COLUMNS, PADDED_COLUMNS } = GRIDS;
const LAYER_COLOURS: [layer: number, colour: Rgb][] = [
  [LAYERS.BUILDING, [196, 115, 86]],
  [LAYERS.STREET, [90, 90, 100]],
  [LAYERS.PATH, [214, 180, 110]],
  [LAYERS.RAIL, [120, 70, 130]],
  [LAYERS.WATER, [47, 143, 189]],
  [LAYERS.PITCH, [98, 171, 98]],
];
const PAPER: Rgb = [250, 246, 236];
const COVERED: Rgb = [205, 228, 185];
const CONTOUR_CM = 200;
const FULL_CHANGE_CM = 150;

function mixed(from: Rgb, to: Rgb, share: number): Rgb {
  return from.map((value, i) => value + (to[i] - value) * Math.min(1, Math.max(0, share)));
}

function changeColour(cm: number): Rgb {
  return mixed(PAPER, cm > 0 ? [178, 40, 28] : [27, 80, 200], Math.sqrt(Math.abs(cm) / FULL_CHANGE_CM));
}

/** `colourAt` takes grid units. North is up. */
function paintGrid(context: CanvasRenderingContext2D, colourAt: (x: number, y: number) => Rgb): void {
  const { width, height } = context.canvas;
  const image = context.createImageData(width, height);
  image.data.fill(255);
  for (let i = 0; i < width * height; i++) {
    const x = Math.floor(((i % width) / width) * CHUNK_UNITS);
    const y = Math.floor((1 - (Math.floor(i / width) + 0.5) / height) * CHUNK_UNITS);
    image.data.set(colourAt(x, y), 4 * i);
  }
  context.putImageData(image, 0, 0);
}

function paintDiscs<Dot extends Omit<Disc, 'key'>>(
  context: CanvasRenderingContext2D,
  dots: Dot[],
  colourOf: (dot: Dot) => string,
): void {
  const { width, height } = context.canvas;
  context.fillStyle = '#26302b';
  context.fillRect(0, 0, width, height);
  for (const dot of dots) {
    context.beginPath();
    context.arc(
      (dot.x / CHUNK_UNITS) * width,
      (1 - dot.y / CHUNK_UNITS) * height,
      (dot.radius / CHUNK_HEIGHT_CM) * height,
      0,
      2 * Math.PI,
    );
    context.fillStyle = colourOf(dot);
    context.fill();
  }
}

const terrainPoint = (x: number, y: number): number =>
  (y >> (TERRAIN_BITS + 1)) * TERRAIN_COLUMNS + (x >> TERRAIN_BITS);
const paddedPoint = (x: number, y: number): number =>
  ((y >> (TERRAIN_BITS + 1)) + 1) * PADDED_COLUMNS + (x >> TERRAIN_BITS) + 1;
const asText = (records: object[]): string[] => records.map((record) => Object.values(record).join());

export const STAGE_PICTURES: StagePicture[] = [
  {
    title: 'Heights',
    legend: 'densify: lighter is higher, in bands of 2 m',
    records: ({ dense }) => dense,
    unit: 'points',
    paint(context, { dense }) {
      const lowest = Math.min(...dense);
      const range = Math.max(...dense) - lowest + 1;
      paintGrid(context, (x, y) => {
        const height = dense[paddedPoint(x, y)];
        return mixed([40, 90, 70], PAPER, (height - lowest) / range - 0.06 * (Math.floor(height / CONTOUR_CM) & 1));
      });
    },
  },
  {
    title: 'Masks',
    legend: 'masks: signed distances to buildings, streets, paths, rails, water and pitches, over the land cover',
    records: ({ masks }) => masks,
    unit: 'words',
    paint: (context, { masks }) =>
      paintGrid(context, (x, y) =>
        LAYER_COLOURS.reduce(
          (under, [layer, colour]) => {
            const byte = maskAt(masks, layer, x, y);
            return mixed(under, colour, byte < 128 ? 1 : (255 - byte) / 400);
          },
          maskAt(masks, LAYERS.FIRST_COVER, x, y) > 0 ? COVERED : PAPER,
        ),
      ),
  },
  {
    title: 'Smoothing',
    legend: 'smooth: red was raised and blue lowered, by up to 1.5 m',
    records: ({ smoothed }) => asText(smoothed),
    unit: 'points',
    paint: (context, { dense, smoothed }) =>
      paintGrid(context, (x, y) => changeColour(smoothed[terrainPoint(x, y)].height - dense[paddedPoint(x, y)])),
  },
  {
    title: 'Biomes',
    legend: 'biomes: the blended colour of the ground',
    records: ({ biomes }) => asText(biomes),
    unit: 'points',
    paint: (context, { biomes }) =>
      paintGrid(context, (x, y) => [0, 8, 16].map((shift) => (biomes[terrainPoint(x, y)].colour >> shift) & 255)),
  },
  {
    title: 'Shaping',
    legend: 'shape: the dunes, drifts and hummocks of the biomes, in the colours of smoothing',
    records: ({ terrain }) => asText(terrain),
    unit: 'points',
    paint: (context, { smoothed, terrain }) =>
      paintGrid(context, (x, y) =>
        changeColour(terrain[terrainPoint(x, y)].height - smoothed[terrainPoint(x, y)].height),
      ),
  },
  {
    title: 'Discs',
    legend: 'scatter: three rounds, from large and yellow to small and blue',
    records: ({ discs }) => asText(discs),
    unit: 'discs',
    isUnordered: true,
    paint: (context, { discs }) => paintDiscs(context, discs, ({ radius }) => `hsl(${340 - 0.8 * radius} 70% 65%)`),
  },
  {
    title: 'Plants',
    legend: 'vegetation: the discs that are left, by biome',
    records: ({ plants }) => asText(plants),
    unit: 'plants',
    isUnordered: true,
    paint: (context, { plants }) => paintDiscs(context, plants, ({ biome }) => `#${BIOMES[biome].colour.toString(16)}`),
  },
  {
    title: 'Structures',
    legend: 'stand: each vertex, from blue on the ground to red 30 m above it',
    records: ({ vertices }) => vertices,
    unit: 'words',
    paint(context, { vertices }) {
      const dots = STRUCTURE_VERTEX.unpack(vertices.slice().buffer).map(({ x, y, z, ground }) => ({
        x,
        y,
        radius: 90,
        rise: z - ground,
      }));
      paintDiscs(
        context,
        dots.sort((a, b) => a.rise - b.rise),
        ({ rise }) => `hsl(${210 - Math.min(210, Math.max(0, rise * 0.07))} 80% 62%)`,
      );
    },
  },
  {
    title: 'Lamps',
    legend: 'furnish: the light of mapped and added lamps',
    records: ({ furniture, lampLight }) => [...asText(furniture).sort(), ...lampLight],
    unit: 'pieces and points',
    paint: (context, { lampLight }) =>
      paintGrid(context, (x, y) => {
        const light = lampLight[(y >> (TERRAIN_BITS + 1)) * LAMPS.LIGHT_STRIDE + (x >> TERRAIN_BITS)];
        return mixed([38, 48, 43], [255, 215, 94], light / 255);
      }),
  },
];

export function countDifferences({ records, isUnordered }: StagePicture, a: StageResults, b: StageResults): number {
  const [ours, theirs] = [a, b].map((results) => Array.from(records(results)));
  if (!isUnordered)
    return ours.filter((value, i) => value !== theirs[i]).length + Math.max(0, theirs.length - ours.length);
  const known = new Set(theirs);
  return Math.max(ours.length, theirs.length) - ours.filter((value) => known.has(value)).length;
}
