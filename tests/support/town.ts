/** Small made-up maps, written in metres east and north of an origin. */
import { metresBetween, moved } from '../../src/geo/position.ts';
import { withParts } from '../../src/map/model/building-parts.ts';
import { fileSource } from '../../src/map/sources/file-source.ts';
import { readDetails } from '../../src/map/tags/details.ts';
import { interpret } from '../../src/map/tags/interpret.ts';

export function drawingAt(origin) {
  const at = ([east, north]) => {
    const { lat, lon } = moved(origin, east, north);
    return [lon, lat];
  };
  const ring = (west, south, east, north) =>
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ].map(at);
  return {
    at,
    ring,
    line: (tags, ...points) => interpret(tags, { line: points.map(at) }),
    area: (tags, ...rings) => interpret(tags, { polygons: [rings] }),
    box: (tags, ...sides) => interpret(tags, { polygons: [[ring(...sides)]] }),
    point: (tags, point) => interpret(tags, { point: at(point) }),
    /** At one point, along several, or over a box. */
    detail: (tags, ...points) => {
      if (typeof points[0] === 'number') return readDetails(tags, { polygons: [[ring(...points)]] });
      return readDetails(tags, points.length === 1 ? { point: at(points[0]) } : { line: points.map(at) });
    },
  };
}

/** An elevation source from a function of metres east and north of the origin. */
export function terrainAt(origin, heightAt) {
  return { credits: [], heightsAt: async (positions) => positions.map((p) => heightAt(...metresBetween(origin, p))) };
}

export const attachParts = (found) => [
  ...withParts(
    found,
    found.filter(({ kind }) => kind === 'part'),
  ),
];

const isDetail = ({ kind }) =>
  ['furniture', 'crossing', 'level crossing', 'hurdle', 'grounds', 'barrier', 'cliff', 'bridge', 'name'].includes(kind);

/** From features, parts and details, in any order. */
export const sourceOf = (things) =>
  fileSource(attachParts(things.filter((thing) => !isDetail(thing))), things.filter(isDetail));

/** A bit of everything, around the origin. */
export function sampleTown(origin) {
  const { line, box, area, ring, point } = drawingAt(origin);
  return attachParts(
    [
      line({ highway: 'primary' }, [-400, -130], [-20, 10], [400, 60]),
      line({ highway: 'residential' }, [-20, 10], [35, -300]),
      line({ highway: 'footway' }, [-90, -200], [-60, 250]),
      line({ railway: 'rail' }, [-400, 200], [400, 170]),
      line({ waterway: 'stream' }, [60, 300], [10, 120]),
      area({ natural: 'water' }, ring(-45, 50, 70, 120), ring(0, 70, 25, 95)),
      box({ building: 'yes' }, -12, -45, 30, -12),
      box({ leisure: 'pitch' }, -70, -110, 10, -70),
      box({ natural: 'wood' }, -5000, -5000, 20, 5000),
      box({ natural: 'sand' }, -50, -170, 90, -120),
      point({ natural: 'tree' }, [45, -30]),
      point({ natural: 'tree' }, [48, -30]),
    ].flat(),
  );
}

const node = (id, lon, lat, tags) => ({ type: 'node', id, lon: lon / 1e4, lat: lat / 1e4, tags });

/** OSM elements on the equator: a courtyard building made of three ways, a street and a fountain. */
export const HAMLET = [
  ...[
    [0, 0],
    [10, 0],
    [10, 10],
    [0, 10],
    [2, 2],
    [7, 2],
    [7, 7],
    [2, 7],
    [-20, 15],
    [40, 15],
  ].map((point, i) => node(i + 1, ...point)),
  node(11, 10, 20, { amenity: 'fountain', name: '007' }),
  { type: 'way', id: 1, nodes: [1, 2, 3] },
  { type: 'way', id: 2, nodes: [1, 4, 3] },
  { type: 'way', id: 3, nodes: [5, 6, 7, 8, 5] },
  { type: 'way', id: 4, nodes: [9, 10], tags: { highway: 'residential', name: 'Rue Thérèse & <b>"Fils"</b>' } },
  {
    type: 'relation',
    id: 1,
    members: ['outer', 'outer', 'inner'].map((role, i) => ({ type: 'way', ref: i + 1, role })),
    tags: { type: 'multipolygon', building: 'yes', height: '40 ft' },
  },
];

/** A square grid of streets, `blocks` each way from the origin, that share their nodes as in OSM. */
export function streetGrid(origin, blocks, blockMetres) {
  const { line } = drawingAt(origin);
  const stops = Array.from({ length: 2 * blocks + 1 }, (_, i) => (i - blocks) * blockMetres);
  return stops
    .flatMap((at) => [stops.map((along) => [along, at]), stops.map((along) => [at, along])])
    .flatMap((points) => line({ highway: 'residential' }, ...points))
    .map((road, i) => ({ ...road, osm: `way/${i + 1}` }));
}
