/** What the `furnish` stage starts from: the mapped furniture, turned to its way, and the streets that need lamps. */
import { type Chunk, toLocal, toLocalLine } from '../geo/chunk.ts';
import { METRES_PER_UNIT_NORTH, metresPerUnitEast } from '../geo/grid.ts';
import type { Point } from '../geo/polygon.ts';
import { type Coordinate, toCoordinate, toLatLon } from '../geo/position.ts';
import { FURNITURE_MODELS, type Furniture } from '../map/model/details.ts';
import type { Road } from '../map/model/features.ts';
import {
  FURNITURE,
  type Furnishing,
  GRIDS,
  LAMP_WAY,
  LAMPS,
  type LampWay,
  NO_LEVEL,
  type Piece,
} from '../world/layout.ts';
import { metresEastAt, spanIsNear, visitPiecesNear } from '../world/segments.ts';
import { type Deck, decksNear } from './decks.ts';
import type { MeshBuilder } from './mesh.ts';
import type { WayFinder } from './near-ways.ts';

/** From the edge of its way to what stands beside it. */
const KERB_METRES = 0.7;
const FACES_WAY_WITHIN_METRES = 15;
/** A statue on a bridge stands on a pier, a little beside the deck. */
const DECK_REACH_METRES = 3;
/** The width from which a path is a street for walkers, and is lit. */
const LIT_PATH_METRES = 4;
const CELL_STRIDE = 4096;
const NEIGHBOURS = [-CELL_STRIDE, 0, CELL_STRIDE].flatMap((row) => [row - 1, row, row + 1]);
const UNLIT_CLASSES = ['service', 'motorway', 'raceway'];

function pieceOf(
  chunk: Chunk,
  mesh: MeshBuilder,
  { point, model }: Furniture,
  decks: Deck[],
  waysNear: WayFinder,
): Piece {
  const [deck] = decksNear(decks, toLatLon(point), DECK_REACH_METRES).filter(({ isWalkable }) => isWalkable);
  const ways = mesh.owns(point) ? waysNear(point, FACES_WAY_WITHIN_METRES) : [];
  const way = (model === 'bus stop' && ways.find(({ road }) => road.surface === 'street')) || ways[0];
  let spot = mesh.toMetres(point);
  let turn = 0;
  if (way) {
    const { road, foot, direction } = way;
    const side = (spot[0] - foot[0]) * direction[1] - (spot[1] - foot[1]) * direction[0] < 0 ? -1 : 1;
    const outwards: Point = [side * direction[1], -side * direction[0]];
    turn = Math.round((Math.atan2(-outwards[0], -outwards[1]) / Math.PI) * 128) & 255;
    // The width of a street is most often a guess, and a stop may be mapped where the bus stands.
    const kerb = road.width / 2 + KERB_METRES;
    const belongsBeside = model === 'lamp' || model === 'bench' || model === 'bus stop';
    if (belongsBeside && !deck && way.metres < kerb)
      spot = [foot[0] + outwards[0] * kerb, foot[1] + outwards[1] * kerb];
  }
  const moved = toCoordinate(deck?.position ?? mesh.toPosition(spot));
  // Each chunk sees the piece in the same chunk as the others do.
  const [x, y] = toLocal(chunk, mesh.owns(point) && mesh.owns(moved) ? moved : point);
  return {
    x,
    y,
    height: deck ? Math.round(deck.height * 100) : NO_LEVEL,
    model: FURNITURE_MODELS.indexOf(model),
    turn,
  };
}

/** Whether a house stands in a point's cell or in one around it, which is about 50 m each way. */
function amongHouses(chunk: Chunk, houses: Coordinate[]): (x: number, y: number) => boolean {
  const cellAt = (x: number, y: number): number =>
    (y >> (GRIDS.ELEVATION_BITS + 1)) * CELL_STRIDE + (x >> GRIDS.ELEVATION_BITS);
  const cells = new Set(houses.map((house) => cellAt(...toLocal(chunk, house))));
  return (x, y) => NEIGHBOURS.some((step) => cells.has(cellAt(x, y) + step));
}

function lampWaysOf(chunk: Chunk, roads: Road[], houses: Coordinate[]): LampWay[] {
  const isLit = amongHouses(chunk, houses);
  const ways: LampWay[] = [];
  for (const road of roads) {
    const isStreet = road.surface === 'street' || (road.surface === 'path' && road.width >= LIT_PATH_METRES);
    if (!isStreet || road.structure !== 'ground' || UNLIT_CLASSES.includes(road.class)) continue;
    const aside = road.width / 2 + KERB_METRES;
    visitPiecesNear(chunk, toLocalLine(chunk, road.line), aside + LAMPS.LIGHT_CM / 100, (fromX, fromY, toX, toY) => {
      if (!isLit(fromX, fromY)) return;
      const scaleX = metresEastAt(chunk, fromY);
      const east = (toX - fromX) * scaleX;
      const north = (toY - fromY) * METRES_PER_UNIT_NORTH;
      const share = aside / (Math.hypot(east, north) || 1);
      const asideX = Math.round((north * share) / scaleX);
      ways.push({ fromX, fromY, toX, toY, asideX, asideY: Math.round((-east * share) / METRES_PER_UNIT_NORTH) });
    });
  }
  return ways;
}

export interface Street {
  roads: Road[];
  furniture: Furniture[];
  decks: Deck[];
  /** The middle of each building around. */
  houses: Coordinate[];
  waysNear: WayFinder;
}

export function furnishingOf(
  chunk: Chunk,
  mesh: MeshBuilder,
  { roads, furniture, decks, houses, waysNear }: Street,
): Furnishing {
  const reachMetres = (LAMPS.LIGHT_CM + LAMPS.MAPPED_CM) / 100;
  const matters = ({ point, model }: Furniture): boolean => {
    if (model !== 'lamp') return mesh.owns(point);
    const [x, y] = toLocal(chunk, point);
    return (
      spanIsNear(x, x, reachMetres / metresPerUnitEast(chunk.row)) &&
      spanIsNear(y, y, reachMetres / METRES_PER_UNIT_NORTH)
    );
  };
  const mapped = furniture.filter(matters).slice(0, LAMPS.MOST_MAPPED);
  return {
    mappedFurniture: FURNITURE.pack(mapped.map((one) => pieceOf(chunk, mesh, one, decks, waysNear))),
    lampWays: LAMP_WAY.pack(lampWaysOf(chunk, roads, houses).slice(0, LAMPS.MOST_LAMP_WAYS)),
  };
}
