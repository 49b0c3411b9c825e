/** CPU twin of `masks.wgsl`: signed distances to roads, water and buildings, and the land cover, at every texel. */
import type { ChunkInput } from '../../world/chunk-input.ts';
import { AREA, type Area, EDGE, GRIDS, LAYERS, MASK_RANGE_CM, MASK_STEP_CM, SEGMENT } from '../../world/layout.ts';
import { binAt, distanceTo } from '../../world/segments.ts';

const { MASK_BITS, MASK_COLUMNS, MASK_ROWS, MASK_STRIDE } = GRIDS;
const { FIRST_COVER } = LAYERS;

/** The masks are two images of four bytes a texel, one after the other. */
export const MASK_IMAGE_WORDS = MASK_STRIDE * MASK_ROWS;

/** Where one of the packed edges crosses a row, or infinity. Points at or east of the crossing have it to their west. */
function crossingX(edges: Int32Array, edge: number, y: number): number {
  const at = edge * EDGE.words;
  const fromX = edges[at + EDGE.at.fromX];
  const fromY = edges[at + EDGE.at.fromY];
  const toY = edges[at + EDGE.at.toY];
  if (y < fromY || y >= toY) return Infinity;
  return fromX + ((((y - fromY) * (edges[at + EDGE.at.toX] - fromX)) / (toY - fromY)) | 0);
}

export function areaContains(area: Area, edges: Int32Array, x: number, y: number): boolean {
  if (x < area.west || x > area.east || y < area.south || y > area.north) return false;
  let inside = false;
  for (let i = area.firstEdge; i < area.firstEdge + area.edgeCount; i++) {
    if (x >= crossingX(edges, i, y)) inside = !inside;
  }
  return inside;
}

/** A bit for the layer of each area that holds a point, of those that are `wanted`. */
function layersAt(input: ChunkInput, x: number, y: number, wanted: (layer: number) => boolean): number {
  const areas = new Int32Array(input.areas);
  const edges = new Int32Array(input.edges);
  let layers = 0;
  for (let at = 0; at < areas.length; at += AREA.words) {
    if (x < areas[at + AREA.at.west] || x > areas[at + AREA.at.east] || !wanted(areas[at + AREA.at.layer])) continue;
    const [area] = AREA.unpack(input.areas.slice(4 * at, 4 * at + AREA.bytes));
    if (areaContains(area, edges, x, y)) layers |= 1 << area.layer;
  }
  return layers;
}

export function isWaterAt(input: ChunkInput, x: number, y: number): boolean {
  return layersAt(input, x, y, (layer) => layer === LAYERS.WATER) !== 0;
}

/** The number of the land cover at one texel's point, without rasterising the rest. */
export function coverAt(input: ChunkInput, x: number, y: number): number {
  return 32 - Math.clz32(layersAt(input, x, y, (layer) => layer >= FIRST_COVER) >> FIRST_COVER);
}

/** Whether every distance at one texel's point is at the end of its range, without rasterising the rest. */
export function isOpenAt(input: ChunkInput, x: number, y: number): boolean {
  const segments = new Int32Array(input.strokes.segments);
  const { bins } = input.strokes;
  const bin = binAt(x, y);
  for (let i = bins[bin]; i < bins[bin + 1]; i++) {
    const at = bins[i] * SEGMENT.words;
    if (distanceTo(segments, at, x, y) - segments[at + SEGMENT.at.halfWidth] < MASK_RANGE_CM) return false;
  }
  return layersAt(input, x, y, (layer) => layer < FIRST_COVER) === 0;
}

/** The byte of a layer at the texel nearest to a point of the chunk. `FIRST_COVER` gives the cover's number. */
export function maskAt(masks: Uint32Array, layer: number, x: number, y: number): number {
  const texel = (((y >> MASK_BITS) + 1) >> 1) * MASK_STRIDE + (((x >> (MASK_BITS - 1)) + 1) >> 1);
  return (masks[(layer >> 2) * MASK_IMAGE_WORDS + texel] >>> (8 * (layer & 3))) & 255;
}

/** For each texel, a bit for every layer that it lies inside. */
function fillAreas(input: ChunkInput): Uint32Array {
  const inside = new Uint32Array(MASK_COLUMNS * MASK_ROWS);
  const edges = new Int32Array(input.edges);
  const firstColumnFrom = (x: number): number => Math.min(MASK_COLUMNS, Math.max(0, Math.ceil(x / (1 << MASK_BITS))));
  for (const area of AREA.unpack(input.areas)) {
    const own = Array.from({ length: area.edgeCount }, (_, i) => area.firstEdge + i);
    for (let row = 0; row < MASK_ROWS; row++) {
      const y = row << (MASK_BITS + 1);
      if (y < area.south || y > area.north) continue;
      const flips = own
        .map((edge) => crossingX(edges, edge, y))
        .filter((x) => x < Infinity)
        .map(firstColumnFrom)
        .sort((a, b) => a - b);
      for (let i = 0; i < flips.length; i += 2) {
        const end = flips[i + 1] ?? MASK_COLUMNS;
        for (let column = flips[i]; column < end; column++) inside[row * MASK_COLUMNS + column] |= 1 << area.layer;
      }
    }
  }
  return inside;
}

export function rasteriseMasks(input: ChunkInput): Uint32Array {
  const inside = fillAreas(input);
  const segments = new Int32Array(input.strokes.segments);
  const { bins } = input.strokes;
  const masks = new Uint32Array(2 * MASK_IMAGE_WORDS);
  const toLine = new Int32Array(FIRST_COVER);
  const toOutline = new Int32Array(FIRST_COVER);
  for (let row = 0; row < MASK_ROWS; row++) {
    for (let column = 0; column < MASK_COLUMNS; column++) {
      const x = column << MASK_BITS;
      const y = row << (MASK_BITS + 1);
      const bin = binAt(x, y);
      for (let layer = 0; layer < FIRST_COVER; layer++) toLine[layer] = toOutline[layer] = MASK_RANGE_CM;
      for (let i = bins[bin]; i < bins[bin + 1]; i++) {
        const at = bins[i] * SEGMENT.words;
        const layer = segments[at + SEGMENT.at.layer];
        const halfWidth = segments[at + SEGMENT.at.halfWidth];
        const nearest = halfWidth > 0 ? toLine : toOutline;
        nearest[layer] = Math.min(nearest[layer], distanceTo(segments, at, x, y) - halfWidth);
      }
      const layers = inside[row * MASK_COLUMNS + column];
      const texel = row * MASK_STRIDE + column;
      for (let layer = 0; layer < FIRST_COVER; layer++) {
        const signed = Math.min(toLine[layer], layers & (1 << layer) ? -toOutline[layer] : toOutline[layer]);
        const byte = ((Math.max(signed, -MASK_RANGE_CM) + 128 * MASK_STEP_CM) / MASK_STEP_CM) | 0;
        masks[(layer >> 2) * MASK_IMAGE_WORDS + texel] |= byte << (8 * (layer & 3));
      }
      masks[MASK_IMAGE_WORDS + texel] |= (32 - Math.clz32(layers >> FIRST_COVER)) << 24;
    }
  }
  return masks;
}
