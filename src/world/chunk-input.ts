/** Packs the map and the elevation around a chunk into the integers that the compute stages start from. */
import { type Chunk, chunkBox, toLocal } from '../geo/chunk.ts';
import { CHUNK_UNITS, type GridPoint } from '../geo/grid.ts';
import { squareMetres } from '../geo/polygon.ts';
import { type Box, grownBox } from '../geo/position.ts';
import type { ElevationSource } from '../map/elevation/source.ts';
import { COVERS, type Feature, type Road, type Waterway } from '../map/model/features.ts';
import { type LocalArea, localArea, packAreas, truePiecesNear } from './areas.ts';
import { DISC, type Disc, LAYERS, MASK_RANGE_CM, MAX_MAPPED_TREES, NO_LEVEL, type Segment } from './layout.ts';
import { binPulls, MAP_MARGIN_METRES, MAX_BANK_CM, RELIEF_MARGIN_METRES } from './pulls.ts';
import { levelOf, sampleRelief } from './relief.ts';
import { type BinnedSegments, binSegments, isNear, metresPerUnitAt, piecesNear, toSegment } from './segments.ts';

export interface ChunkInput {
  chunk: Chunk;
  /** Centimetres on the elevation grid. */
  elevation: Int32Array<ArrayBuffer>;
  hasGeneratedRelief: boolean;
  /** Lines and outlines that the masks measure distances to. */
  strokes: BinnedSegments;
  /** Roads and shores that smooth the ground. */
  pulls: BinnedSegments;
  /** Packed `AREA`s and their `EDGE`s. */
  areas: ArrayBuffer;
  edges: ArrayBuffer;
  /** Packed `DISC`s for the trees on the map. */
  trees: ArrayBuffer;
}

const SURFACE_LAYERS = { street: LAYERS.STREET, path: LAYERS.PATH, rail: LAYERS.RAIL };
const PAVED_LAYERS = { parking: LAYERS.STREET, plaza: LAYERS.PATH, pitch: LAYERS.PITCH };
/** A bank is this many centimetres wide for each metre that its water is across: a pond has a narrow one. */
const BANK_CM_PER_METRE = 30;
const MIN_BANK_CM = 600;
/** A mapped tree keeps up to half the way to its nearest neighbour, within these bounds. */
const TREE_RADIUS_CM = { min: 100, max: 280 };
const OUTLINE_REACH_METRES = MASK_RANGE_CM / 100 + 1;

/** The part of the map that a chunk depends on. */
export function mapBoxOf(chunk: Chunk): Box {
  return grownBox(chunkBox(chunk), MAP_MARGIN_METRES);
}

async function areasOf(
  chunk: Chunk,
  feature: Feature,
  elevation: ElevationSource,
  signal?: AbortSignal,
): Promise<LocalArea[]> {
  if (!('polygons' in feature)) return [];
  const traits = { layer: LAYERS.BUILDING, level: NO_LEVEL, bank: 0 };
  if (feature.kind === 'water') traits.layer = LAYERS.WATER;
  if (feature.kind === 'land') {
    const { cover } = feature;
    if (cover === 'other') return [];
    const isPaved = cover === 'parking' || cover === 'plaza' || cover === 'pitch';
    traits.layer = isPaved ? PAVED_LAYERS[cover] : LAYERS.FIRST_COVER + COVERS.indexOf(cover);
  }
  if (feature.kind === 'water' || (feature.kind === 'land' && feature.cover === 'pitch')) {
    const bank = Math.round(Math.sqrt(squareMetres(feature.polygons))) * BANK_CM_PER_METRE;
    traits.level = await levelOf(feature, elevation, signal);
    traits.bank = Math.min(MAX_BANK_CM, Math.max(MIN_BANK_CM, bank));
  }
  return feature.polygons.map((polygon) => localArea(chunk, polygon, traits));
}

