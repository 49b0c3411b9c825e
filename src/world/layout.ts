/**
 * The grids within a chunk and the records that describe it, shared by the host, the shaders and the CPU reference.
 * Positions are grid units from the chunk's south-west corner; lengths and heights are whole centimetres.
 */
import { defineStruct, type ValueOf } from '../gpu/struct.ts';
import { COVERS } from '../map/model/features.ts';

/** Each grid has a point every 2^bits units east and every 2^(bits + 1) units north: square at the equator. */
export const GRIDS = {
  /** 38 m apart at the equator, 27 × 38 m at 45°. Two more points lie beyond each border, for the interpolation. */
  ELEVATION_BITS: 12,
  ELEVATION_MARGIN: 2,
  ELEVATION_COLUMNS: 21,
  ELEVATION_ROWS: 13,
  /** At most 4.8 m apart. Points on a border belong to both chunks. */
  TERRAIN_BITS: 9,
  TERRAIN_COLUMNS: 129,
  TERRAIN_ROWS: 65,
  /** The terrain with one more point beyond each border, from which normals are taken. */
  PADDED_COLUMNS: 131,
  PADDED_ROWS: 67,
  /** At most 1.2 m apart. The stride is the 256-byte multiple that a copy into a texture needs. */
  MASK_BITS: 7,
  MASK_COLUMNS: 513,
  MASK_ROWS: 257,
  MASK_STRIDE: 576,
  /** Cells of at most 19 m that list the segments near them. One more lies beyond each border. */
  BIN_BITS: 11,
  BIN_COLUMNS: 34,
  BIN_ROWS: 18,
  /** Patches of the masks, so many texels wide and high, that list the areas which may reach them. */
  PATCH_WIDTH: 32,
  PATCH_HEIGHT: 16,
  PATCH_COLUMNS: 17,
  PATCH_ROWS: 17,
};

/** The ground is drawn in bands from south to north: only those in view, and the dry ones without the water's shader. */
export const GROUND_BANDS = 8;

/**
 * What the masks tell apart. The first seven are signed distances, a byte each. `CLEAR` is ground that no plant is
 * scattered on: under a bridge or a mapped tree. Land covers follow, and share the eighth byte as a number from 1.
 */
export const LAYERS = { STREET: 0, PATH: 1, RAIL: 2, WATER: 3, BUILDING: 4, PITCH: 5, CLEAR: 6, FIRST_COVER: 7 };
export const LAYER_COUNT = LAYERS.FIRST_COVER + COVERS.length;

/** A distance byte is 128 on the edge and less inside. Its range exceeds the clearance that the largest plant needs. */
export const MASK_STEP_CM = 4;
export const MASK_RANGE_CM = 127 * MASK_STEP_CM;

/** The order in which things pull the ground to their own height. Later ones prevail. */
export const PULLS = { PULL_SHORE: 0, PULL_PATH: 1, PULL_STREET: 2 };

/** The layer of a segment among the pulls that pulls nothing, and only keeps dunes and hummocks away. */
export const NO_PULL = 3;

/** The level of an area that follows the ground. */
export const NO_LEVEL = -(2 ** 30);

/**
 * A short piece of a road or an outline. For an offset from its start, `along` and `across` (in 1/65536 cm per unit)
 * give centimetres in the piece's own frame, so every chunk measures the same distance to it.
 */
export const SEGMENT = defineStruct('Segment', {
  x: 'i32',
  y: 'i32',
  alongX: 'i32',
  alongY: 'i32',
  acrossX: 'i32',
  acrossY: 'i32',
  length: 'i32',
  /** 0 for an outline. For a pull, how far from the middle the ground is fully level. */
  halfWidth: 'i32',
  /** One of `LAYERS`, or of `PULLS`. */
  layer: 'i32',
  /** For a pull: the height at its start, its gradient in 1/4096, and the width over which it fades. */
  height: 'i32',
  rise: 'i32',
  fade: 'i32',
});
export type Segment = ValueOf<typeof SEGMENT>;

/** A polygon, as those of its edges that a ray running west from inside the chunk can cross. */
export const AREA = defineStruct('Area', {
  west: 'i32',
  south: 'i32',
  east: 'i32',
  north: 'i32',
  firstEdge: 'i32',
  edgeCount: 'i32',
  layer: 'i32',
  level: 'i32',
});
export type Area = ValueOf<typeof AREA>;

/** Runs from south to north. */
export const EDGE = defineStruct('Edge', { fromX: 'i32', fromY: 'i32', toX: 'i32', toY: 'i32' });
export type Edge = ValueOf<typeof EDGE>;

