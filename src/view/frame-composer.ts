/** Who and what stands in the world, and where the camera looks from. It composes each frame's input. */

import { toLocal } from '../geo/chunk.ts';
import { distanceMetres, type LatLon, metresBetween, moved, toCoordinate } from '../geo/position.ts';
import { DEFAULT_ORBIT, placeCamera } from '../render/camera.ts';
import { daylightAt, timeShown } from '../render/daylight.ts';
import type { FrameInput } from '../render/frame-plan.ts';
import { DEFAULT_THEME, type Theme } from '../render/theme.ts';
import { BUILT_UP, builtUpNear } from '../world/built-up.ts';
import { BURST_SECONDS, markerAt, poseBurst, poseGhost, poseMarker, posePlayer } from './figures.ts';
import type { LoadedChunks } from './loaded-chunks.ts';
import type { Ghost, Marker } from './marker.ts';
import { waysNear } from './near-ways.ts';
import { RestingCamera } from './resting-camera.ts';
import type { RouteMarks } from './route-marks.ts';
import type { ViewSettings } from './settings.ts';
import type { Spot, Viewpoint } from './sight-lines.ts';
import { KEPT_CLEAR_METRES, Sinking } from './sinking.ts';

/** The legs go on swinging this long after the last step, which bridges the gaps between moves. */
const STRIDE_SECONDS = 0.2;
const STRIDES_PER_SECOND = 1.8;
const JUMP_METRES = 50;
const CHEST_METRES = 1.5;
/** A marker beyond the fog stands in this band of the radius, so that it still shows the way. The nearer is in front. */
const EDGE = { from: 0.85, depth: 0.1 };

/** How much of the way to a marker, that many radii off, it is drawn at. */
function shareShown(radii: number): number {
  return radii <= EDGE.from ? 1 : (EDGE.from + EDGE.depth * (1 - EDGE.from / radii)) / radii;
}

export interface Moment {
  aspect: number;
  seconds: number;
  /** Wind, water and markers move. */
  isLively: boolean;
  isTouched: boolean;
}

export class FrameComposer {
  position: LatLon;
  heading = 0;
  orbit = DEFAULT_ORBIT;
  markers: Marker[] = [];
  route: RouteMarks | undefined;
  ghostNow: (() => Ghost) | undefined;
  /** That of the last frame. */
  viewpoint: Viewpoint | undefined;
  readonly resting = new RestingCamera();
  readonly sinking = new Sinking();
  readonly #theme: Theme;
  /** Nothing after a jump, when it says nothing about which deck the player is on. */
  #height: number | undefined;
  #steppedAt = -Infinity;
  #bursts: { marker: Marker; at: number }[] = [];
  #placed: [Marker, Spot][] = [];

  constructor(position: LatLon, theme = DEFAULT_THEME) {
    this.#theme = theme;
    this.position = position;
  }

  movePlayer(position: LatLon, heading: number, seconds: number): void {
    const step = distanceMetres(this.position, position);
    if (step > 0) this.#steppedAt = seconds;
    if (step > JUMP_METRES) {
      this.#height = undefined;
      this.resting.cut();
    }
    [this.position, this.heading] = [position, heading];
  }

  burst(marker: Marker, seconds: number): void {
    this.#bursts.push({ marker, at: seconds });
  }

  /** Buildings or the camera are on their way. */
  get isSettling(): boolean {
    return this.sinking.isMoving || this.resting.isMoving;
  }

  isBusy(seconds: number): boolean {
    return this.#bursts.length > 0 || this.isSettling || seconds - this.#steppedAt < STRIDE_SECONDS;
  }

  markerAt(point: number[], size: number[]): Marker | undefined {
    return this.viewpoint && markerAt(point, size, this.#placed, this.viewpoint.camera);
  }

  compose(chunks: LoadedChunks, settings: ViewSettings, { aspect, seconds, isLively, isTouched }: Moment): FrameInput {
    const footing = chunks.footingAt(this.position, this.#height);
    const position = footing?.position ?? this.position;
    this.#height = footing?.height ?? this.#height;
    const height = this.#height ?? 0;
    const inputs = chunks.around(position, 2 * KEPT_CLEAR_METRES).map(({ input }) => input);
    const ways = waysNear(inputs, position, KEPT_CLEAR_METRES);
    const density = footing && builtUpNear(inputs[0].builtUp, ...toLocal(inputs[0].chunk, toCoordinate(position)));
    const isBuiltUp = (density ?? 0) > BUILT_UP.PAVED_FROM || ways.at(0)?.isBridge === true;
    const orbit = this.resting.step(
      this.orbit,
      aspect > 1,
      footing && { isBuiltUp, ways, heading: this.heading, isTouched },
      seconds,
    );
    this.orbit = orbit;
    const groundAt = (east: number, north: number): number | undefined => chunks.groundAt(moved(position, east, north));
    const lookedAt = orbit.east === 0 && orbit.north === 0 ? height : (groundAt(orbit.east, orbit.north) ?? height);
    const camera = placeCamera(orbit, aspect, lookedAt + CHEST_METRES, groundAt);
    const spotOf = (marker: Marker | Ghost): Spot => {
      const share = shareShown(distanceMetres(position, marker.position) / settings.radiusMetres);
      const [east, north] = metresBetween(position, marker.position).map((metres) => metres * share);
      return [east, north, chunks.footingAt(moved(position, east, north))?.height ?? height];
    };
    this.viewpoint = { player: position, height, camera, groundAt };
    this.#placed = this.markers.map((marker) => [marker, spotOf(marker)]);
    this.#bursts = this.#bursts.filter(({ at }) => seconds - at < BURST_SECONDS);
    const swing = Math.sin(seconds * STRIDES_PER_SECOND * 2 * Math.PI);
    const stride = seconds - this.#steppedAt < STRIDE_SECONDS ? swing : 0;
    const ghost = this.ghostNow?.();
    return {
      focus: position,
      heading: this.heading,
      camera,
      daylight: daylightAt(timeShown(settings, position), position),
      figures: [
        posePlayer(height, this.heading, stride, camera, this.#theme),
        ...this.#placed.flatMap(([marker, spot]) =>
          poseMarker(marker, spot, camera, isLively ? seconds : 0, this.#theme),
        ),
        ...(this.route?.pose(position, camera, settings.radiusMetres, chunks) ?? []),
        ...(ghost ? poseGhost(spotOf(ghost), ghost.heading, isLively ? swing : 0, camera) : []),
        ...this.#bursts.flatMap(({ marker, at }) => poseBurst(marker.colour, spotOf(marker), camera, seconds - at)),
      ],
      sinks: this.sinking.update(chunks.built, this.viewpoint, ways, seconds),
      ways: ways.map(({ from, to }) => [...from, ...to]),
      isComplete: chunks.shown.length === chunks.wantedCount,
      settings,
      seconds: isLively ? seconds : 0,
      wind: Number(isLively),
    };
  }
}
