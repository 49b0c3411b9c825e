/** The `biomes` and the ground's colour at every terrain point. */
import wgsl from '../../wgsl/compute/biomes.wgsl?raw';
import { chunkAt } from '../geo/chunk.ts';
import { MAX_LATITUDE } from '../geo/position.ts';
import { createOutputBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import type { BiomeTable } from '../world/biome-table.ts';
import { GRIDS } from '../world/layout.ts';
import { CENTRE, CLASSIFY, centreCount } from './reference/biomes.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

/** The narrowest chunks see the most centres. The player's view reaches a little past the end of the world. */
const MOST_CENTRES = centreCount(chunkAt({ lat: MAX_LATITUDE + 0.1, lon: 0 }).row);

export async function createBiomesStage(gpu: Gpu, table: BiomeTable): Promise<Stage> {
  const parts = [...STAGE_WGSL, CENTRE.wgsl, wgslConstants({ ...CLASSIFY, ...table.lists }), wgsl];
  const kernel = await createKernel(gpu.device, 'biomes', parts, ['placeCentres', 'classify']);
  const centres = createOutputBuffer(gpu, 'biome centres', MOST_CENTRES * CENTRE.bytes);
  return (pass, buffers, { chunk }) => {
    const bindings = kernel.bind({ ...buffers, centres });
    kernel.dispatch(pass, 'placeCentres', bindings, centreCount(chunk.row));
    kernel.dispatch(pass, 'classify', bindings, GRIDS.TERRAIN_COLUMNS * GRIDS.TERRAIN_ROWS);
  };
}
