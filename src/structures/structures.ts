/** Everything that stands on or over the ground of one chunk. */
import type { Chunk } from '../geo/chunk.ts';
import type { Feature } from '../map/model/features.ts';
import type { Relief } from '../world/relief.ts';
import { addBridge, type Deck, type Surroundings } from './bridges.ts';
import { addBuilding, anchorOf } from './buildings.ts';
import { FootprintList } from './footprints.ts';
import { addMarkings } from './markings.ts';
import { type Mesh, MeshBuilder } from './mesh.ts';

export interface Structures {
  mesh: Mesh;
  buildingCount: number;
  decks: Deck[];
  footprints: Int32Array<ArrayBuffer>;
}

export async function buildStructures(
  chunk: Chunk,
  features: Feature[],
  relief: Relief,
  around: Surroundings,
): Promise<Structures> {
  const mesh = new MeshBuilder(chunk, relief);
  const footprints = new FootprintList();
  const buildings = features
    .filter((feature) => feature.kind === 'building')
    .filter((building) => mesh.owns(anchorOf(building)));
  for (const building of buildings) addBuilding(mesh, building, footprints);
  const decks: Deck[] = [];
  for (const road of features.filter((feature) => feature.kind === 'road')) {
    if (road.structure === 'ground') addMarkings(mesh, road);
    if (road.structure === 'bridge') decks.push(...(await addBridge(mesh, road, around)));
  }
  return { mesh: mesh.finish(), buildingCount: buildings.length, decks, footprints: footprints.toArray() };
}
