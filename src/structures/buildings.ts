/** Extrudes buildings from the ground. */
import { toGrid } from '../geo/grid.ts';
import { hash } from '../geo/noise.ts';
import { isClosed, type Point, type Polygon, pointBetween, polygonArea, rewound, samePoint } from '../geo/polygon.ts';
import { boxCentre, type Coordinate } from '../geo/position.ts';
import { type Building, boundsOf, type Volume } from '../map/model/features.ts';
import { type Corner, type GroundAt, MATERIALS, type MeshBuilder, type Paint } from './mesh.ts';
import { shapeRoof } from './roofs.ts';

const WALL_COLOURS = [0xf5e8cc, 0xf0d5a6, 0xeec3a5, 0xece6da, 0xf8f0e0, 0xe2b29a, 0xd0dfc8, 0xf3dfa0, 0xc8dae4];
const PITCHED_ROOF_COLOURS = [0xc47356, 0xb5654c, 0xcf8b63, 0xa56554, 0x74839a];
const FLAT_ROOF_COLOURS = [0xc2b6a6, 0xa9adb6, 0xcbb08e, 0xb99585, 0x9db0ac];
/** A flat roof lies this far below the top of its walls, behind a ledge this wide. */
const LEDGE = { depth: 0.5, width: 0.7, leastSquareMetres: 40 };

const STOREY_METRES = 3.1;
const BAY_METRES = 3.2;
/** The ground is probed this often along the walls. They reach further down than it can dip between two probes. */
const PROBE_METRES = 6;
const FOUNDATION_METRES = 4;
/** On a steep slope, a building is raised to stand at least this far out of the ground on its uphill side. */
const LEAST_SHOWING_METRES = 2.5;
/** The height of every building when real heights are off. */
const LOW_BUILDING_METRES = 6;

/** Decides which chunk draws the building, and its colours. */
export function anchorOf(building: Building): Coordinate {
  const { lat, lon } = boxCentre(boundsOf(building));
  return [lon, lat];
}

function footprintsOf(mesh: MeshBuilder, volume: Volume): Polygon[] {
  return volume.polygons
    .map((polygon) => polygon.map((ring) => ring.map((coordinate) => mesh.toMetres(coordinate))))
    .map((polygon) => polygon.map((ring) => ring.filter((point, i) => i === 0 || !samePoint(point, ring[i - 1]))))
    .filter((polygon) => isClosed(polygon[0]) && polygonArea(polygon) > 0)
    .map((polygon) => rewound(polygon.filter(isClosed)));
}

function probesAround([ring]: Polygon): Point[] {
  return ring.slice(1).flatMap((to, i) => {
    const count = Math.ceil(Math.hypot(to[0] - ring[i][0], to[1] - ring[i][1]) / PROBE_METRES);
    return Array.from({ length: count }, (_, step) => pointBetween(ring[i], to, step / count));
  });
}

interface Walls {
  bottom: number;
  floor: number;
  eaves: number;
}

function addWall(mesh: MeshBuilder, top: Corner[], { bottom, floor, eaves }: Walls, paint: Paint): void {
  const [from, to] = [top[0], top[top.length - 1]];
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const bays = Math.floor(length / BAY_METRES + 0.25);
  const storeys = Math.min(255, Math.floor((eaves - floor) / STOREY_METRES + 0.3));
  const corners: Corner[] = [
    [from[0], from[1], bottom],
    [to[0], to[1], bottom],
    ...top.toReversed().map(([x, y, rise]): Corner => [x, y, eaves + rise]),
  ];
  const pattern = corners.map(
    ([x, y, height]): Point => [
      (Math.hypot(x - from[0], y - from[1]) / length) * bays,
      ((eaves - height) / Math.max(0.1, eaves - floor)) * storeys,
    ],
  );
  mesh.addFace(corners, { ...paint, storeys, material: storeys > 0 ? MATERIALS.WALL : MATERIALS.PLAIN }, pattern);
}

