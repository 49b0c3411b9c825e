/** What is asked of the map about the streets around the player. */
import { type Box, boxAround, grownBox, type LatLon } from '../geo/position.ts';
import type { Detail, DetailedMap } from '../map/model/details.ts';
import type { Feature } from '../map/model/features.ts';
import { OBSTACLES_METRES, obstaclesAround } from '../walk/obstacles.ts';
import { IN_STREET, LABEL_MARGIN_METRES, labelsIn, streetAt } from '../world/labels.ts';

/** The half width of the widest street. */
const WIDTH_METRES = 20;

export function createStreetJobs(map: DetailedMap) {
  const allIn = (box: Box, signal: AbortSignal): Promise<[Feature[], Detail[]]> =>
    Promise.all([map.featuresIn(box, signal), map.detailsIn(box, signal)]);
  return {
    labelsIn: async (signal: AbortSignal, box: Box) =>
      labelsIn(box, ...(await allIn(grownBox(box, LABEL_MARGIN_METRES), signal))),
    streetAt: async (signal: AbortSignal, position: LatLon, before?: string) =>
      streetAt(position, ...(await allIn(boxAround(position, IN_STREET.metres + WIDTH_METRES), signal)), before),
    wayNamesIn: async (signal: AbortSignal, box: Box) =>
      (await map.detailsIn(box, signal)).filter((detail) => detail.kind === 'name'),
    obstaclesAround: async (signal: AbortSignal, position: LatLon) =>
      obstaclesAround(position, await map.featuresIn(boxAround(position, OBSTACLES_METRES), signal)),
  };
}
