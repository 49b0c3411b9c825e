/** Tells a program when the player has come into another biome. */
import { distanceMetres, type LatLon } from '../geo/position.ts';

const STEP_METRES = 2;

export class BiomeWatch<Biome> {
  readonly #biomeAt: (position: LatLon) => Promise<Biome>;
  readonly #onChange: (biome: Biome) => void;
  #askedAt: LatLon | undefined;
  #biome: Biome | undefined;
  #answers: Promise<unknown> = Promise.resolve();

  constructor(biomeAt: (position: LatLon) => Promise<Biome>, onChange: (biome: Biome) => void) {
    this.#biomeAt = biomeAt;
    this.#onChange = onChange;
  }

  /** With `isDue`, it asks even if the player has hardly moved. */
  follow(position: LatLon, isDue = false): void {
    if (!isDue && this.#askedAt && distanceMetres(this.#askedAt, position) < STEP_METRES) return;
    this.#askedAt = position;
    // Where the map fails, the next step asks again.
    const answer = this.#biomeAt(position).catch(() => undefined);
    this.#answers = this.#answers
      .then(async () => {
        const biome = await answer;
        if (biome === undefined || biome === this.#biome) return;
        this.#biome = biome;
        this.#onChange(biome);
      })
      .catch(reportError);
  }
}