/** One slope from the top of each wall down to the roof. Seen from above, it outlines the building. */
function addLedge(mesh: MeshBuilder, ring: Point[], eaves: number, paint: Paint): void {
  const inwards = ring.slice(1).map(([x, y], i): Point => {
    const length = Math.hypot(x - ring[i][0], y - ring[i][1]);
    return [(ring[i][1] - y) / length, (x - ring[i][0]) / length];
  });
  const inner = ring.map(([x, y], i): Corner => {
    const [before, after] = [inwards[(i + inwards.length - 1) % inwards.length], inwards[i % inwards.length]];
    const mitre = LEDGE.width / Math.max(0.5, 1 + before[0] * after[0] + before[1] * after[1]);
    return [x + (before[0] + after[0]) * mitre, y + (before[1] + after[1]) * mitre, eaves - LEDGE.depth];
  });
  for (let i = 1; i < ring.length; i++)
    mesh.addFace([[...ring[i - 1], eaves], [...ring[i], eaves], inner[i], inner[i - 1]], paint);
}

export async function addBuilding(mesh: MeshBuilder, building: Building, groundAt: GroundAt): Promise<void> {
  const probes = footprintsOf(mesh, building).flatMap(probesAround);
  if (probes.length === 0) return;
  const ground = await Promise.all(probes.map((point) => groundAt(mesh.toPosition(point))));
  const [lowest, highest] = [ground.reduce((a, b) => Math.min(a, b)), ground.reduce((a, b) => Math.max(a, b))];
  const volumes = building.replacedByParts ? building.parts : [building, ...building.parts];
  const tallest = Math.max(...volumes.map((volume) => volume.height));
  // One base for all parts, or they would come apart on a slope.
  const base = Math.max(lowest, highest + Math.min(tallest, LEAST_SHOWING_METRES) - tallest);
  const lowTop = Math.max(lowest + LOW_BUILDING_METRES, highest + LEAST_SHOWING_METRES);
  const lowered = (height: number): number =>
    height <= base ? Math.min(height, lowest) : lowest + ((height - base) * (lowTop - lowest)) / tallest;
  const luck = hash(...toGrid(anchorOf(building)), 0);
  const paintFrom = (colours: number[], material: number): Paint => ({
    colour: colours[(luck >>> (4 * material)) % colours.length],
    material,
    lowered,
  });
  const wallPaint = paintFrom(WALL_COLOURS, MATERIALS.WALL);

  for (const volume of volumes) {
    // A part's walls and roof often lie exactly in the outline's. Set a little lower, the outline gives way at the top.
    const top = base + volume.height - (volume === building && building.parts.length > 0 ? 0.1 : 0);
    for (const polygon of footprintsOf(mesh, volume)) {
      const roof = shapeRoof(polygon, volume.roof, volume.height - volume.minHeight);
      const floor = base + volume.minHeight;
      const walls = {
        bottom: volume.minHeight > 0 ? floor : lowest - FOUNDATION_METRES,
        floor,
        eaves: top - roof.height,
      };
      for (const ring of polygon) {
        for (let i = 1; i < ring.length; i++) addWall(mesh, roof.wallTop(ring[i - 1], ring[i]), walls, wallPaint);
      }
      const roofPaint =
        roof.height > 0
          ? paintFrom(PITCHED_ROOF_COLOURS, MATERIALS.TILES)
          : paintFrom(FLAT_ROOF_COLOURS, MATERIALS.SHEETS);
      const hasLedge =
        roof.height === 0 && walls.eaves - floor > STOREY_METRES && polygonArea(polygon) > LEDGE.leastSquareMetres;
      if (hasLedge)
        for (const ring of polygon) addLedge(mesh, ring, walls.eaves, { ...wallPaint, material: MATERIALS.PLAIN });
      roof.add(mesh, walls.eaves - (hasLedge ? LEDGE.depth : 0), roofPaint);
      if (volume.minHeight > 0) mesh.addSheet(polygon, () => floor, { ...wallPaint, material: MATERIALS.PLAIN }, true);
    }
  }
}
