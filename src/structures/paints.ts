/** What the host tells the shaders about the face of a structure. */

/** Which pattern is drawn on a face. From `TRACK` on, they lie on the ground or on a deck. */
export const MATERIALS = {
  PLAIN: 0,
  WALL: 1,
  TILES: 2,
  SHEETS: 3,
  MASONRY: 4,
  LEAVES: 5,
  /** The shader gives it to what has sunk. */
  HATCHED: 6,
  TRACK: 7,
  ROADWAY: 8,
  BOARDS: 9,
  MARKING: 10,
  STEPS: 11,
  FLAGSTONES: 12,
};

export interface Paint {
  colour: number;
  material: number;
}

/** The kinds of wall, in the order of `WINDOWS` in `walls.wgsl`. A curtain wall is all glass. */
export const FACADES = { HOUSE: 0, FLATS: 1, SHOP: 2, OFFICE: 3, HALL: 4, WORSHIP: 5, TOWER: 6, CURTAIN: 7 };

export const CLADDINGS = { SMOOTH: 0, COURSES: 1, PLANKS: 2 };

/** Where each field starts in the `facade` of a vertex. The height of a storey, in centimetres, is lowest. */
export const FACADE_BITS = { FACADE_BIT: 16, CLADDING_BIT: 20, RANK_BIT: 24 };

/** Of faces that lie in one plane, that of the higher rank is drawn in front. */
export const RANK_COUNT = 16;
