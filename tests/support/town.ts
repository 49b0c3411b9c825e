/** Small made-up maps, written in metres east and north of an origin. */
import { metresBetween, moved } from '../../src/geo/position.ts';
import { attachParts } from '../../src/map/building-parts.ts';
import { interpret } from '../../src/map/tags.ts';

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
  };
}

/** An elevation source from a function of metres east and north of the origin. */
export function terrainAt(origin, heightAt) {
  return { credits: [], heightsAt: async (positions) => positions.map((p) => heightAt(...metresBetween(origin, p))) };
}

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
