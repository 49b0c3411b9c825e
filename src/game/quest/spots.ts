/** Where quest items lie. A spot depends on the position and the map alone, so every player has the same ones. */
import { biomeAt, placeCentres } from '../../compute/reference/biomes.ts';
import { type Chunk, chunkAt, chunkOrigin, chunksWithin, fromLocal, toLocal } from '../../geo/chunk.ts';
import { CHUNK_UNITS } from '../../geo/grid.ts';
import { hash } from '../../geo/noise.ts';
import { distanceBetween, type Point } from '../../geo/polygon.ts';
import { distanceMetres, type LatLon, toCoordinate } from '../../geo/position.ts';
import { generatedHeight } from '../../map/elevation/generated.ts';
import { COVERS, type Cover } from '../../map/model/features.ts';
import { isMainRoad, statusOf } from '../../map/model/walking.ts';
import type { MapData } from '../../map/sources/open.ts';
import type { Edge } from '../../walk/graph.ts';
import type { Limits } from '../../walk/limits.ts';
import { type Anchor, costMatrix, nearestWalkable } from '../../walk/routes.ts';
import { type Survey, surveyAround } from '../../walk/survey.ts';
import { BIOMES, type BiomeName } from '../../world/biomes.ts';
import type { GrowthSettings } from '../../world/settings.ts';

export interface Spot {
  id: string;
  position: LatLon;
  biome: BiomeName;
}

export interface Spots {
  /** Nearest on foot first. */
  spots: Spot[];
  /** No way is mapped here, so they lie on open ground. */
  isOpenGround: boolean;
}

/** Each biome is almost always within a kilometre. */
const SEARCH_METRES = 1200;
const LONGEST_WALK_METRES = 2500;
/** One hashed point in each cell moves to the nearest way, if there is one this close. */
const CELLS = { columns: 5, rows: 4, toWayMetres: 28 };
/** From the edge of a street to an item beside it. */
const PAVEMENT_METRES = 1;
const SPOT_SALT = 50;
/** Open ground is checked all the way from the player, so only so many spots are. */
const MOST_OPEN_SPOTS = 250;

type Seed = Omit<Spot, 'biome'>;

function seedsIn(chunk: Chunk): Seed[] {
  const [originX, originY] = chunkOrigin(chunk);
  return Array.from({ length: CELLS.columns * CELLS.rows }, (_, i) => {
    const luck = hash(originX + i, originY, SPOT_SALT);
    // Within the middle half of its cell, so that spots keep apart.
    const x = ((i % CELLS.columns) + 0.25 + (luck & 255) / 512) / CELLS.columns;
    const y = (Math.floor(i / CELLS.columns) + 0.25 + (luck >>> 24) / 512) / CELLS.rows;
    return {
      id: `${chunk.id}.${i}`,
      position: fromLocal(chunk, Math.floor(x * CHUNK_UNITS), Math.floor(y * CHUNK_UNITS)),
    };
  });
}

/** On a path or a square, and else at the side of a quiet street or a farm track. */
function placeBeside(survey: Survey, seed: LatLon): { anchor: Anchor; position: LatLon } | undefined {
  const { graph } = survey;
  const { plane, terrain } = graph;
  const isOpen = ({ traits }: Edge): boolean =>
    traits.structure === 'ground' && statusOf(traits.walking.reason) === 'open';
  const isFree = (point: Point): boolean =>
    !survey.dangerAt(plane.toPosition(point)) && !survey.buildingAt(plane.toPosition(point));
  const isDriven = ({ traits }: Edge): boolean => traits.surface === 'street' || traits.class === 'track';
  const onPath = nearestWalkable(
    graph,
    seed,
    CELLS.toWayMetres,
    (edge, { point }) => isOpen(edge) && !isDriven(edge) && isFree(point),
  );
  if (onPath) return { anchor: onPath, position: plane.toPosition(onPath.point) };

  const kerbOf = ({ points, traits }: Edge, { at, point }: Anchor): Point | undefined => {
    const start = Math.min(Math.floor(at), points.length - 2);
    const [from, to] = [points[start], points[start + 1]];
    const share = (traits.width / 2 + PAVEMENT_METRES) / distanceBetween(from, to);
    return (share < Infinity ? [share, -share] : [])
      .map((side): Point => [point[0] + (to[1] - from[1]) * side, point[1] - (to[0] - from[0]) * side])
      .find((kerb) => isFree(kerb) && !terrain.obstacleBetween(point, kerb));
  };
  const isQuiet = (edge: Edge): boolean => isOpen(edge) && isDriven(edge) && !isMainRoad(edge.traits.class);
  const anchor = nearestWalkable(
    graph,
    seed,
    CELLS.toWayMetres,
    (edge, foot) => isQuiet(edge) && kerbOf(edge, foot) !== undefined,
  );
  const kerb = anchor && kerbOf(graph.edges[anchor.line], anchor);
  return kerb && { anchor, position: plane.toPosition(kerb) };
}