function outlineStrokes(chunk: Chunk, areas: LocalArea[]): Segment[] {
  return areas
    .filter((area) => area.layer < LAYERS.FIRST_COVER)
    .flatMap((area) => {
      // A wall shared by two buildings is never seen from the ground, so it is not worth finding.
      const pieces =
        area.layer === LAYERS.BUILDING
          ? area.rings.flatMap((ring) => piecesNear(chunk, ring, OUTLINE_REACH_METRES))
          : truePiecesNear(chunk, area, areas, OUTLINE_REACH_METRES);
      return pieces.map((piece) => toSegment(chunk, piece, area.layer, 0));
    });
}

function lineStrokes(chunk: Chunk, feature: Road | Waterway): Segment[] {
  let layer = LAYERS.WATER;
  if (feature.kind === 'road') layer = feature.structure === 'bridge' ? LAYERS.CLEAR : SURFACE_LAYERS[feature.surface];
  const line = feature.line.map((coordinate) => toLocal(chunk, coordinate));
  return piecesNear(chunk, line, feature.width / 2 + OUTLINE_REACH_METRES).map((piece) =>
    toSegment(chunk, piece, layer, Math.round(feature.width * 50)),
  );
}

/** The discs of the mapped trees in and near the chunk. Of trees too close to tell apart, the south-western stays. */
function treeDiscs(chunk: Chunk, features: Feature[]): Disc[] {
  const points = features
    .flatMap((feature) =>
      feature.kind === 'place' && feature.category === 'tree' ? [toLocal(chunk, feature.point)] : [],
    )
    .filter((point) => isNear(chunk, [point, point], OUTLINE_REACH_METRES + (4 * TREE_RADIUS_CM.max) / 100))
    .sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  const halfWayCm = (from: GridPoint, others: GridPoint[]): number => {
    const [scaleX, scaleY] = metresPerUnitAt(chunk, from);
    let nearest = Infinity;
    for (const to of others) {
      if (to !== from)
        nearest = Math.min(nearest, ((to[0] - from[0]) * scaleX) ** 2 + ((to[1] - from[1]) * scaleY) ** 2);
    }
    return Math.floor(Math.sqrt(nearest) * 49);
  };
  const distinct = points.filter((point, i) => halfWayCm(point, points.slice(0, i)) >= TREE_RADIUS_CM.min);
  return distinct.map((point) => ({
    x: point[0],
    y: point[1],
    radius: Math.min(TREE_RADIUS_CM.max, halfWayCm(point, distinct)),
    key: 0,
  }));
}

/** `features` must hold all that meets `mapBoxOf(chunk)`. Their order does not change the world. */
export async function buildChunkInput(
  chunk: Chunk,
  features: Feature[],
  elevation: ElevationSource,
  signal?: AbortSignal,
): Promise<ChunkInput> {
  const relief = await sampleRelief(chunk, elevation, RELIEF_MARGIN_METRES, signal);
  const areas = (await Promise.all(features.map((feature) => areasOf(chunk, feature, elevation, signal)))).flat();
  signal?.throwIfAborted();
  const lines = features
    .filter((feature) => 'line' in feature)
    .filter((line) => line.kind === 'water' || line.structure !== 'tunnel');
  const trees = treeDiscs(chunk, features);
  const strokes = [
    ...outlineStrokes(chunk, areas),
    ...lines.flatMap((line) => lineStrokes(chunk, line)),
    ...trees.map(({ x, y, radius }) =>
      toSegment(
        chunk,
        [
          [x, y],
          [x, y],
        ],
        LAYERS.CLEAR,
        radius,
      ),
    ),
  ];
  const onGround = lines.filter((line) => line.kind === 'water' || line.structure === 'ground');
  const ownTrees = trees.filter(({ x, y }) => x >= 0 && x < CHUNK_UNITS && y >= 0 && y < CHUNK_UNITS);
  return {
    chunk,
    elevation: relief.grid,
    hasGeneratedRelief: relief.isGenerated,
    strokes: binSegments(chunk, strokes, (segment) => segment.halfWidth + MASK_RANGE_CM),
    pulls: binPulls(chunk, onGround, areas, relief),
    ...packAreas(chunk, areas),
    trees: DISC.pack(ownTrees.slice(0, MAX_MAPPED_TREES)),
  };
}
