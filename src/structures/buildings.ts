/** Extrudes buildings from the ground. */
import { toGrid } from '../geo/grid.ts';
import { hash } from '../geo/noise.ts';
import { distanceBetween, isClosed, type Point, type Polygon, polygonArea, rewound } from '../geo/polygon.ts';
import { boxCentre, type Coordinate } from '../geo/position.ts';
import { type Building, boundsOf, type Volume } from '../map/model/features.ts';
import type { FootprintList } from './footprints.ts';
import { characterOf, type Look, lookOf, type Neighbourhood } from './looks.ts';
import { type Corner, FOUNDATION, type MeshBuilder, packNormal } from './mesh.ts';
import { FACADE_BITS, MATERIALS, type Paint, RANK_COUNT } from './paints.ts';
import { shapeRoof } from './roofs.ts';

/** A flat roof lies this far below the top of its walls, behind a ledge this wide. */
const LEDGE = { depth: 0.5, width: 0.7, leastSquareMetres: 40, leastHeight: 3.1 };
/** Lower walls have no windows. */
const LEAST_STOREY_METRES = 1.8;
/** The ground is probed at least this often along a wall. */
const PROBE_METRES = 12;

/** Decides which chunk draws the building, and its colours. */
export function anchorOf(building: Building): Coordinate {
  const { lat, lon } = boxCentre(boundsOf(building));
  return [lon, lat];
}

function polygonsOf(mesh: MeshBuilder, volume: Volume): Polygon[] {
  return volume.polygons
    .map((polygon) => polygon.map((ring) => mesh.lineInMetres(ring)))
    .filter((polygon) => isClosed(polygon[0]) && polygonArea(polygon) > 0)
    .map((polygon) => rewound(polygon.filter(isClosed)));
}

/** What the walls of a volume share. Heights are above the building's base. */
interface Walls {
  floor: number;
  eaves: number;
  paint: Paint;
  facade: number;
  bayMetres: number;
}

function wallsOf(floor: number, eaves: number, look: Look): Walls {
  const storeys = Math.max(1, Math.floor((eaves - floor) / look.storeyMetres + 0.3));
  const storeyCm = Math.round((100 * (eaves - floor)) / storeys);
  const material = eaves - floor < LEAST_STOREY_METRES ? MATERIALS.PLAIN : MATERIALS.WALL;
  const facade = storeyCm | (look.facade << FACADE_BITS.FACADE_BIT) | (look.cladding << FACADE_BITS.CLADDING_BIT);
  return { floor, eaves, paint: { colour: look.colour, material }, facade, bayMetres: look.bayMetres };
}

/** `top` is the wall's top edge, with heights above the eaves, where that is not level with them. */
function addWall(mesh: MeshBuilder, from: Point, to: Point, walls: Walls, top?: Corner[]): void {
  const { floor, eaves } = walls;
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const length = Math.sqrt(dx * dx + dy * dy);
  const bays = Math.floor(length / walls.bayMetres + 0.25);
  const bottom = floor > 0 ? floor : FOUNDATION;
  const first = mesh.startFace(walls.paint, packNormal(dy, -dx, 0), walls.facade);
  mesh.addCorner(from[0], from[1], bottom, 0, eaves - floor);
  mesh.addCorner(to[0], to[1], bottom, bays, eaves - floor);
  if (top) {
    for (let i = top.length - 1; i >= 0; i--) {
      const corner = top[i];
      const along = Math.sqrt((corner[0] - from[0]) ** 2 + (corner[1] - from[1]) ** 2);
      mesh.addCorner(corner[0], corner[1], eaves + corner[2], (along / length) * bays, -corner[2]);
    }
  } else {
    mesh.addCorner(to[0], to[1], eaves, bays, 0);
    mesh.addCorner(from[0], from[1], eaves, 0, 0);
  }
  mesh.endFace(first);
  const probes = Math.ceil(length / PROBE_METRES);
  for (let i = 1; i < probes; i++) mesh.addCorner(from[0] + (dx * i) / probes, from[1] + (dy * i) / probes, 0, 0, 0);
}

/** One slope from the top of each wall down to the roof. Seen from above, it outlines the building. */
function addLedge(mesh: MeshBuilder, ring: Point[], eaves: number, paint: Paint): void {
  const count = ring.length - 1;
  const inwards = ring.slice(1).map((to, i): Point => {
    const length = distanceBetween(ring[i], to);
    return [(ring[i][1] - to[1]) / length, (to[0] - ring[i][0]) / length];
  });
  const inner = ring.map((point, i): Point => {
    const before = inwards[(i + count - 1) % count];
    const after = inwards[i % count];
    const mitre = LEDGE.width / Math.max(0.5, 1 + before[0] * after[0] + before[1] * after[1]);
    return [point[0] + (before[0] + after[0]) * mitre, point[1] + (before[1] + after[1]) * mitre];
  });
  for (let i = 0; i < count; i++) {
    const first = mesh.startFace(
      paint,
      packNormal(inwards[i][0] * LEDGE.depth, inwards[i][1] * LEDGE.depth, LEDGE.width),
    );
    mesh.addCorner(ring[i][0], ring[i][1], eaves, 0, 0);
    mesh.addCorner(ring[i + 1][0], ring[i + 1][1], eaves, 0, 0);
    mesh.addCorner(inner[i + 1][0], inner[i + 1][1], eaves - LEDGE.depth, 0, 0);
    mesh.addCorner(inner[i][0], inner[i][1], eaves - LEDGE.depth, 0, 0);
    mesh.endFace(first);
  }
}

function addVolume(mesh: MeshBuilder, polygon: Polygon, volume: Volume, look: Look): void {
  const plain = { colour: look.colour, material: MATERIALS.PLAIN };
  const roof = shapeRoof(polygon, volume.roof, look.height - volume.minHeight, look.habit);
  const walls = wallsOf(volume.minHeight, Math.max(0, look.height - roof.height), look);
  for (const ring of polygon) {
    for (let i = 1; i < ring.length; i++)
      addWall(mesh, ring[i - 1], ring[i], walls, roof.wallTop?.(ring[i - 1], ring[i]));
  }
  const hasLedge =
    roof.height === 0 &&
    walls.eaves - walls.floor > LEDGE.leastHeight &&
    polygonArea(polygon) > LEDGE.leastSquareMetres;
  if (hasLedge) for (const ring of polygon) addLedge(mesh, ring, walls.eaves, plain);
  roof.add(mesh, walls.eaves - (hasLedge ? LEDGE.depth : 0), look.roof);
  if (walls.floor > 0) mesh.addSheet(polygon, () => walls.floor, plain, true);
}

export function addBuilding(
  mesh: MeshBuilder,
  building: Building,
  near: Neighbourhood,
  footprints: FootprintList,
): void {
  const anchor = anchorOf(building);
  const character = characterOf(building, near, anchor, hash(...toGrid(anchor), 0));
  const volumes = building.replacedByParts ? building.parts : [building, ...building.parts];
  const looks = volumes.map((volume) => lookOf(volume, character));
  mesh.startBuilding(Math.max(...looks.map((look) => look.height)), anchor);
  // A part's walls often lie exactly in those of the outline or another part, and so may two buildings'.
  const firstRank = volumes.length > 1 ? 0 : mesh.footing;
  for (const [i, volume] of volumes.entries()) {
    mesh.rank = (firstRank + i) % RANK_COUNT;
    for (const polygon of polygonsOf(mesh, volume)) {
      addVolume(mesh, polygon, volume, looks[i]);
      footprints.add(mesh.footing, polygon, looks[i].height);
    }
  }
  mesh.rank = 0;
}
