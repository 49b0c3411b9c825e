/** Makes a theme of a program's own biomes and models. */
import { messageOf } from '../map/files/bytes.ts';
import { asFigure, asSpecies, packMeshes } from '../render/models/meshes.ts';
import { DEFAULT_THEME, type Theme } from '../render/theme.ts';
import { SPECIES } from '../world/biomes.ts';
import { ownTable } from './biomes.ts';
import type { Look } from './look.ts';

/** A species is drawn hundreds of times in a frame. */
const MOST = { models: 32, speciesTriangles: 500, figureTriangles: 5000 };

export async function loadTheme({ biomeTable, models = {} }: Look, player?: string): Promise<Theme> {
  const names = Object.keys(models);
  if (names.length > MOST.models) throw new Error(`There are ${names.length} models; the limit is ${MOST.models}`);
  if (player !== undefined && !names.includes(player)) throw new Error(`The player "${player}" is none of the models`);
  const table = ownTable(biomeTable, names) ?? DEFAULT_THEME.table;
  if (names.length === 0) return biomeTable ? { ...DEFAULT_THEME, table } : DEFAULT_THEME;
  const species = table.species.slice(SPECIES.length);
  const { readModel } = await import('./gltf.ts');
  const read = await Promise.all(
    names.map((name) =>
      readModel(models[name], species.includes(name) ? MOST.speciesTriangles : MOST.figureTriangles).catch((cause) => {
        const role = species.includes(name) ? 'species' : 'model';
        throw new Error(`The ${role} "${name}" cannot be used: ${messageOf(cause)}`, { cause });
      }),
    ),
  );
  const plants = species.map((name) => asSpecies(read[names.indexOf(name)]));
  return { table, figures: names, player, ...packMeshes(plants, read.map(asFigure)) };
}
