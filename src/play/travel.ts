/** Which map the player is on, and how they get to another. A map that fails to open leaves them where they were. */
import { batch, effect, signal, untracked } from '@preact/signals';
import { distanceMetres, type LatLon } from '../geo/position.ts';
import { absolute, type Located, locate, resolved } from '../map/sources/locate.ts';
import { BUNDLED_PLACES, bundledPlaceAt, DEFAULT_PLACE, PRESET_PLACES } from '../map/sources/places.ts';
import { DEFAULT_SERVICES, type Services } from '../map/sources/specs.ts';
import { type MapWorker, openMapWorker } from '../worker/map-worker.ts';
import type { Notices } from './notices.ts';
import type { Saves } from './saves/saves.ts';
import type { Walker } from './walker.ts';

/** What the host of the app has set, in `config.json`. */
export interface Config {
  /** The map that the app opens on. */
  place?: Located;
  services?: Partial<Services>;
  /** The address of a server for playing together. */
  server?: string;
}

export interface OpenPlace extends Located {
  /** A bundled place's name, `live`, `served` or `files`. */
  key: string;
  mapWorker: MapWorker;
}

/** A served map or the player's own file is taken to reach this far from its start. */
const OWN_MAP_METRES = 30_000;
const SAVE_EVERY_METRES = 10;

export class Travel {
  readonly place = signal<OpenPlace | undefined>(undefined);
  readonly isOpening = signal(false);
  readonly #config: Config;
  readonly #saves: Saves;
  readonly #walker: Walker;
  readonly #notices: Notices;
  #latest = {};
  #remembers = false;
  #wantsGps = false;
  #awaitsFix = false;

