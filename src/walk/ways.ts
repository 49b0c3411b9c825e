/** The ways that a walker may be sent along: those that the map opens, less what their surroundings or the limits close. */
import { type Point, polygonArea } from '../geo/polygon.ts';
import { boxOf } from '../geo/position.ts';
import { indexByBounds, indexFeatures } from '../map/model/feature-index.ts';
import { boundsOf, type Feature, type Land } from '../map/model/features.ts';
import { effortOf, type Reason, type Walking } from '../map/model/walking.ts';
import type { Traits, Way } from './junctions.ts';
import type { Limits } from './limits.ts';
import { EDGE_METRES, linesAcross } from './squares.ts';
import type { Terrain } from './terrain.ts';

/** For features that a program has made itself. */
const UNRATED: Walking = { reason: 'path' };
/** A smaller square is walked around its edge. */
const LEAST_SQUARE_METRES = 300;
/** A public street or a right of way leads through other grounds, but not through these. */
const CLOSED_TO_ALL: Reason[] = ['military grounds', 'hazard', 'area to avoid'];

function worstAlong({ traits }: Way, from: Point, to: Point, terrain: Terrain): Reason {
  const { walking, surface, structure } = traits;
  const isThoroughfare = walking.isPublic || (surface === 'street' && traits.class !== 'service');
  let worst = walking.reason;
  for (const area of terrain.areasAlong(from, to)) {
    // Tiles do not say how hard a mountain path is.
    if (area === 'rock' && !(walking.isUnchecked && traits.class === 'path')) continue;
    const reason = area === 'rock' ? 'climbing or exposed' : area;
    const passes =
      structure === 'ground' ? isThoroughfare && !CLOSED_TO_ALL.includes(reason) : reason !== 'area to avoid';
    if (!passes && effortOf(reason) > effortOf(worst)) worst = reason;
  }
  return worst;
}

/** The stretches of a way that are not closed, each with one reason. */
function stretchesOf(way: Way, terrain: Terrain): Way[] {
  const { points, traits } = way;
  if (!terrain.hasAreasNear(points)) return [way];
  const stretches: Way[] = [];
  for (let i = 1; i < points.length; i++) {
    const reason = worstAlong(way, points[i - 1], points[i], terrain);
    const last = stretches.at(-1);
    if (last?.traits.walking.reason === reason) last.points.push(points[i]);
    else
      stretches.push({
        points: [points[i - 1], points[i]],
        traits: { ...traits, walking: { ...traits.walking, reason } },
      });
  }
  return stretches.filter((stretch) => effortOf(stretch.traits.walking.reason) < Infinity);
}

function squareWays(squares: Land[], roads: Way[], features: Feature[], terrain: Terrain): Way[] {
  const roadsIn = indexByBounds(roads, ({ points }) => boxOf(points), 'plane');
  const placesIn = indexFeatures(
    features.filter((feature) => feature.kind === 'place').filter(({ category }) => category !== 'tree'),
  );
  const poolsIn = indexFeatures(
    features.filter((feature) => feature.kind === 'water').filter((water) => 'polygons' in water),
  );
  return squares.flatMap((square) =>
    square.polygons.flatMap((polygon) => {
      const { osm, name, walking = UNRATED } = square;
      const traits: Traits = {
        class: 'plaza',
        surface: 'path',
        width: 2,
        structure: 'ground',
        layer: 0,
        osm,
        name,
        walking,
      };
      const outline = polygon.map((ring) => terrain.inMetres(ring));
      const edges = outline.map((points) => ({ points, traits }));
      if (polygonArea(outline) < LEAST_SQUARE_METRES) return edges;
      const { west, south, east, north } = boxOf(outline[0]);
      const near = roadsIn({
        west: west - EDGE_METRES,
        south: south - EDGE_METRES,
        east: east + EDGE_METRES,
        north: north + EDGE_METRES,
      });
      const level = near.filter((way) => way.traits.structure === 'ground').map(({ points }) => points);
      const places = terrain.inMetres(placesIn(boundsOf(square)).map(({ point }) => point));
      const ends = [...level.flatMap((points) => [points[0], points[points.length - 1]]), ...places, ...level.flat()];
      const solids = [
        ...terrain.buildingsNear(outline[0]).filter(({ minHeight }) => minHeight === 0),
        ...poolsIn(boundsOf(square)),
      ];
      const rings = solids.flatMap(({ polygons }) => polygons.map(([outer]) => terrain.inMetres(outer)));
      const lines = linesAcross(outline, ends, rings, terrain);
      // With an id they meet only at their ends, and not wherever they cross.
      return [...edges, ...lines.map((points) => ({ points, traits: { ...traits, osm: osm ?? 'square' } }))];
    }),
  );
}

export function waysOf(features: Feature[], terrain: Terrain, { stepFree }: Limits): Way[] {
  const isOpen = ({ isWalkable, walking }: Pick<Land, 'isWalkable' | 'walking'>): boolean =>
    Boolean(isWalkable) && !(stepFree && walking?.isRough);
  const roads = features
    .filter((feature) => feature.kind === 'road')
    .filter(isOpen)
    .map(
      (road): Way => ({
        points: terrain.inMetres(road.line),
        traits: road.walking ? (road as Traits) : { ...road, walking: UNRATED },
      }),
    );
  const squares = features.filter((feature) => feature.kind === 'land').filter(isOpen);
  const across = squares.length > 0 ? squareWays(squares, roads, features, terrain) : [];
  return [...roads, ...across].flatMap((way) => stretchesOf(way, terrain));
}
