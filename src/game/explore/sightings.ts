/** The plants and animals that are near enough to a player to be met, as the GPU shows them. */
import { homesIn } from '../../compute/reference/animals.ts';
import type { ComputedChunk } from '../../compute/reference/chunk.ts';
import { type Chunk, chunkOrigin, toLocal } from '../../geo/chunk.ts';
import { metresPerUnit } from '../../geo/grid.ts';
import { type LatLon, toCoordinate } from '../../geo/position.ts';
import { ANIMALS } from '../../world/animals.ts';
import { SPECIES } from '../../world/biomes.ts';
import { PARTS_OF_DAY, type PartOfDay } from '../../world/settings.ts';

/** To a plant, and to an animal's home. Both are far enough that nobody need leave a way. */
export const MEETING_METRES = { plant: 15, animal: 35 };

/** As keys of the journal. */
export function sightingsIn(chunk: Chunk, ground: ComputedChunk, at: LatLon, part: PartOfDay): string[] {
  const [east, north] = metresPerUnit(chunk.row);
  const [playerX, playerY] = toLocal(chunk, toCoordinate(at));
  const isWithin =
    (metres: number) =>
    ({ x, y }: { x: number; y: number }): boolean =>
      Math.hypot((x - playerX) * east, (y - playerY) * north) <= metres;
  const homes = homesIn(ground, chunkOrigin(chunk), PARTS_OF_DAY.indexOf(part));
  return [
    ...ground.plants.filter(isWithin(MEETING_METRES.plant)).map(({ species }) => `plant:${SPECIES[species]}`),
    ...homes.filter(isWithin(MEETING_METRES.animal)).map(({ animal }) => `animal:${ANIMALS[animal].name}`),
  ];
}
