/** What a program says of its own look. */
import type { BiomeName } from '../world/biomes.ts';

/** Colours are `#rrggbb`. */
export interface OwnBiome<Name extends string = string> {
  name: Name;
  /** Of the ground. */
  colour: string;
  /** Of the patches on the ground and of what grows over houses. A darker `colour`, unless told. */
  patches?: string;
  flowers?: string;
  /** From 0 to 1: the share of the places for a plant that hold one, and the same for tufts of grass. */
  density: number;
  grass?: number;
  /** Relative frequencies, by the name of one of our species or of one of `models`. The first stands for mapped trees. */
  species: Record<string, number>;
  /** One of ours, whose animals, air and dunes or hummocks it has, and whose place it takes in the natural mode. */
  like?: BiomeName;
}

/** The address of a `.glb` or `.gltf` file, or the bytes of one that names no other file. */
export type ModelSource = string | URL | Blob | ArrayBuffer | Uint8Array;

export interface Look<Name extends string = string> {
  /** In the place of ours, from cold to hot. */
  biomeTable?: readonly OwnBiome<Name>[];
  /** glTF models by name, for species, markers and the player. */
  models?: Record<string, ModelSource>;
}
