/** Keeps the terrain beyond the loaded world in step with the player. It starts once the near world is there. */
import { createHorizonStage, type HorizonStage } from '../compute/horizon.ts';
import { distanceMetres, type LatLon, metresBetween } from '../geo/position.ts';
import type { Distance } from '../render/horizon-mesh.ts';
import type { Renderer } from '../render/renderer.ts';
import type { MapJobs } from '../worker/map-worker.ts';
import { type CoarseRelief, HORIZON, horizonInput, RESAMPLE_METRES } from '../world/horizon.ts';
import type { LoadedChunks } from './loaded-chunks.ts';

/** The rings are laid anew after a step of this length, and are no use after one of this share of the radius. */
const RELAY = { metres: 20, staleShare: 0.2 };
const EASE_SECONDS = 1;
const RETRY_MS = 30_000;
/** The Earth's curve and the rim's corrections move the ground by less than this. */
const HEIGHT_SLACK_METRES = 150;

interface Laid {
  renderer: Renderer;
  relief: CoarseRelief;
  centre: LatLon;
  radiusMetres: number;
  radii: number[];
}

export class DistantWorld {
  readonly #mapWorker: MapJobs;
  readonly #onChange: () => void;
  readonly #stages = new WeakMap<Renderer, Promise<HorizonStage>>();
  #sampled: { near: LatLon; relief: CoarseRelief | undefined } | undefined;
  #laid: Laid | undefined;
  #anchor: LatLon | undefined;
  #shownAt: number | undefined;
  #failedAt = -Infinity;
  /** It is fetching or computing. */
  isBusy = false;

  constructor(mapWorker: MapJobs, onChange: () => void) {
    this.#mapWorker = mapWorker;
    this.#onChange = onChange;
  }

  /** For when every chunk in range has arrived. */
  async update(renderer: Renderer, chunks: LoadedChunks, player: LatLon, radiusMetres: number): Promise<void> {
    const laid = this.#laid;
    const fits =
      laid?.renderer === renderer &&
      laid.radiusMetres === radiusMetres &&
      distanceMetres(laid.centre, player) < RELAY.metres;
    if (fits || this.isBusy || performance.now() - this.#failedAt < RETRY_MS) return;
    this.isBusy = true;
    try {
      if (!this.#sampled || distanceMetres(this.#sampled.near, player) > RESAMPLE_METRES)
        this.#sampled = { near: player, relief: await this.#mapWorker.ask('coarseRelief', [player]) };
      const { relief } = this.#sampled;
      if (!relief) return;
      const stage = this.#stages.get(renderer) ?? createHorizonStage(renderer.gpu, renderer.horizonPoints);
      this.#stages.set(renderer, stage);
      const lay = await stage;
      const input = horizonInput(relief, player, radiusMetres, (position) => chunks.groundAt(position));
      if (!input) return;
      lay(input);
      this.#laid = {
        renderer,
        relief,
        centre: player,
        radiusMetres,
        radii: [input.radii[0], input.radii[HORIZON.RINGS - 1]],
      };
      this.#onChange();
    } catch {
      // The world is whole without it, and ends in the sky.
      this.#failedAt = performance.now();
    } finally {
      this.isBusy = false;
    }
  }

  /** What a frame draws of it. With `isLively` it eases in. */
  seenFrom(renderer: Renderer | undefined, player: LatLon, seconds: number, isLively: boolean): Distance | undefined {
    const laid = this.#laid;
    if (
      !laid ||
      laid.renderer !== renderer ||
      distanceMetres(laid.centre, player) > RELAY.staleShare * laid.radiusMetres
    ) {
      this.#shownAt = this.#anchor = undefined;
      return undefined;
    }
    this.#shownAt ??= seconds;
    this.#anchor ??= laid.centre;
    const share = isLively ? Math.min(1, (seconds - this.#shownAt) / EASE_SECONDS) : 1;
    const [lowest, highest] = laid.relief.range;
    return {
      centre: metresBetween(player, laid.centre),
      anchored: metresBetween(this.#anchor, laid.centre),
      radii: laid.radii,
      heights: [lowest / 100 - HEIGHT_SLACK_METRES, highest / 100 + HEIGHT_SLACK_METRES],
      share,
    };
  }
}
