/** The last steps from a way to a spot beside it, and where to stand clear of the traffic. */
import { type Point, pointBetween } from '../geo/polygon.ts';
import type { LatLon } from '../geo/position.ts';
import { isMainRoad } from '../map/model/walking.ts';
import type { Edge } from './graph.ts';
import { type Anchor, nearestWalkable } from './routes.ts';
import type { Survey } from './survey.ts';

/** A spot counts as reached from a way this near. */
export const APPROACH_METRES = 20;
/** A spot with a main road before it and a carriageway this close behind is an island in the traffic. */
const ISLAND_METRES = 25;
/** From a carriageway, a spot is looked for at these distances, in so many directions. */
const STEPPING_OFF = { metres: [2, 4, 6, 8], directions: 12 };

/** The nearest point of a way from which a spot is reached without crossing water, rails, a fence, a cliff or a carriageway. */
export function approachTo(
  survey: Survey,
  position: LatLon,
  accepts: (edge: Edge) => boolean,
  withinMetres = APPROACH_METRES,
): Anchor | undefined {
  const { terrain, plane } = survey.graph;
  const point = plane.toPoint(position);
  return nearestWalkable(survey.graph, position, withinMetres, (edge, { point: foot, distance }) => {
    if (!accepts(edge)) return false;
    const { structure, width, surface } = edge.traits;
    // Nobody jumps off a bridge.
    if (structure === 'bridge') return surface === 'path' && distance <= width;
    if (terrain.obstacleBetween(foot, point)) return false;
    if (!isMainRoad(edge.traits.class) || distance === 0) return true;
    const behind = pointBetween(foot, point, 1 + ISLAND_METRES / distance);
    return (
      terrain.obstacleBetween(point, behind, true) !== 'a carriageway' ||
      terrain.buildingsNear([point, behind]).length > 0
    );
  });
}

/** The position itself, or if that is on a carriageway or rails, the nearest spots around that are not. */
export function* clearOfTraffic(survey: Survey, position: LatLon): Generator<LatLon> {
  const { terrain, plane } = survey.graph;
  const [x, y] = plane.toPoint(position);
  if (!terrain.trafficAt([x, y])) return yield position;
  for (const metres of STEPPING_OFF.metres) {
    for (let i = 0; i < STEPPING_OFF.directions; i++) {
      const angle = (2 * Math.PI * (i + 0.5)) / STEPPING_OFF.directions;
      const point: Point = [x + metres * Math.sin(angle), y + metres * Math.cos(angle)];
      if (!terrain.trafficAt(point)) yield plane.toPosition(point);
    }
  }
}
