/** What a program has put in the place of Wildwalk's own look. */
import type { Texels } from '../gpu/textures.ts';
import { type BiomeTable, DEFAULT_TABLE } from '../world/biome-table.ts';
import type { Part } from './models/parts.ts';

export interface Theme {
  table: BiomeTable;
  /** What stands in for each of its own species, far from the eye. */
  standIns: Part[][];
  /** The names of its own figures, whose numbers follow those of our models. */
  figures: string[];
  /** The one of them that the player is. */
  player?: string;
  /** A texel for each model's number, with its first texel and its count of vertices; then each vertex and its colour. */
  meshes: Texels;
  /** By the number of a model that is a mesh. */
  vertexCounts: number[];
}

export const DEFAULT_THEME: Theme = {
  table: DEFAULT_TABLE,
  standIns: [],
  figures: [],
  meshes: { texels: new Uint32Array(4), size: [1, 1] },
  vertexCounts: [],
};
