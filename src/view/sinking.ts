/** Sinks the buildings that hide the player or the ways around them, and raises them again, smoothly. */
import { distanceBetween, pointBetween } from '../geo/polygon.ts';
import { MOST_SINKING } from '../render/slots.ts';
import type { BuiltChunk } from '../worker/builder.ts';
import type { WayStretch } from './near-ways.ts';
import { type Blocker, blockersOf, onScreen, type Spot, type Viewpoint } from './sight-lines.ts';

export const KEPT_CLEAR_METRES = 42;

const SINK_SECONDS = 0.4;
/** The first step of a movement, which no frame before it times. */
const FIRST_STEP_SECONDS = 1 / 30;
/** The player is seen from the knees up, and this share of the camera's distance to either side. */
const PLAYER = { aboveFeetMetres: 0.5, aside: 0.012 };
const SAMPLE_METRES = 4;
/** A building sinks once it hides this much of the ways. It rises only when it hides none, so that it does not bob. */
const SINKS_FOR_METRES = 5;
/** Ways count this share of the screen beyond its sides. */
const SCREEN_MARGIN = 0.03;

/** For each chunk, the metres of ways that its buildings hide. One that hides the player hides without end. */
type Hiding = Map<BuiltChunk, Map<number, number>>;

function hidingAmong(chunks: BuiltChunk[], viewpoint: Viewpoint, ways: WayStretch[]): Hiding {
  const { camera, height, groundAt } = viewpoint;
  const hiding: Hiding = new Map(chunks.map((chunk) => [chunk, new Map()]));
  const note = (blockers: Blocker[], metres: number): void => {
    for (const { chunk, building } of blockers)
      hiding.get(chunk)?.set(building, (hiding.get(chunk)?.get(building) ?? 0) + metres);
  };
  for (const side of [-PLAYER.aside, 0, PLAYER.aside])
    note(
      blockersOf(chunks, viewpoint, [camera.eye[1] * side, -camera.eye[0] * side, height + PLAYER.aboveFeetMetres]),
      Infinity,
    );
  for (const { from, to, isBridge } of ways) {
    const length = distanceBetween(from, to);
    const count = Math.ceil(length / SAMPLE_METRES);
    for (let i = 0; i < count; i++) {
      const [east, north] = pointBetween(from, to, (i + 0.5) / count);
      if (Math.hypot(east, north) > KEPT_CLEAR_METRES) continue;
      const ground = groundAt(east, north) ?? height;
      const spot: Spot = [east, north, isBridge ? Math.max(ground, height) : ground];
      if (!onScreen(spot, camera)?.every((share) => Math.abs(share - 0.5) < 0.5 + SCREEN_MARGIN)) continue;
      const blockers = blockersOf(chunks, viewpoint, spot);
      // A passage through a building would stay hidden under its footprint.
      if (!blockers.some(({ isAround }) => isAround)) note(blockers, length / count);
    }
  }
  return hiding;
}

export class Sinking {
  /** Some building is on its way. */
  isMoving = false;
  /** For each chunk that has been seen, by building, from 0 to 255. Nothing while all stand. */
  readonly #sinks = new WeakMap<BuiltChunk, Uint8Array<ArrayBuffer> | undefined>();
  #lastSeconds = 0;
  #judged: { view: string; hiding: Hiding } | undefined;

  /** By chunk id. A chunk's array is replaced whenever it changes. A new chunk arrives with its buildings where they belong. */
  update(
    chunks: BuiltChunk[],
    viewpoint: Viewpoint,
    ways: WayStretch[],
    seconds: number,
  ): Map<number, Uint8Array<ArrayBuffer>> {
    const hiding = this.#judge(chunks, viewpoint, ways);
    const elapsed = this.isMoving ? seconds - this.#lastSeconds : FIRST_STEP_SECONDS;
    this.#lastSeconds = seconds;
    this.isMoving = false;
    const sinks = new Map<number, Uint8Array<ArrayBuffer>>();
    for (const chunk of chunks) {
      const step = this.#sinks.has(chunk) ? Math.ceil((255 * elapsed) / SINK_SECONDS) : 255;
      const next = this.#stepped(this.#sinks.get(chunk), hiding.get(chunk) ?? new Map(), step, chunk.buildingCount);
      this.#sinks.set(chunk, next);
      if (next) sinks.set(chunk.input.chunk.id, next);
    }
    return sinks;
  }

  /** Whether a building is down, or on its way there. */
  isSunk({ chunk, building }: Blocker): boolean {
    return (this.#sinks.get(chunk)?.[building] ?? 0) > 127;
  }

  /** Anew when a chunk has arrived, or the eye or the player has moved by about half a metre. */
  #judge(chunks: BuiltChunk[], viewpoint: Viewpoint, ways: WayStretch[]): Hiding {
    const { player, camera } = viewpoint;
    const view = String(
      [player.lat * 2e5, player.lon * 2e5, ...camera.eye.map((metres) => 2 * metres)].map(Math.round),
    );
    const known = this.#judged;
    if (known?.view === view && chunks.every((chunk) => known.hiding.has(chunk))) return known.hiding;
    this.#judged = { view, hiding: hidingAmong(chunks, viewpoint, ways) };
    return this.#judged.hiding;
  }

  #stepped(
    before: Uint8Array<ArrayBuffer> | undefined,
    hiding: Map<number, number>,
    step: number,
    count: number,
  ): Uint8Array<ArrayBuffer> | undefined {
    if (!before && hiding.size === 0) return undefined;
    let next = before;
    let total = 0;
    for (let building = 0; building < Math.min(count, MOST_SINKING); building++) {
      const was = before?.[building] ?? 0;
      const wanted = (hiding.get(building) ?? 0) > (was > 0 ? 0 : SINKS_FOR_METRES) ? 255 : 0;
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
