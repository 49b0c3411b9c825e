/** What a building looks like: from its tags, else from the places within it, its size and where on Earth it stands. */
import { polygonContains, squareMetres } from '../geo/polygon.ts';
import { boxesMeet, type Coordinate } from '../geo/position.ts';
import {
  type Building,
  type BuildingUse,
  boundsOf,
  type Finish,
  type Material,
  type Poi,
  type Volume,
} from '../map/model/features.ts';
import { prominenceOf } from '../map/model/landmarks.ts';
import { BLOCK_SQUARE_METRES } from '../world/built-up.ts';
import { CLADDINGS, FACADES, MATERIALS } from './paints.ts';
import type { RoofPaints } from './roof-forms.ts';
import type { Habit } from './roofs.ts';

export interface Look {
  height: number;
  colour: number;
  /** One of `FACADES`, and of `CLADDINGS`. */
  facade: number;
  cladding: number;
  storeyMetres: number;
  bayMetres: number;
  habit: Habit;
  roof: RoofPaints;
}

/** What the volumes of a building share. */
export interface Character {
  building: Building;
  use: BuildingUse;
  /** That of its outline, as it is drawn. */
  height: number;
  isInEurope: boolean;
  luck: number;
}

export interface Neighbourhood {
  /** Those within the building's bounds. */
  places: Poi[];
  usualHeight: number;
}

const PLASTERS = [0xf5e8cc, 0xf0d5a6, 0xeec3a5, 0xece6da, 0xf8f0e0, 0xe2b29a, 0xd0dfc8, 0xf3dfa0, 0xc8dae4];
const STONES = [0xe3d6ba, 0xd6c8ac, 0xefe7d4];
const PANELS = [0xdcdfe2, 0xc9d0d6, 0xe6e1d6, 0xb9c4cc];
const TILES = [0xc4694a, 0xb55c44, 0xcf7d55, 0xa95a48, 0xc4694a, 0x74839a];
const LEADS = [0x6fa58f, 0x5f6b7c, 0xb55c44];
const FELTS = [0xb5aca0, 0xa0a4ac, 0xbfab92, 0xa89288, 0x98a6a3];

const USES: Record<BuildingUse, { facade: number; storey: number; bay: number; walls: number[]; roofs: number[] }> = {
  house: { facade: FACADES.HOUSE, storey: 2.8, bay: 3, walls: PLASTERS, roofs: TILES },
  flats: { facade: FACADES.FLATS, storey: 3.3, bay: 2.8, walls: PLASTERS, roofs: TILES },
  shop: { facade: FACADES.SHOP, storey: 3.5, bay: 3, walls: PLASTERS, roofs: TILES },
  office: { facade: FACADES.OFFICE, storey: 3.5, bay: 2, walls: PANELS, roofs: LEADS },
  hall: { facade: FACADES.HALL, storey: 7, bay: 4, walls: PANELS, roofs: FELTS },
  worship: { facade: FACADES.WORSHIP, storey: 13, bay: 5, walls: STONES, roofs: LEADS },
  tower: { facade: FACADES.TOWER, storey: 8, bay: 4.5, walls: STONES, roofs: LEADS },
};

const MATERIAL_LOOKS: Record<Material, { colour?: number; cladding?: number; isSmooth?: boolean }> = {
  plaster: {},
  brick: { colour: 0xb56a50, cladding: CLADDINGS.COURSES },
  stone: { colour: 0xd3c7ae, cladding: CLADDINGS.COURSES },
  concrete: { colour: 0xc6c5c0, isSmooth: true },
  wood: { colour: 0xa37c55, cladding: CLADDINGS.PLANKS },
  glass: { colour: 0x93b7cc, isSmooth: true },
  metal: { colour: 0xaab3ba, cladding: CLADDINGS.PLANKS, isSmooth: true },
  copper: { colour: 0x6fb096, isSmooth: true },
  gold: { colour: 0xf0c048, isSmooth: true },
  tiles: { colour: 0xc4694a },
  slate: { colour: 0x626c7c },
  felt: { colour: 0x77777c, isSmooth: true },
  thatch: { colour: 0xb59c62 },
  grass: { colour: 0x7aa653, isSmooth: true },
};

/** In square metres and metres. A tower is taller than so many times its width. */
const SIZES = {
  shed: { area: 32 },
  house: { area: 220, height: 10 },
  hall: { area: 1500, height: 9 },
  tower: { area: 180, height: 16, slenderness: 2.6 },
  office: { height: 45 },
  pitched: { area: 6000, height: 28, elsewhere: 21 },
  /** A nave of unknown height is so many times as tall as the side of a square of its area. */
  nave: { share: 0.75, least: 8, most: 28 },
  /** A building of no kind or height that is this large is as tall as most around it, if so many have a height. */
  neighbourly: { area: 130, count: 10, most: 17, inTown: 14 },
};

/** Here, houses of any plan have pitched roofs. */
const EUROPE = { west: -11, south: 36, east: 45 };
/** A stated colour is mixed with this share of a warm grey: nobody who tags a roof `red` means #ff0000. */
const MUTING = { share: 0.45, grey: [176, 164, 150] };
const STACKED_METRES = 2.5;
const SHOP_FRONTS = ['shop', 'food', 'cafe'];
const SKYLIGHT_COLOUR = 0xa9c4d4;

function muted(hex: string): number {
  const channels = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
  const saturation = (Math.max(...channels) - Math.min(...channels)) / 255;
  const share = Math.max(...channels) < 64 ? MUTING.share / 2 : MUTING.share * saturation;
  return channels.reduce((colour, value, i) => (colour << 8) | Math.round(value + (MUTING.grey[i] - value) * share), 0);
}

