/** `wildwalk export`: a map's features, and the plants that grow among them, as GeoJSON. */
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Feature as GeoFeature } from 'geojson';
import { plantsWithin } from '../compute/reference/plants.ts';
import { distanceToSegment, polygonContains } from '../geo/polygon.ts';
import { boxAround, type LatLon, metresBetween, toCoordinate, toLatLon } from '../geo/position.ts';
import { firstOf } from '../map/elevation/source.ts';
import { checkSize, type NamedBytes, naming } from '../map/files/bytes.ts';
import { type Credit, type Feature, OSM_CREDIT } from '../map/model/features.ts';
import { toGeoJson } from '../map/model/geojson.ts';
import { streamOsmFile } from '../map/osm/read.ts';
import type { Located } from '../map/sources/locate.ts';
import { bytesOf, openElevation, type Sources } from '../map/sources/open.ts';
import type { FileSpec } from '../map/sources/specs.ts';
import { DEFAULT_SETTINGS, type GrowthSettings } from '../world/settings.ts';
import { NETWORK, openLocated, warn } from './inputs.ts';

interface ExportOptions extends GrowthSettings {
  at?: LatLon;
  radius?: number;
}

interface Exported {
  features: Iterable<Feature>;
  plants: GeoFeature[];
  credits: Credit[];
}

const BATCH_CHARACTERS = 60_000;

function creditsOf({ map, elevation }: Sources): Credit[] {
  return [...map.credits, ...elevation.credits];
}

function meetsCircle(feature: Feature, centre: LatLon, metres: number): boolean {
  if ('polygons' in feature && feature.polygons.some((polygon) => polygonContains(polygon, toCoordinate(centre))))
    return true;
  const lines =
    'point' in feature
      ? [[feature.point, feature.point]]
      : 'line' in feature
        ? [feature.line]
        : feature.polygons.flat();
  return lines
    .map((line) => line.map((point) => metresBetween(centre, toLatLon(point))))
    .some((line) => line.slice(1).some((point, i) => distanceToSegment([0, 0], line[i], point) <= metres));
}

/** A file on the disk is read without `fetch`, which Node takes a tenth of a second to load. */
function readWhole(file: FileSpec): Promise<NamedBytes> {
  if (typeof file !== 'string' || !file.startsWith('file:')) return bytesOf(file, NETWORK);
  const path = fileURLToPath(file);
  return naming(basename(path), async () => {
    checkSize((await stat(path)).size, 'the file');
    return { name: basename(path), bytes: await readFile(path) };
  });
}

/** All of a map, one feature after another. */
async function exportAll(located: Located): Promise<Exported> {
  const { map, elevation } = located.sources;
  if (map.kind === 'osm') {
    const { features, warnings } = await streamOsmFile(await readWhole(map.file));
    const heights = await Promise.all(elevation.map((spec) => openElevation(spec, NETWORK)));
    warnings.forEach(warn);
    return { features, plants: [], credits: [OSM_CREDIT, ...firstOf(heights).credits] };
  }
  if (!located.box) throw new Error(`${located.title} is read piece by piece, so say where with --at LAT,LON`);
  const sources = await openLocated(located);
  return { features: await sources.map.featuresIn(located.box), plants: [], credits: creditsOf(sources) };
}

/** Map features that meet the circle are given whole. */
async function exportAround(
  sources: Sources,
  centre: LatLon,
  metres: number,
  settings: GrowthSettings,
): Promise<Exported> {
  const features = (await sources.map.featuresIn(boxAround(centre, metres))).filter((feature) =>
    meetsCircle(feature, centre, metres),
  );
  const plants = (await plantsWithin(sources, centre, metres, settings, 'mapped')).map(
    ({ position, species, biome, radiusMetres, heightMetres }): GeoFeature => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: toCoordinate(position).map((degrees) => Number(degrees.toFixed(8))) },
      properties: { kind: 'plant', species, biome, radius: radiusMetres, elevation: heightMetres },
    }),
  );
  return { features, plants, credits: creditsOf(sources) };
}

function write(text: string): Promise<unknown> {
  return new Promise((resolve) => process.stdout.write(text, resolve));
}

export async function printExport(located: Located, options: ExportOptions): Promise<void> {
  const { at, radius = DEFAULT_SETTINGS.radiusMetres } = options;
  const { features, plants, credits } = await (at
    ? exportAround(await openLocated(located), at, radius, options)
    : exportAll(located));
  const attribution = credits.map(({ text }) => text).join(', ');
  let text = `{"type":"FeatureCollection","attribution":${JSON.stringify(attribution)},"features":[`;
  let count = 0;
  for (const feature of features) {
    text += (count++ > 0 ? ',' : '') + JSON.stringify(toGeoJson(feature));
    if (text.length < BATCH_CHARACTERS) continue;
    await write(text);
    text = '';
  }
  if (count === 0) warn(`${located.title} has no map features${at ? ' there' : ''}`);
  for (const plant of plants) text += (count++ > 0 ? ',' : '') + JSON.stringify(plant);
  await write(`${text}]}\n`);
}