  constructor(config: Config, saves: Saves, walker: Walker, notices: Notices) {
    [this.#config, this.#saves, this.#walker, this.#notices] = [config, saves, walker, notices];
    effect(() => this.#remember(this.place.value, walker.position.value, !walker.isSimulated));
    // A map service hears nothing until the device has told where the player is.
    effect(() => {
      if (walker.isReal.value && this.#awaitsFix) void untracked(() => notices.attempt(() => this.show('live')));
    });
  }

  get services(): Services {
    const { source, ...urls } = { ...DEFAULT_SERVICES, ...this.#config.services, ...this.#saves.now.services };
    return {
      source,
      tilesUrl: absolute(urls.tilesUrl),
      overpassUrl: absolute(urls.overpassUrl),
      elevationUrl: urls.elevationUrl && absolute(urls.elevationUrl),
    };
  }

  get served(): Located | undefined {
    return this.#config.place;
  }

  /** The map that the app opens on. */
  get homeKey(): string {
    return this.#config.place ? 'served' : DEFAULT_PLACE;
  }

  /** From now on, the next visit to the app begins where this one ends. */
  startRemembering(): void {
    this.#remembers = true;
    this.#remember(this.place.peek(), this.#walker.position.peek(), !this.#walker.isSimulated);
  }

  /** The map for a position: the host's or the player's own where that reaches, then a bundled one, then the live one. */
  keyFor(position: LatLon): string {
    const reaches = (start?: LatLon): boolean => !start || distanceMetres(start, position) < OWN_MAP_METRES;
    const place = this.place.peek();
    if (place?.key === 'files' && reaches(place.start)) return 'files';
    if (this.#config.place && reaches(this.#config.place.start)) return 'served';
    return bundledPlaceAt(position) ?? 'live';
  }

  /** Goes to a named place or a map's key, or to a position on it, with simulated movement. */
  async visit(name: string, position?: LatLon): Promise<void> {
    this.#wantsGps = this.#awaitsFix = false;
    // The player may ask for the GPS while the map is still on its way.
    await this.#open(
      this.#keyOf(name),
      (place) => this.#wantsGps || this.#walker.simulate(position ?? PRESET_PLACES.get(name)?.start ?? place.start),
    );
  }

  goTo(position: LatLon): Promise<void> {
    return this.visit(this.keyFor(position), position);
  }

  /** Opens a map without moving the player. */
  show(name: string): Promise<void> {
    return this.#open(this.#keyOf(name));
  }

  /** Goes to a position, simulated, unless the open map reaches it. */
  async bringIntoReach(position: LatLon): Promise<void> {
    if (![this.keyFor(position), 'live'].includes(this.place.peek()?.key ?? '')) await this.goTo(position);
  }

  /** A second map, which the caller closes. */
  openAside(key: string): Promise<MapWorker> {
    return openMapWorker(this.#locate(key).sources);
  }

  /** Follows the device. Unless told to stay, or the host serves a map, the live map opens at the first fix. */
  followGps(stays?: 'stay'): void {
    this.#wantsGps = true;
    this.#awaitsFix = !stays && !this.#config.place;
    this.#walker.followGps();
  }

  /** A map, elevation, or both. Elevation alone goes under the map that is open. */
  async openFiles(files: File[]): Promise<void> {
    const elevation = files.filter((file) => /\.hgt(\.zip|\.gz)?$/i.test(file.name));
    const maps = files.filter((file) => !elevation.includes(file));
    const place = this.place.peek();
    if (maps.length > 1) throw new Error(`Open one map at a time, not ${maps.map((file) => file.name).join(' and ')}`);
    const picked = locate(maps[0] ?? DEFAULT_PLACE, elevation, absolute);
    const located =
      maps.length > 0 || !place
        ? picked
        : {
            ...place,
            sources: { map: place.sources.map, elevation: [...picked.sources.elevation, ...place.sources.elevation] },
          };
    await this.#open('files', ({ start }) => maps.length > 0 && this.#walker.simulate(start), located);
  }

  /** Only what differs from the host's own addresses is kept, so that those can still change. */
  async changeServices(wanted: Partial<Services>): Promise<void> {
    const own = { ...DEFAULT_SERVICES, ...this.#config.services };
    const changed = Object.entries(wanted).filter(([key, value]) => value !== own[key as keyof Services]);
    for (const [key, url] of changed) {
      const isAddress = /^https?:\/\//i.test(url) && URL.canParse(url);
      if (key !== 'source' && !isAddress && !(key === 'elevationUrl' && url === ''))
        throw new Error(`“${url}” is not a web address`);
    }
    this.#saves.change({ services: Object.fromEntries(changed) });
    if (this.place.peek()?.key === 'live') await this.#open('live', undefined, this.#locate('live'));
  }

  #keyOf(name: string): string {
    const preset = PRESET_PLACES.get(name);
    if (preset) return this.keyFor(preset.start);
    if (BUNDLED_PLACES.has(name) || ['served', 'live', this.place.peek()?.key].includes(name)) return name;
    throw new Error(
      `There is no place called "${name}". Try ${[...BUNDLED_PLACES.keys(), ...PRESET_PLACES.keys()].join(', ')}.`,
    );
  }

  #locate(key: string): Located {
    const { place } = this.#config;
    if (key !== 'served' || !place) return locate(key === 'served' ? DEFAULT_PLACE : key, [], absolute, this.services);
    return { ...place, sources: resolved(place.sources) };
  }

  async #open(key: string, arrive?: (place: OpenPlace) => void, fresh?: Located): Promise<void> {
    const token = {};
    const before = this.place.peek();
    [this.#latest, this.isOpening.value] = [token, true];
    try {
      const place = before?.key === key && !fresh ? before : await this.#load(key, fresh ?? this.#locate(key));
      if (this.#latest !== token) return place === before ? undefined : place.mapWorker.close();
      batch(() => {
        arrive?.(place);
        this.place.value = place;
      });
      if (place !== before) before?.mapWorker.close();
    } finally {
      if (this.#latest === token) this.isOpening.value = false;
    }
  }

  async #load(key: string, located: Located): Promise<OpenPlace> {
    const mapWorker = await openMapWorker(located.sources);
    const start = located.start ?? mapWorker.start;
    if (key === 'files' && !start && located.sources.map.kind === 'osm') {
      mapWorker.close();
      throw new Error(`${located.title} holds nothing that the world can show`);
    }
    if (key === 'files' && mapWorker.warnings.length > 0) this.#notices.say(mapWorker.warnings.join('; '));
    return { ...located, start, key, mapWorker };
  }

  #remember(place: OpenPlace | undefined, position: LatLon, followsGps: boolean): void {
    const known = this.#saves.now.whereabouts;
    // A browser does not keep picked files, so the next visit cannot begin on one.
    if (!this.#remembers || !place || place.key === 'files') return;
    const isSame =
      known?.map === place.key &&
      known.followsGps === followsGps &&
      distanceMetres(known.position, position) < SAVE_EVERY_METRES;
    if (!isSame) this.#saves.change({ whereabouts: { map: place.key, position, followsGps } });
  }
}