function besideWays(survey: Survey, start: Anchor, seeds: Seed[]): Seed[] {
  const { graph } = survey;
  const placed = seeds.flatMap(({ id, position }) => {
    const place = placeBeside(survey, position);
    return place ? { id, ...place } : [];
  });
  const [walks] = costMatrix(
    graph,
    [start],
    placed.map(({ anchor }) => anchor),
    'distance',
    LONGEST_WALK_METRES,
  );
  return [...placed.keys()]
    .filter((i) => walks[i] < Infinity)
    .sort((a, b) => walks[a] - walks[b])
    .map((i) => ({ id: placed[i].id, position: placed[i].position }));
}

function onOpenGround(survey: Survey, player: LatLon, seeds: Seed[]): Seed[] {
  const { terrain, plane } = survey.graph;
  const from = plane.toPoint(player);
  const isSafe = ({ position }: Seed): boolean => {
    const to = plane.toPoint(position);
    if (survey.dangerAt(position) || survey.buildingAt(position) || terrain.areasAlong(from, to).length > 0)
      return false;
    const obstacle = terrain.obstacleBetween(from, to, true);
    // Someone whose position has strayed into the water may leave it.
    return obstacle === 'water' ? !survey.crossesWater(player, position) : !obstacle;
  };
  const nearest = seeds.toSorted((a, b) => distanceMetres(player, a.position) - distanceMetres(player, b.position));
  const isEmpty = survey.features.length === 0;
  return (isEmpty ? nearest : nearest.slice(0, MOST_OPEN_SPOTS)).filter(isSafe);
}

export async function findSpots(
  data: MapData,
  player: LatLon,
  mode: GrowthSettings['biomes'],
  signal?: AbortSignal,
  limits?: Limits,
): Promise<Spots> {
  const survey = await surveyAround(data, player, SEARCH_METRES + 2 * CELLS.toWayMetres, signal, limits);
  const seeds = chunksWithin(player, SEARCH_METRES)
    .flatMap(seedsIn)
    .filter(({ position }) => distanceMetres(player, position) <= SEARCH_METRES);
  const start = survey.wayFrom(player);
  const beside = start ? besideWays(survey, start, seeds) : [];
  const usable = beside.length > 0 ? beside : onOpenGround(survey, player, seeds);
  const heights =
    mode === 'natural'
      ? await data.elevation
          .heightsAt(
            usable.map((seed) => seed.position),
            signal,
          )
          .catch(() => [])
      : [];

  const spots = usable.flatMap(({ id, position }, i): Spot[] => {
    const site = (): { height: number; cover: number } => ({
      height: Math.round((heights[i] ?? generatedHeight(position)) * 100),
      cover: Math.max(
        0,
        ...survey.under(position).map((area) => (area.kind === 'land' ? COVERS.indexOf(area.cover as Cover) + 1 : 0)),
      ),
    });
    const chunk = chunkAt(position);
    const { biome, mixing } = biomeAt(
      chunk,
      placeCentres(chunk),
      ...toLocal(chunk, toCoordinate(position)),
      mode === 'natural' ? site() : undefined,
    );
    // On a border, nobody could tell which biome it lies in.
    return mixing < 96 ? [{ id, position, biome: BIOMES[biome].name }] : [];
  });
  return { spots, isOpenGround: beside.length === 0 };
}
