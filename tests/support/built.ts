/** Builds a made-up map as the worker does, and stands its mesh on the ground. */
import { densify } from '../../src/compute/reference/densify.ts';
import { smooth } from '../../src/compute/reference/smooth.ts';
import { stand } from '../../src/compute/reference/stand.ts';
import { chunkAt, chunksWithin, fromLocal } from '../../src/geo/chunk.ts';
import { metresBetween } from '../../src/geo/position.ts';
import { createChunkBuilder } from '../../src/worker/builder.ts';
import { GRIDS, STRUCTURE_VERTEX } from '../../src/world/layout.ts';
import { sourceOf, terrainAt } from './town.ts';

const ONE_BIOME = new Array(GRIDS.TERRAIN_COLUMNS * GRIDS.TERRAIN_ROWS).fill({ biome: 0 });

/** The corner of four chunks, so that what is built there straddles their borders. */
export const cornerAt = (lat) => fromLocal(chunkAt({ lat, lon: 14 }), 0, 0);
export const ORIGIN = cornerAt(50);
export const GROUND_METRES = 100;

export async function build(features, heightAt = () => GROUND_METRES, origin = ORIGIN) {
  const builder = createChunkBuilder(sourceOf(features.flat()), terrainAt(origin, heightAt));
  const chunks = await Promise.all(chunksWithin(origin, 120).map((chunk) => builder.build(chunk)));
  const triangles = chunks.flatMap(({ input, mesh }) => {
    const { buffer } = stand(mesh, { terrain: smooth(input, densify(input)), biomes: ONE_BIOME });
    const corners = STRUCTURE_VERTEX.unpack(buffer).map(({ x, y, z, paint, lowZ, facade }) => {
      const [east, north] = metresBetween(origin, fromLocal(input.chunk, x + 2 ** 32, y));
      return {
        east,
        north,
        z: z / 100,
        lowHeight: lowZ / 100,
        material: paint >> 24,
        colour: paint & 0xffffff,
        facade,
      };
    });
    return Array.from({ length: mesh.indices.length / 3 }, (_, i) =>
      [0, 1, 2].map((corner) => corners[mesh.indices[3 * i + corner]]),
    );
  });
  /** The highest surface over a point, above the flat ground. */
  const topAt = (east, north) =>
    Math.max(
      ...triangles.flatMap((corners) => {
        const weights = corners.map((_, i) => {
          const [a, b] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
          return (a.east - east) * (b.north - north) - (b.east - east) * (a.north - north);
        });
        const sum = weights[0] + weights[1] + weights[2];
        return sum > 0.01 && weights.every((weight) => weight >= -1e-6)
          ? [corners.reduce((z, corner, i) => z + (corner.z * weights[i]) / sum, -GROUND_METRES)]
          : [];
      }),
    );
  return { chunks, corners: triangles.flat(), topAt };
}
