/** Packs the map and the elevation around a chunk into the integers that the compute stages start from. */
import { type Chunk, chunkBox, toLocalLine } from '../geo/chunk.ts';
import { CHUNK_UNITS, METRES_PER_UNIT_NORTH } from '../geo/grid.ts';
import { squareMetres } from '../geo/polygon.ts';
import { type Box, boxesMeet, grownBox, splitAtAntimeridian } from '../geo/position.ts';
import type { ElevationSource } from '../map/elevation/source.ts';
import {
  type Building,
  boundsOf,
  COVERS,
  type Feature,
  type Land,
  type Road,
  type WaterArea,
  type Waterway,
} from '../map/model/features.ts';
import { type LocalArea, localArea, type PackedAreas, packAreas, visitTrueOutline } from './areas.ts';
import { type BuiltUp, builtUpOf } from './built-up.ts';
import { DISC, GROUND_BANDS, LAYERS, MASK_RANGE_CM, MAX_MAPPED_TREES, NO_LEVEL, SEGMENT } from './layout.ts';
import { binPulls, MAP_MARGIN_METRES, MAX_BANK_CM, RELIEF_MARGIN_METRES } from './pulls.ts';
import { levelOf, type Relief, sampleRelief } from './relief.ts';
import { type BinnedSegments, SegmentList, spanIsNear, type VisitPiece, visitPiecesNear } from './segments.ts';
import { treeDiscs } from './trees.ts';

export interface ChunkInput extends PackedAreas {
  chunk: Chunk;
  /** Centimetres on the elevation grid. */
  elevation: Int32Array<ArrayBuffer>;
  hasGeneratedRelief: boolean;
  builtUp: BuiltUp;
  /** A bit for each of the `GROUND_BANDS`. */
  wetBands: number;
  /** Lines and outlines that the masks measure distances to. */
  strokes: BinnedSegments;
  /** Roads and shores that smooth the ground. */
  pulls: BinnedSegments;
  /** Packed `DISC`s for the trees on the map. */
  trees: ArrayBuffer;
}

const SURFACE_LAYERS = { street: LAYERS.STREET, path: LAYERS.PATH, rail: LAYERS.RAIL };
const PAVED_LAYERS = { parking: LAYERS.STREET, plaza: LAYERS.PATH, pitch: LAYERS.PITCH };
/** A bank is this many centimetres wide for each metre that its water is across: a pond has a narrow one. */
const BANK_CM_PER_METRE = 30;
const MIN_BANK_CM = 600;
const OUTLINE_REACH_METRES = MASK_RANGE_CM / 100 + 1;
/** Buildings matter only to the masks. */
const BUILDING_REACH_METRES = 2 * OUTLINE_REACH_METRES;

export function reliefOf(chunk: Chunk, elevation: ElevationSource, signal?: AbortSignal): Promise<Relief> {
  return sampleRelief(chunk, elevation, RELIEF_MARGIN_METRES, signal);
}

/** The part of the map that a chunk depends on. */
export function mapBoxOf(chunk: Chunk): Box {
  return grownBox(chunkBox(chunk), MAP_MARGIN_METRES);
}

/** Nothing for an area that the world does not draw. */
function layerOf(area: Building | Land | WaterArea): number | undefined {
  if (area.kind !== 'land') return area.kind === 'water' ? LAYERS.WATER : LAYERS.BUILDING;
  const { cover } = area;
  if (cover === 'parking' || cover === 'plaza' || cover === 'pitch') return PAVED_LAYERS[cover];
  return cover === 'other' ? undefined : LAYERS.FIRST_COVER + COVERS.indexOf(cover);
}

function isLevelled(feature: Feature): feature is Land | WaterArea {
  return 'polygons' in feature && (feature.kind === 'water' || (feature.kind === 'land' && feature.cover === 'pitch'));
}

function bankOf({ polygons }: Land | WaterArea): number {
  const bank = Math.round(Math.sqrt(squareMetres(polygons))) * BANK_CM_PER_METRE;
  return Math.min(MAX_BANK_CM, Math.max(MIN_BANK_CM, bank));
}

async function areasOf(
  chunk: Chunk,
  features: Feature[],
  elevation: ElevationSource,
  signal?: AbortSignal,
): Promise<LocalArea[]> {
  const levelled = features.filter(isLevelled);
  const levels = await Promise.all(levelled.map((area) => levelOf(area, elevation, signal)));
  const near = splitAtAntimeridian(grownBox(chunkBox(chunk), BUILDING_REACH_METRES));
  const areas: LocalArea[] = [];
  for (const feature of features) {
    const layer = 'polygons' in feature ? layerOf(feature) : undefined;
    if (layer === undefined || !('polygons' in feature)) continue;
    if (feature.kind === 'building' && !near.some((box) => boxesMeet(box, boundsOf(feature)))) continue;
    const traits = isLevelled(feature)
      ? { layer, level: levels[levelled.indexOf(feature)], bank: bankOf(feature) }
      : { layer, level: NO_LEVEL, bank: 0 };
    for (const polygon of feature.polygons) areas.push(localArea(chunk, polygon, traits));
  }
  return areas;
}

