/** Finds out what a map's name means: a bundled place, `live` or a preset, an address, a path, or a picked file. */
import type { Box, LatLon } from '../../geo/position.ts';
import { elevationOnDisk, hasDisk, mapOnDisk } from '../files/disk.ts';
import { BUNDLED_PLACES, PRESET_PLACES } from './places.ts';
import {
  DEFAULT_SERVICES,
  type ElevationSpec,
  elevationAt,
  type FileSpec,
  liveSources,
  type MapSpec,
  mapAt,
  mapIn,
  type SourcesSpec,
} from './specs.ts';

export interface Located {
  title: string;
  sources: SourcesSpec;
  start?: LatLon;
  /** All that it covers, where that is known without reading it. */
  box?: Box;
}

function isPath(name: string): boolean {
  return hasDisk() && !/^https?:\/\//i.test(name);
}

export function absolute(address: string, base = globalThis.location?.href): string {
  if (!URL.canParse(address, base)) throw new Error(`${address} is not a valid address`);
  return new URL(address, base).href.replace(/%7B([zxy])%7D/g, '{$1}');
}

/** The sources with their addresses made absolute, as a worker needs them. */
export function resolved({ map, elevation }: SourcesSpec, base?: string): SourcesSpec {
  const resolve = <Spec extends MapSpec | ElevationSpec>(spec: Spec): Spec =>
    'url' in spec ? { ...spec, url: absolute(spec.url, base) } : { ...spec, file: absolute(String(spec.file), base) };
  return { map: resolve(map), elevation: (elevation ?? []).map(resolve) };
}

function locateElevation(name: FileSpec): ElevationSpec[] {
  if (typeof name !== 'string') return [{ kind: 'hgt', file: name }];
  return isPath(name) ? elevationOnDisk(name) : [elevationAt(absolute(name))];
}

/** `bundled` gives a bundled place's file, or its address. */
export function locate(
  name: FileSpec,
  elevationNames: FileSpec[],
  bundled: (file: string) => FileSpec,
  services = DEFAULT_SERVICES,
): Located {
  const elevation = elevationNames.flatMap(locateElevation);
  const located = (title: string, { map, ...rest }: { map: MapSpec; start?: LatLon }): Located => ({
    title,
    sources: { map, elevation },
    ...rest,
  });
  if (typeof name !== 'string') return located(name.name, { map: mapIn(name) });
  const [place, preset] = [BUNDLED_PLACES.get(name), PRESET_PLACES.get(name)];
  if (place) return located(place.title, { map: { kind: 'osm', file: bundled(place.file) }, start: place.start });
  if (preset || name === 'live') {
    const live = liveSources(services);
    return {
      title: 'Live map',
      ...preset,
      sources: { map: live.map, elevation: elevation.length > 0 ? elevation : live.elevation },
    };
  }
  const title = name.split(/[/\\]/).findLast((part) => part !== '' && !part.includes('{')) ?? name;
  return located(title, isPath(name) ? mapOnDisk(name) : { map: mapAt(absolute(name)) });
}
