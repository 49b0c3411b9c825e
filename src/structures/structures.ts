/** Everything that stands on or over the ground of one chunk. */
import { boxOf } from '../geo/position.ts';
import type { Detail } from '../map/model/details.ts';
import { indexFeatures } from '../map/model/feature-index.ts';
import { type Building, boundsOf, type Feature, type Road } from '../map/model/features.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import type { Relief } from '../world/relief.ts';
import { addBarrier } from './barriers.ts';
import { addSpan, type Span, spanOf } from './bridge-outlines.ts';
import type { Surroundings } from './bridge-profile.ts';
import { addBridge } from './bridges.ts';
import { addBuilding, anchorOf } from './buildings.ts';
import type { Deck } from './decks.ts';
import { FootprintList } from './footprints.ts';
import { furnishingOf } from './furniture.ts';
import { usualHeight } from './looks.ts';
import { addCrossing, addMarkings } from './markings.ts';
import { type Mesh, MeshBuilder } from './mesh.ts';
import { createWayFinder } from './near-ways.ts';

export interface Structures {
  mesh: Mesh;
  buildingCount: number;
  decks: Deck[];
  footprints: Int32Array<ArrayBuffer>;
}

/** What the map holds around a chunk. */
export interface Site {
  input: ChunkInput;
  features: Feature[];
  details: Detail[];
  relief: Relief;
}

const CROSSING_REACH_METRES = 2.5;

function addBuildings(
  mesh: MeshBuilder,
  buildings: Building[],
  features: Feature[],
): Omit<Structures, 'mesh' | 'decks'> {
  const footprints = new FootprintList();
  const placesIn = indexFeatures(features.filter((feature) => feature.kind === 'place'));
  const usual = usualHeight(buildings);
  for (const building of buildings)
    addBuilding(mesh, building, { places: placesIn(boundsOf(building)), usualHeight: usual }, footprints);
  return { buildingCount: buildings.length, footprints: footprints.toArray() };
}

async function addBridges(mesh: MeshBuilder, roads: Road[], details: Detail[], around: Surroundings): Promise<Deck[]> {
  const spans: Span[] = [];
  for (const [outline] of details.flatMap((detail) => (detail.kind === 'bridge' ? detail.polygons : []))) {
    const span = mesh.mayOwn(boxOf(outline)) && (await spanOf(mesh, outline, around));
    if (span) spans.push(span);
  }
  const decks: Deck[] = [];
  for (const span of spans) decks.push(...(await addSpan(mesh, span, around)));
  for (const road of roads)
    if (road.structure === 'bridge') decks.push(...(await addBridge(mesh, road, spans, around)));
  return decks;
}

export async function buildStructures(
  { input, features, details, relief }: Site,
  around: Surroundings,
): Promise<Structures> {
  const { chunk } = input;
  const all = features.filter((feature) => feature.kind === 'building');
  const houses = all.map(anchorOf);
  const mesh = new MeshBuilder(chunk, relief);
  const buildings = addBuildings(
    mesh,
    all.filter((_, i) => mesh.owns(houses[i])),
    features,
  );
  const roads = features.filter((feature) => feature.kind === 'road').filter((road) => road.structure !== 'tunnel');
  const waysNear = createWayFinder(mesh, roads);
  for (const road of roads) if (road.structure === 'ground') addMarkings(mesh, road);
  for (const detail of details) {
    if (detail.kind === 'barrier') addBarrier(mesh, detail, waysNear);
    if (detail.kind !== 'crossing' || !detail.isPainted || !mesh.owns(detail.point)) continue;
    const street = waysNear(detail.point, CROSSING_REACH_METRES).find(({ road }) => road.surface === 'street');
    if (street?.road.structure === 'ground') addCrossing(mesh, street);
  }
  const decks = await addBridges(mesh, roads, details, around);
  const furniture = details.filter((detail) => detail.kind === 'furniture');
  return {
    ...buildings,
    decks,
    mesh: mesh.finish(furnishingOf(chunk, mesh, { roads, furniture, decks, houses, waysNear })),
  };
}
