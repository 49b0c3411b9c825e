/** Everything that stands on or over the ground of one chunk. */
import type { Chunk } from '../geo/chunk.ts';
import type { Feature } from '../map/model/features.ts';
import { addBridge, type Deck, type Surroundings } from './bridges.ts';
import { addBuilding, anchorOf } from './buildings.ts';
import { addMarkings } from './markings.ts';
import { type Mesh, MeshBuilder } from './mesh.ts';

export interface Structures {
  mesh: Mesh;
  buildingCount: number;
  decks: Deck[];
}

export async function buildStructures(chunk: Chunk, features: Feature[], around: Surroundings): Promise<Structures> {
  const mesh = new MeshBuilder(chunk);
  const buildings = features
    .filter((feature) => feature.kind === 'building')
    .filter((building) => mesh.owns(anchorOf(building)));
  for (const building of buildings) await addBuilding(mesh, building, around.groundAt);
  const decks: Deck[] = [];
  for (const road of features.filter((feature) => feature.kind === 'road')) {
    if (road.structure === 'ground') await addMarkings(mesh, road, around.groundAt);
    if (road.structure === 'bridge') decks.push(...(await addBridge(mesh, road, around)));
  }
  return { mesh: mesh.finish(), buildingCount: buildings.length, decks };
}