function colourOf(...finishes: Finish[]): number | undefined {
  const finish = finishes.find(({ colour, material }) => colour ?? material);
  return finish?.colour ? muted(finish.colour) : finish?.material && MATERIAL_LOOKS[finish.material].colour;
}

function isTower(area: number, height: number): boolean {
  const { tower } = SIZES;
  return area < tower.area && height > Math.max(tower.height, tower.slenderness * Math.sqrt(area));
}

function useBySize({ isHeightGuessed, parts }: Building, area: number, height: number): BuildingUse {
  // The narrow houses of an old town are as slender as a tower, but seldom twice as tall as a tower must be.
  if (parts.length === 0 && isTower(area, height / 2)) return 'tower';
  if (area < SIZES.shed.area && height <= SIZES.house.height) return 'hall';
  if (area < SIZES.house.area && height <= SIZES.house.height) return 'house';
  if (area > SIZES.hall.area && height <= SIZES.hall.height && !isHeightGuessed) return 'hall';
  return height > SIZES.office.height ? 'office' : 'flats';
}

/** The median of the heights that the map states. Where it states few, many large buildings tell of a town. */
export function usualHeight(buildings: Building[]): number {
  const { count, inTown } = SIZES.neighbourly;
  const stated = buildings.filter((building) => !building.isHeightGuessed).map((building) => building.height);
  if (stated.length >= count) return Float64Array.from(stated).sort()[stated.length >> 1];
  return buildings.filter(({ polygons }) => squareMetres(polygons) > BLOCK_SQUARE_METRES).length >= count ? inTown : 0;
}

function heightOf(building: Building, area: number, use: BuildingUse | undefined, usual: number): number {
  const { nave, neighbourly } = SIZES;
  if (!building.isHeightGuessed || building.parts.length > 0 || building.minHeight > 0) return building.height;
  if (use === 'worship')
    return Math.min(nave.most, Math.max(nave.least, building.height, nave.share * Math.sqrt(area)));
  return use || area < neighbourly.area
    ? building.height
    : Math.max(building.height, Math.min(neighbourly.most, usual));
}

export function characterOf(
  building: Building,
  { places, usualHeight }: Neighbourhood,
  [lon, lat]: Coordinate,
  luck: number,
): Character {
  const groups = places
    .filter(({ point }) => building.polygons.some((polygon) => polygonContains(polygon, point)))
    .map(({ category }) => prominenceOf(category).group);
  const area = squareMetres(building.polygons);
  const known = building.use ?? (groups.includes('worship') ? 'worship' : undefined);
  const height = heightOf(building, area, known, usualHeight);
  let use = known ?? useBySize(building, area, height);
  if ((use === 'flats' || use === 'house') && groups.some((group) => SHOP_FRONTS.includes(group))) use = 'shop';
  return { building, use, height, luck, isInEurope: lon > EUROPE.west && lon < EUROPE.east && lat > EUROPE.south };
}

function habitOf(use: BuildingUse, area: number, height: number, { isInEurope, use: whole }: Character): Habit {
  if (use === 'tower') return whole === 'worship' ? 'spire' : 'flat';
  if (use === 'worship' || use === 'house') return 'pitched';
  const { pitched } = SIZES;
  if (isInEurope && use !== 'hall' && use !== 'office' && height <= pitched.height && area <= pitched.area)
    return 'pitched';
  return height <= pitched.elsewhere ? 'rectangles' : 'flat';
}

/** A part that starts at its top would float over a guessed roof. */
function carriesPart(volume: Volume, { parts }: Building): boolean {
  return parts.some(
    (part) =>
      part.minHeight > 0 &&
      Math.abs(part.minHeight - volume.height) < STACKED_METRES &&
      boxesMeet(boundsOf(part), boundsOf(volume)),
  );
}

export function lookOf(volume: Volume, character: Character): Look {
  const { building, luck } = character;
  const area = squareMetres(volume.polygons);
  let use = volume === building ? character.use : (volume.use ?? character.use);
  if (use === 'worship' && isTower(area, volume.height)) use = 'tower';
  const height = volume === building ? character.height : volume.height;

  const { walls, roofs } = USES[character.use];
  const material = volume.material ?? building.material;
  const roofMaterial = volume.roof.material ?? building.roof.material;
  const roofColour = colourOf(volume.roof, building.roof);
  const pick = (colours: number[], byte: number): number => colours[((luck >>> (8 * byte)) & 255) % colours.length];
  const isSmooth = roofMaterial && MATERIAL_LOOKS[roofMaterial].isSmooth;
  const isMasonry = use === 'worship' || use === 'tower';
  const plainCladding = isMasonry ? CLADDINGS.COURSES : use === 'hall' ? CLADDINGS.PLANKS : CLADDINGS.SMOOTH;
  return {
    height,
    colour: colourOf(volume, building) ?? pick(walls, 0),
    facade: material === 'glass' ? FACADES.CURTAIN : USES[use].facade,
    cladding: material ? (MATERIAL_LOOKS[material].cladding ?? CLADDINGS.SMOOTH) : plainCladding,
    storeyMetres: USES[use].storey,
    bayMetres: USES[use].bay,
    habit: carriesPart(volume, building) ? 'flat' : habitOf(use, area, height - volume.minHeight, character),
    roof: {
      pitched: { colour: roofColour ?? pick(roofs, 1), material: isSmooth ? MATERIALS.PLAIN : MATERIALS.TILES },
      flat: { colour: roofColour ?? pick(FELTS, 2), material: MATERIALS.SHEETS },
      upright: { colour: SKYLIGHT_COLOUR, material: MATERIALS.PLAIN },
    },
  };
}
