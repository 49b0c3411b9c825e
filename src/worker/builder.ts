/** Builds all that the GPU needs for a chunk from the sources. A source that fails leaves a gap, not a hole. */
import { groundHeight } from '../compute/reference/points.ts';
import { type Chunk, chunkAt } from '../geo/chunk.ts';
import type { Box } from '../geo/position.ts';
import type { ElevationSource } from '../map/elevation/source.ts';
import { messageOf } from '../map/files/bytes.ts';
import type { DetailedMap } from '../map/model/details.ts';
import { indexFeatures } from '../map/model/feature-index.ts';
import type { Feature } from '../map/model/features.ts';
import { SharedLoads } from '../map/net/shared-loads.ts';
import { clockMs, noteSpan, spanning } from '../map/spans.ts';
import { buildStructures, type Structures } from '../structures/structures.ts';
import { buildChunkInput, type ChunkInput, mapBoxOf, reliefOf } from '../world/chunk-input.ts';
import type { Relief } from '../world/relief.ts';

/** Why the map or the elevation could not be had. */
export type Gaps = { map?: string; elevation?: string };

export interface PreparedChunk {
  input: ChunkInput;
  features: Feature[];
  relief: Relief;
  gaps: Gaps;
}

export interface BuiltChunk extends Structures {
  input: ChunkInput;
  gaps: Gaps;
}

export interface ChunkBuilder {
  prepare(chunk: Chunk, signal?: AbortSignal): Promise<PreparedChunk>;
  build(chunk: Chunk, signal?: AbortSignal): Promise<BuiltChunk>;
}

/** A bridge lands in other chunks, so about three rows of chunks are kept at hand. */
const CHUNKS_IN_MEMORY = 32;

function isWithin(box: Box, outer: Box): boolean {
  return box.west >= outer.west && box.east <= outer.east && box.south >= outer.south && box.north <= outer.north;
}

export function createChunkBuilder(map: DetailedMap, elevation: ElevationSource): ChunkBuilder {
  const loads = new SharedLoads<PreparedChunk>(CHUNKS_IN_MEMORY, ({ gaps }) => Object.keys(gaps).length === 0);

  const noting =
    (gaps: Gaps, source: keyof Gaps, signal?: AbortSignal) =>
    (error: unknown): never[] => {
      signal?.throwIfAborted();
      gaps[source] = messageOf(error);
      return [];
    };

  const lay = async (chunk: Chunk, signal: AbortSignal): Promise<PreparedChunk> => {
    const gaps: Gaps = {};
    const lenient: ElevationSource = {
      credits: [],
      async heightsAt(positions) {
        const heights = gaps.elevation
          ? []
          : await elevation.heightsAt(positions, signal).catch(noting(gaps, 'elevation', signal));
        return positions.map((_, i) => heights[i]);
      },
    };
    const [features, relief] = await Promise.all([
      map.featuresIn(mapBoxOf(chunk), signal).catch(noting(gaps, 'map', signal)),
      reliefOf(chunk, lenient),
    ]);
    const input = await spanning('build', () => buildChunkInput(chunk, features, lenient, signal, relief));
    return { input, features, relief, gaps };
  };
  const prepare: ChunkBuilder['prepare'] = (chunk, signal) =>
    loads.get(String(chunk.id), (shared) => lay(chunk, shared), signal);

  return {
    prepare,
    async build(chunk, signal) {
      const own = await prepare(chunk, signal);
      const gaps = { ...own.gaps };
      const around = new Map([[chunk.id, own]]);
      let roadsIn: ((box: Box) => Feature[]) | undefined;
      const details = gaps.map ? [] : await map.detailsIn(mapBoxOf(chunk), signal).catch(noting(gaps, 'map', signal));
      const start = clockMs();
      const structures = await buildStructures(
        { ...own, details },
        {
          async groundAt(position) {
            const under = chunkAt(position);
            const prepared = around.get(under.id) ?? (await prepare(under, signal));
            around.set(under.id, prepared);
            return groundHeight(prepared.input, position);
          },
          async featuresIn(box) {
            if (!isWithin(box, mapBoxOf(chunk)))
              return map.featuresIn(box, signal, 'roads').catch(noting(gaps, 'map', signal));
            roadsIn ??= indexFeatures(own.features.filter((feature) => feature.kind === 'road'));
            return roadsIn(box);
          },
        },
      );
      noteSpan('build', start);
      return {
        ...structures,
        input: own.input,
        gaps: Object.assign(gaps, ...[...around.values()].map((prepared) => prepared.gaps)),
      };
    },
  };
}
