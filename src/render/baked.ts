/** The texels and indices that the host works out once. That needs no device, so it is done while one is awaited. */

import { FIRST_MODELS } from '../compute/reference/frame.ts';
import type { Texels } from '../gpu/textures.ts';
import { pause } from '../map/net/pause.ts';
import { GRAIN_SIDE, grainTexels } from './grain.ts';
import { type GroundMesh, groundMeshes } from './ground-mesh.ts';
import { horizonIndices } from './horizon-mesh.ts';
import { bakeModels, MODEL_NAMES, MODELS } from './models/bake.ts';
import type { Theme } from './theme.ts';

export interface Baked {
  grain: Texels;
  models: Texels;
  grounds: GroundMesh[];
  horizon: Uint16Array<ArrayBuffer>;
}

async function inOwnTask<Result>(work: () => Result): Promise<Result> {
  await pause(0);
  return work();
}

/** In one task, it would hold up a touch for over 50 ms. */
export async function bake({ standIns }: Theme): Promise<Baked> {
  const parts = MODEL_NAMES.map((name, row) =>
    name ? MODELS[name] : (standIns[row - FIRST_MODELS.FIRST_OWN_SPECIES] ?? []),
  );
  const [texels, models, grounds, horizon] = await Promise.all([
    inOwnTask(grainTexels),
    inOwnTask(() => bakeModels(parts)),
    inOwnTask(groundMeshes),
    inOwnTask(horizonIndices),
  ]);
  return { grain: { texels, size: [GRAIN_SIDE, GRAIN_SIDE] }, models, grounds, horizon };
}