/** A patch of ground for one plant. A radius of 0 means none. */
export const DISC = defineStruct('Disc', { x: 'i32', y: 'i32', radius: 'i32', key: 'u32' });
export type Disc = ValueOf<typeof DISC>;

/** Slopes are in 1/1024. */
export const TERRAIN_POINT = defineStruct('TerrainPoint', { height: 'i32', slopeEast: 'i32', slopeNorth: 'i32' });
export type TerrainPoint = ValueOf<typeof TERRAIN_POINT>;

/** Near a border, `mixing` in 256 plants come from the `neighbour` biome. The colour is packed RGB, red lowest. */
export const BIOME_POINT = defineStruct('BiomePoint', { biome: 'u32', neighbour: 'u32', mixing: 'u32', colour: 'u32' });
export type BiomePoint = ValueOf<typeof BIOME_POINT>;

export const PLANT = defineStruct('Plant', {
  x: 'i32',
  y: 'i32',
  height: 'i32',
  radius: 'i32',
  species: 'u32',
  biome: 'u32',
});
export type Plant = ValueOf<typeof PLANT>;

/** The widest chunk scatters about 3,800 discs, and takes at most `MAX_MAPPED_TREES` from the map. */
export const MAX_PLANTS = 6144;
export const MAX_MAPPED_TREES = 2000;

/** The host gives heights from what a vertex stands on, and the `stand` stage makes them heights above sea level. */
export const STRUCTURE_VERTEX = defineStruct('StructureVertex', {
  x: 'i32',
  y: 'i32',
  /** In a building, below 0 stands for the foundation. */
  z: 'i32',
  /** The height when real building heights are off. */
  lowZ: 'i32',
  /** The ground under it. The host gives how far that lies above the ground at the nearest point of the chunk. */
  ground: 'i32',
  /** The number of its building, or one of `FOOTINGS`. */
  footing: 'i32',
  /** Walls: hundredths of window bays along, and centimetres below the eaves. Else: centimetres across and along. */
  patternX: 'i32',
  patternY: 'i32',
  /** The sRGB colour as 0xRRGGBB, under a top byte for the material. */
  paint: 'u32',
  /** Three signed bytes, under one for the biome, which `stand` fills in. */
  normal: 'u32',
  /** The fields of `FACADE_BITS`. */
  facade: 'u32',
});

/** What a vertex stands on, if not on a building's base. */
export const FOOTINGS = { ON_GROUND: -1, ON_SEA_LEVEL: -2 };

/** The ground under a building, which `stand` finds, and the building's height and middle. */
export const FOOTING = defineStruct('Footing', { lowest: 'i32', highest: 'i32', tallest: 'i32', x: 'i32', y: 'i32' });

/** One of `FURNITURE_MODELS`, turned by 256ths clockwise from north. Until it stands, `NO_LEVEL` means on the ground. */
export const FURNITURE = defineStruct('Piece', { x: 'i32', y: 'i32', height: 'i32', model: 'u32', turn: 'u32' });
export type Piece = ValueOf<typeof FURNITURE>;

/** A short piece of a street, and the offset from its middle to where lamps stand on its right. */
export const LAMP_WAY = defineStruct('LampWay', {
  fromX: 'i32',
  fromY: 'i32',
  toX: 'i32',
  toY: 'i32',
  asideX: 'i32',
  asideY: 'i32',
});
export type LampWay = ValueOf<typeof LAMP_WAY>;

export const LAMPS = {
  /** At least this far apart, which is more than a piece of a street is long. */
  SPACING_CM: 2300,
  /** None is added this near to a mapped one, east or north. */
  MAPPED_CM: 3000,
  LIGHT_CM: 1200,
  /** The light lies on the terrain's grid, with the stride that a copy into a texture needs. */
  LIGHT_STRIDE: 192,
  MOST_MAPPED: 768,
  MOST_LAMP_WAYS: 1280,
};
export const MAX_FURNITURE = LAMPS.MOST_MAPPED + LAMPS.MOST_LAMP_WAYS;

/** Packed `FURNITURE` and `LAMP_WAY`s. They include the lamps that shine in from beyond the chunk. */
export interface Furnishing {
  mappedFurniture: ArrayBuffer;
  lampWays: ArrayBuffer;
}

/** Packed `STRUCTURE_VERTEX`s and `FOOTING`s. */
export interface Standing extends Furnishing {
  vertices: ArrayBuffer;
  footings: ArrayBuffer;
}
