/** What the map says of where the player stands: the biome, the street, and what a simulated walk must keep out of. */
import { effect, signal, untracked } from '@preact/signals';
import { distanceMetres, type LatLon } from '../geo/position.ts';
import { OBSTACLES_METRES } from '../walk/obstacles.ts';
import type { MapWorker } from '../worker/map-worker.ts';
import type { BiomeName } from '../world/biomes.ts';
import type { PlayContext } from './context.ts';

const STEP_METRES = { names: 4, obstacles: OBSTACLES_METRES / 3 };

export class Surroundings {
  readonly biome = signal<BiomeName | undefined>(undefined);
  readonly street = signal<string | undefined>(undefined);

  constructor({ travel, walker, saves }: PlayContext) {
    const settings = saves.watch('settings');
    /** Asks after each step of a length, on another map, and when `basis` changes. Only the latest answer counts. */
    const follow = <Basis, Answer>(
      metres: number,
      basisOf: () => Basis,
      ask: (map: MapWorker, at: LatLon, basis: Basis) => Promise<Answer>,
      take: (answer: Answer) => void,
    ): void => {
      let last: { map: MapWorker; at: LatLon; basis: Basis } | undefined;
      let [asked, answered] = [0, 0];
      effect(() => {
        const [map, at, basis] = [travel.place.value?.mapWorker, walker.position.value, basisOf()];
        if (!map || (last?.map === map && last.basis === basis && distanceMetres(last.at, at) < metres)) return;
        last = { map, at, basis };
        const number = ++asked;
        untracked(() => ask(map, at, basis)).then(
          (answer) => {
            if (number > answered) take(answer);
            answered = Math.max(answered, number);
          },
          // The map has been closed or cannot be reached. The next step asks again.
          () => {},
        );
      });
    };
    follow(
      STEP_METRES.names,
      () => settings.value.biomes,
      (map, at, mode) => map.ask('biomeAt', [at, { biomes: mode }]),
      (name) => {
        this.biome.value = name as BiomeName;
      },
    );
    follow(
      STEP_METRES.names,
      () => undefined,
      (map, at) => map.ask('streetAt', [at, this.street.value]),
      (name) => {
        this.street.value = name;
      },
    );
    follow(
      STEP_METRES.obstacles,
      () => walker.source.value === 'simulated',
      async (map, at, isSteered) => (isSteered ? map.ask('obstaclesAround', [at]) : undefined),
      (obstacles) => {
        walker.obstacles = obstacles;
      },
    );
  }
}
