/** What a bridge is made of, by what it carries and how far. */
import type { Road } from '../map/model/features.ts';
import { TRACK_PAINT } from './markings.ts';
import { MATERIALS, type Paint } from './paints.ts';

export interface BridgeStyle {
  sides: Paint;
  /** Where people walk. */
  floor: Paint;
  hasArches: boolean;
}

export const THICKNESS_METRES = 0.7;
export const PARAPET = { height: 0.9, width: 0.3 };

const PAVED = { colour: 0xbab8b4, material: MATERIALS.FLAGSTONES };
const ROADWAY = { colour: 0x85848b, material: MATERIALS.ROADWAY };

const STYLES = {
  wood: {
    sides: { colour: 0x94724d, material: MATERIALS.PLAIN },
    floor: { colour: 0xc7ab84, material: MATERIALS.BOARDS },
    hasArches: false,
  },
  steel: { sides: { colour: 0x6c8791, material: MATERIALS.PLAIN }, floor: PAVED, hasArches: false },
  concrete: { sides: { colour: 0xc9c8c2, material: MATERIALS.PLAIN }, floor: PAVED, hasArches: false },
  stone: { sides: { colour: 0xb3a792, material: MATERIALS.MASONRY }, floor: PAVED, hasArches: true },
} satisfies Record<string, BridgeStyle>;

const FOOTBRIDGE = { mostWidth: 4.5, mostWoodenSpan: 35 };
const FAST_ROADS = /^(motorway|trunk)/;

export function styleOf(road: Road, widthMetres: number, spanMetres: number): BridgeStyle {
  const isFootbridge = road.surface === 'path' && widthMetres <= FOOTBRIDGE.mostWidth;
  if (road.class === 'pier' || (isFootbridge && spanMetres <= FOOTBRIDGE.mostWoodenSpan)) return STYLES.wood;
  if (isFootbridge || (road.surface === 'rail' && road.class !== 'tram')) return STYLES.steel;
  return FAST_ROADS.test(road.class) ? STYLES.concrete : STYLES.stone;
}

export function surfaceOf({ surface }: Road, style: BridgeStyle): Paint {
  return { street: ROADWAY, rail: TRACK_PAINT, path: style.floor }[surface];
}
