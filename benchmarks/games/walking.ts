/** The walking graph: how well tiles agree with an OSM file, and how fast costs are found. */

import { DATA, openPlace, PLACES } from '../../scripts/test-data.ts';
import { randomBelow, seededRandom } from '../../src/geo/noise.ts';
import { distanceMetres, type LatLon } from '../../src/geo/position.ts';
import type { MapData } from '../../src/map/sources/open.ts';
import { type Anchor, costMatrix, nearestWalkable } from '../../src/walk/routes.ts';
import { type Survey, surveyAround } from '../../src/walk/survey.ts';
import { median, rounded, type Table, timed } from '../figures.ts';

/** Seeded points on the open-air ways that can be reached from the centre. */
function pointsOnWays(survey: Survey, centre: LatLon, count: number, withinMetres: number): LatLon[] {
  const { edges, plane } = survey.graph;
  const { network } = edges[survey.wayFrom(centre)?.line ?? 0];
  const points = edges
    .filter((edge) => edge.network === network && edge.traits.structure !== 'tunnel')
    .flatMap((edge) => edge.points.map(plane.toPosition))
    .filter((point) => distanceMetres(point, centre) < withinMetres);
  const random = seededRandom(1);
  return Array.from({ length: count }, () => points[randomBelow(points.length, random)]);
}

function anchorsOf(survey: Survey, centre: LatLon, points: LatLon[]): Anchor[] {
  const { network } = survey.graph.edges[survey.wayFrom(centre)?.line ?? 0];
  return points.flatMap(
    (point) => nearestWalkable(survey.graph, point, Infinity, (edge) => edge.network === network) ?? [],
  );
}

/** For 200 seeded pairs of points, how far the distance on the second map is from that on the first, as a share. */
export async function errorsBetween(exact: MapData, rough: MapData, at: LatLon): Promise<number[]> {
  const surveys = await Promise.all([exact, rough].map((data) => surveyAround(data, at, 2000)));
  const points = pointsOnWays(surveys[0], at, 400, 1200);
  const [file, tiles] = surveys.map((survey) => {
    const anchors = anchorsOf(survey, at, points);
    return anchors
      .slice(0, 200)
      .map((from, i) => costMatrix(survey.graph, [from], [anchors[200 + i]], 'distance')[0][0]);
  });
  return file.map((metres, i) => Math.abs(tiles[i] / metres - 1));
}

export async function* walkingTables(): AsyncGenerator<Table> {
  const errors = await errorsBetween(
    await openPlace(PLACES.andorra),
    await openPlace({ map: `${DATA}/tiles/andorra-la-vella` }),
    PLACES.andorra.at,
  );
  const { at } = PLACES.mitte;
  const sources = await openPlace(PLACES.mitte);
  const [survey, buildMs] = await timed(() => surveyAround(sources, at, 3000));
  const anchors = anchorsOf(survey, at, pointsOnWays(survey, at, 200, 3000));
  const [, matrixMs] = await timed(() => costMatrix(survey.graph, anchors, anchors, 'time'));
  const rows = [
    {
      measure: 'Andorra la Vella: pairs within 10%, tiles against OSM file',
      value: `${errors.filter((error) => error <= 0.1).length} of ${errors.length}`,
    },
    { measure: 'The same: median error', value: `${rounded(100 * median(errors), 2)}%` },
    {
      measure: `Berlin Mitte: building the graph (${survey.graph.edges.length} edges)`,
      value: `${Math.round(buildMs)} ms`,
    },
    { measure: 'Berlin Mitte: 200 × 200 cost matrix', value: `${Math.round(matrixMs)} ms` },
  ];
  yield { title: 'The walking graph', rows };
}
