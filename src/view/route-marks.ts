/** A route on the ground, as chevrons that point along it. Far from the player they are fewer and larger. */
import { vec3 } from 'wgpu-matrix';
import type { Instance } from '../compute/reference/frame.ts';
import type { Station } from '../geo/line.ts';
import { distanceMetres, type LatLon, metresBetween } from '../geo/position.ts';
import type { Camera } from '../render/camera.ts';
import { figure, sizeAt, tintOf } from './figures.ts';
import type { LoadedChunks } from './loaded-chunks.ts';

export const ROUTE_SPACING_METRES = 5;
/** From this far on, the gaps double with the distance. */
const DENSE_METRES = 70;
const MOST_MARKS = 96;
/** A chevron is at most this many times its size for each gap that it fills, so that two never touch. */
const LARGEST = 3.4;
/** In its size. It keeps a chevron clear of a slope. */
const LIFT = 0.1;
const CHOOSE_AGAIN_METRES = 5;

interface Mark extends Station {
  gaps: number;
  height?: number;
}

export class RouteMarks {
  readonly #stations: Station[];
  readonly #tint: number;
  #chosen: { at: LatLon; radiusMetres: number; marks: Mark[] } | undefined;

  /** The stations lie `ROUTE_SPACING_METRES` apart. */
  constructor(stations: Station[], colour: string) {
    this.#stations = stations;
    this.#tint = tintOf(colour);
  }

  pose(player: LatLon, { eye }: Camera, radiusMetres: number, chunks: Pick<LoadedChunks, 'footingAt'>): Instance[] {
    return this.#marksAround(player, radiusMetres).flatMap((mark) => {
      mark.height ??= chunks.footingAt(mark.position)?.height;
      if (mark.height === undefined) return [];
      const [east, north] = metresBetween(player, mark.position);
      const size = Math.min(LARGEST * mark.gaps, 1.5 * sizeAt(vec3.distance([east, north, mark.height], eye)));
      return figure('chevron', [east, north, mark.height + LIFT * size], size, mark.bearing, 0.8, this.#tint);
    });
  }

  #marksAround(at: LatLon, radiusMetres: number): Mark[] {
    const last = this.#chosen;
    if (last?.radiusMetres === radiusMetres && distanceMetres(last.at, at) < CHOOSE_AGAIN_METRES) return last.marks;
    const near = this.#stations.flatMap((station) => {
      const away = distanceMetres(at, station.position);
      const gaps = 2 ** Math.ceil(Math.log2(Math.max(1, away / DENSE_METRES)));
      return away < radiusMetres && station.metres % (gaps * ROUTE_SPACING_METRES) === 0
        ? { ...station, gaps, away }
        : [];
    });
    this.#chosen = { at, radiusMetres, marks: near.sort((a, b) => a.away - b.away).slice(0, MOST_MARKS) };
    return this.#chosen.marks;
  }
}