function strokesOf(chunk: Chunk, areas: LocalArea[], lines: (Road | Waterway)[]): SegmentList {
  const strokes = new SegmentList(chunk);
  const addTo =
    (layer: number, halfWidth: number): VisitPiece =>
    (fromX, fromY, toX, toY) =>
      strokes.add(fromX, fromY, toX, toY, layer, halfWidth);
  for (const area of areas) {
    const add = addTo(area.layer, 0);
    // A wall shared by two buildings is never seen from the ground, so it is not worth finding.
    if (area.layer === LAYERS.BUILDING)
      for (const ring of area.rings) visitPiecesNear(chunk, ring, OUTLINE_REACH_METRES, add);
    else if (area.layer < LAYERS.FIRST_COVER) visitTrueOutline(chunk, area, areas, OUTLINE_REACH_METRES, add);
  }
  for (const line of lines) {
    let layer = LAYERS.WATER;
    if (line.kind === 'road') layer = line.structure === 'bridge' ? LAYERS.CLEAR : SURFACE_LAYERS[line.surface];
    // A tram runs in the street, not on ballast.
    if (layer === LAYERS.RAIL && line.class === 'tram') layer = LAYERS.STREET;
    const reach = line.width / 2 + OUTLINE_REACH_METRES;
    visitPiecesNear(chunk, toLocalLine(chunk, line.line), reach, addTo(layer, Math.round(line.width * 50)));
  }
  return strokes;
}

/** A bit for each band of the chunk that water may show in. */
function wetBandsOf({ values, length }: SegmentList, areas: LocalArea[]): number {
  const bandAt = (y: number): number => Math.floor((y * GROUND_BANDS) / CHUNK_UNITS);
  let bands = 0;
  const wet = (south: number, north: number): void => {
    for (let band = Math.max(0, bandAt(south)); band <= Math.min(GROUND_BANDS - 1, bandAt(north)); band++)
      bands |= 1 << band;
  };
  const reachOf = (cm: number): number => (cm / 100 + OUTLINE_REACH_METRES) / METRES_PER_UNIT_NORTH;
  for (const { layer, west, south, east, north } of areas)
    if (layer === LAYERS.WATER && spanIsNear(west, east, 0)) wet(south, north);
  for (let at = 0; at < length; at += SEGMENT.words) {
    if (values[at + SEGMENT.at.layer] !== LAYERS.WATER) continue;
    const reach = reachOf(values[at + SEGMENT.at.length] + values[at + SEGMENT.at.halfWidth]);
    wet(values[at + SEGMENT.at.y] - reach, values[at + SEGMENT.at.y] + reach);
  }
  return bands;
}

/** `features` must hold all that meets `mapBoxOf(chunk)`. Their order does not change the world. */
export async function buildChunkInput(
  chunk: Chunk,
  features: Feature[],
  elevation: ElevationSource,
  signal?: AbortSignal,
  sampled?: Relief,
): Promise<ChunkInput> {
  const relief = sampled ?? (await reliefOf(chunk, elevation, signal));
  const areas = await areasOf(chunk, features, elevation, signal);
  signal?.throwIfAborted();
  const lines = features
    .filter((feature) => 'line' in feature)
    .filter((line) => line.kind === 'water' || line.structure !== 'tunnel');
  const trees = treeDiscs(chunk, features, OUTLINE_REACH_METRES);
  const strokes = strokesOf(chunk, areas, lines);
  for (const { x, y, radius } of trees) strokes.add(x, y, x, y, LAYERS.CLEAR, radius);
  const onGround = lines.filter((line) => line.kind === 'water' || line.structure === 'ground');
  const ownTrees = trees.filter(({ x, y }) => x >= 0 && x < CHUNK_UNITS && y >= 0 && y < CHUNK_UNITS);
  return {
    chunk,
    elevation: relief.grid,
    hasGeneratedRelief: relief.isGenerated,
    builtUp: builtUpOf(chunk, features),
    wetBands: wetBandsOf(strokes, areas),
    strokes: strokes.binned(MASK_RANGE_CM),
    pulls: binPulls(chunk, onGround, areas, relief),
    ...packAreas(chunk, areas),
    trees: DISC.pack(ownTrees.slice(0, MAX_MAPPED_TREES)),
  };
}
