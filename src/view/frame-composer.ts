/** Who and what stands in the world, and where the camera looks from. It composes each frame's input. */
import { distanceMetres, type LatLon, metresBetween, moved } from '../geo/position.ts';
import { type Camera, DEFAULT_ORBIT, placeCamera } from '../render/camera.ts';
import { daylightAt, timeAtHour } from '../render/daylight.ts';
import type { FrameInput } from '../render/frame-plan.ts';
import { BURST_SECONDS, markerAt, poseBurst, poseMarker, posePlayer, type Spot } from './figures.ts';
import type { LoadedChunks } from './loaded-chunks.ts';
import type { Marker } from './marker.ts';
import type { ViewSettings } from './settings.ts';
import { Sinking } from './sinking.ts';

/** The legs go on swinging this long after the last step, which bridges the gaps between moves. */
const STRIDE_SECONDS = 0.2;
const STRIDES_PER_SECOND = 1.8;
const CHEST_METRES = 1.5;
/** The sun moves in steps, since shadows shimmer while it does. */
const SUN_STEP_MS = 120_000;
/** A marker beyond the fog stands in this band of the radius, so that it still shows the way. The nearer is in front. */
const EDGE = { from: 0.85, depth: 0.1 };

/** How much of the way to a marker, that many radii off, it is drawn at. */
function shareShown(radii: number): number {
  return radii <= EDGE.from ? 1 : (EDGE.from + EDGE.depth * (1 - EDGE.from / radii)) / radii;
}

export class FrameComposer {
  position: LatLon;
  heading = 0;
  orbit = DEFAULT_ORBIT;
  markers: Marker[] = [];
  /** That of the last frame. */
  camera: Camera | undefined;
  readonly sinking = new Sinking();
  #height = 0;
  #steppedAt = -Infinity;
  #bursts: { marker: Marker; at: number }[] = [];
  #placed: [Marker, Spot][] = [];

  constructor(position: LatLon) {
    this.position = position;
  }

  movePlayer(position: LatLon, heading: number, seconds: number): void {
    const step = distanceMetres(this.position, position);
    if (step > 0) this.#steppedAt = seconds;
    // After a jump, the height that the player had says nothing about which deck they are on.
    if (step > 50) this.#height = -Infinity;
    [this.position, this.heading] = [position, heading];
  }

  burst(marker: Marker, seconds: number): void {
    this.#bursts.push({ marker, at: seconds });
  }

  isBusy(seconds: number): boolean {
    return this.#bursts.length > 0 || this.sinking.isMoving || seconds - this.#steppedAt < STRIDE_SECONDS;
  }

  markerAt(point: number[], size: number[]): Marker | undefined {
    return this.camera && markerAt(point, size, this.#placed, this.camera);
  }

  compose(
    chunks: LoadedChunks,
    settings: ViewSettings,
    aspect: number,
    seconds: number,
    isLively: boolean,
  ): FrameInput {
    const { position, orbit } = this;
    this.#height = chunks.footingAt(position, this.#height) ?? this.#height;
    const height = Number.isFinite(this.#height) ? this.#height : 0;
    const groundAt = (east: number, north: number): number | undefined => chunks.groundAt(moved(position, east, north));
    const lookedAt = orbit.east === 0 && orbit.north === 0 ? height : (groundAt(orbit.east, orbit.north) ?? height);
    const camera = placeCamera(orbit, aspect, lookedAt + CHEST_METRES, groundAt);
    const spotOf = (marker: Marker): Spot => {
      const share = shareShown(distanceMetres(position, marker.position) / settings.radiusMetres);
      const [east, north] = metresBetween(position, marker.position).map((metres) => metres * share);
      return [east, north, chunks.footingAt(moved(position, east, north), Infinity) ?? height];
    };
    this.camera = camera;
    this.#placed = this.markers.map((marker) => [marker, spotOf(marker)]);
    this.#bursts = this.#bursts.filter(({ at }) => seconds - at < BURST_SECONDS);
    const stride =
      seconds - this.#steppedAt < STRIDE_SECONDS ? Math.sin(seconds * STRIDES_PER_SECOND * 2 * Math.PI) : 0;
    const time = settings.fixesSun
      ? timeAtHour(settings.hour, position)
      : new Date(Math.floor(Date.now() / SUN_STEP_MS) * SUN_STEP_MS);
    return {
      focus: position,
      heading: this.heading,
      camera,
      daylight: daylightAt(time, position),
      figures: [
        posePlayer(height, this.heading, stride, camera),
        ...this.#placed.flatMap(([marker, spot]) => poseMarker(marker, spot, camera, isLively ? seconds : 0)),
        ...this.#bursts.flatMap(({ marker, at }) => poseBurst(marker.colour, spotOf(marker), camera, seconds - at)),
      ],
      sinks: this.sinking.update(chunks.built, { player: position, height, camera, groundAt }, seconds),
      isComplete: chunks.shown.length === chunks.wantedCount,
      settings,
      seconds: isLively ? seconds : 0,
      wind: Number(isLively),
    };
  }
}
