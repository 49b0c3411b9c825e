/** Sinks the buildings that stand between the camera and the player, and raises them again, smoothly. */
import { toLocal } from '../geo/chunk.ts';
import { metresPerUnit } from '../geo/grid.ts';
import { type LatLon, toCoordinate } from '../geo/position.ts';
import type { Camera } from '../render/camera.ts';
import { MOST_SINKING } from '../render/slots.ts';
import { buildingsAcross } from '../structures/footprints.ts';
import type { BuiltChunk } from '../worker/builder.ts';

export interface Viewpoint {
  player: LatLon;
  /** Of the player's feet, above sea level. */
  height: number;
  camera: Camera;
  /** At metres east and north of the player. */
  groundAt(east: number, north: number): number | undefined;
}

const SINK_SECONDS = 0.4;
/** The first step of a movement, which no frame before it times. */
const FIRST_STEP_SECONDS = 1 / 30;
/** The player is seen from the knees up, and this share of the camera's distance to either side. */
const KEPT_CLEAR = { aboveFeetMetres: 0.5, aside: 0.012 };

function hiddenBy({ input, footprints }: BuiltChunk, { player, height, camera, groundAt }: Viewpoint): Set<number> {
  const scale = metresPerUnit(input.chunk.row);
  const [x, y] = toLocal(input.chunk, toCoordinate(player)).map((units, axis) => units * scale[axis] * 100);
  const [east, north, eyeHeight] = camera.eye;
  const from = height + KEPT_CLEAR.aboveFeetMetres;
  const riseAt = (along: number): number => 100 * ((groundAt(east * along, north * along) ?? from) - from);
  const lines = [-1, 0, 1].map((side) => {
    const aside = 100 * side * KEPT_CLEAR.aside;
    return {
      x: x + north * aside,
      y: y - east * aside,
      east: 100 * east,
      north: 100 * north,
      up: 100 * (eyeHeight - from),
    };
  });
  return new Set(lines.flatMap((line) => buildingsAcross(footprints, line, riseAt)));
}

export class Sinking {
  /** Some building is on its way. */
  isMoving = false;
  /** For each chunk that has been seen, by building, from 0 to 255. Nothing while all stand. */
  readonly #sinks = new WeakMap<BuiltChunk, Uint8Array<ArrayBuffer> | undefined>();
  #lastSeconds = 0;

  /** By chunk id. A chunk's array is replaced whenever it changes. A new chunk arrives with its buildings where they belong. */
  update(chunks: BuiltChunk[], viewpoint: Viewpoint, seconds: number): Map<number, Uint8Array<ArrayBuffer>> {
    const elapsed = this.isMoving ? seconds - this.#lastSeconds : FIRST_STEP_SECONDS;
    this.#lastSeconds = seconds;
    this.isMoving = false;
    const sinks = new Map<number, Uint8Array<ArrayBuffer>>();
    for (const chunk of chunks) {
      const step = this.#sinks.has(chunk) ? Math.ceil((255 * elapsed) / SINK_SECONDS) : 255;
      const next = this.#stepped(this.#sinks.get(chunk), hiddenBy(chunk, viewpoint), step, chunk.buildingCount);
      this.#sinks.set(chunk, next);
      if (next) sinks.set(chunk.input.chunk.id, next);
    }
    return sinks;
  }

  #stepped(
    before: Uint8Array<ArrayBuffer> | undefined,
    hiding: Set<number>,
    step: number,
    count: number,
  ): Uint8Array<ArrayBuffer> | undefined {
    if (!before && hiding.size === 0) return undefined;
    let next = before;
    let total = 0;
    for (let building = 0; building < Math.min(count, MOST_SINKING); building++) {
      const was = before?.[building] ?? 0;
      const wanted = hiding.has(building) ? 255 : 0;
      const now = was + Math.max(-step, Math.min(step, wanted - was));
      total += now;
      this.isMoving ||= now !== wanted;
      if (now === was) continue;
      if (!next || next === before) next = before?.slice() ?? new Uint8Array(MOST_SINKING);
      next[building] = now;
    }
    return total > 0 ? next : undefined;
  }
}
