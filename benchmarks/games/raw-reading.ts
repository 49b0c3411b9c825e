/**
 * A second reading of the raw maps, which shares no rule with the product's: plain lists of the tags that nobody should
 * be sent along, and of the streets and rails that no item should lie on.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import type { Coordinate } from '../../src/geo/position.ts';
import type { Tags } from '../../src/map/osm/elements.ts';
import { readOsmPbf } from '../../src/map/osm/pbf.ts';
import { readOsmXml } from '../../src/map/osm/xml.ts';

export interface RawWay {
  line: Coordinate[];
  /** Why it is closed, if it is. */
  closure?: string;
  isTunnel?: boolean;
  /** A railway or a motorway on the ground. */
  isBarrier?: boolean;
  /** A street, a bridge or a tunnel, which has its own way past a barrier. */
  isPassage?: boolean;
  /** Of the street or the rails, where it is one that lies on the ground. Else 0. */
  halfWidth: number;
}

export interface RawMap {
  ways: RawWay[];
  /** Military land and the like, as outer rings. */
  forbidden: Coordinate[][];
  levelCrossings: Coordinate[];
}

const among = (value: unknown, list: string): boolean => list.split(' ').includes(String(value));
const MAIN =
  'motorway motorway_link trunk trunk_link primary primary_link secondary secondary_link tertiary tertiary_link';
const MOTORWAYS = 'motorway motorway_link';
const RAILWAYS = 'rail light_rail subway narrow_gauge';
const RAILS = `${RAILWAYS} tram`;
const STREETS = `${MAIN} residential unclassified living_street service minor`;
/** Of the narrowest real street of its kind, so that an item nearer to its middle is certainly on it. */
const HALF_WIDTHS = { main: 2.5, street: 1.75, rail: 1.5 };

function closureOf(tags: Tags): string | undefined {
  const { highway, foot, access, sidewalk, tunnel } = tags;
  const hasPavement =
    among(sidewalk ?? tags['sidewalk:both'] ?? tags.footway, 'yes both left right') ||
    among(tags['sidewalk:left'], 'yes') ||
    among(tags['sidewalk:right'], 'yes');
  const checks = {
    motorway: among(highway, MOTORWAYS) || (tags.motorroad === 'yes' && !hasPavement && foot !== 'yes'),
    'fast road': among(highway, MAIN) && !hasPavement && Number(tags.maxspeed) >= 80,
    'trunk road': among(highway, 'trunk trunk_link') && !hasPavement && !(Number(tags.maxspeed) <= 50),
    'road tunnel': among(highway, STREETS) && tunnel === 'yes' && !hasPavement,
    'pavement apart': foot === 'use_sidepath' || (among(highway, MAIN) && sidewalk === 'separate'),
    grade: /alpine|demanding/.test(tags.sac_scale ?? '') || tags.via_ferrata_scale !== undefined,
    ford: tags.ford === 'yes' || tags.tidal === 'yes',
    access:
      among(foot ?? access, 'no private customers military permit') &&
      !tags['foot:conditional'] &&
      !tags['access:conditional'],
    works: among(highway, 'construction proposed') || tags.construction === 'yes',
  };
  return Object.entries(checks).find(([, isSo]) => isSo)?.[0];
}

function wayOf(tags: Tags, line: Coordinate[]): RawWay {
  const isOnGround = !among(tags.tunnel, 'yes building_passage') && tags.bridge === undefined && tags.area !== 'yes';
  let halfWidth = among(tags.railway, RAILS) ? HALF_WIDTHS.rail : 0;
  if (among(tags.highway, STREETS)) halfWidth = among(tags.highway, MAIN) ? HALF_WIDTHS.main : HALF_WIDTHS.street;
  const stated = Number(tags.width) / 2;
  return {
    line,
    isTunnel: tags.tunnel === 'yes',
    isBarrier: isOnGround && (among(tags.railway, RAILWAYS) || among(tags.highway, MOTORWAYS)),
    isPassage: tags.highway !== undefined && !among(tags.highway, MOTORWAYS) && (!isOnGround || halfWidth > 0),
    closure: tags.highway ? closureOf(tags) : 'railway',
    halfWidth: isOnGround ? Math.min(halfWidth, stated || Infinity) : 0,
  };
}

function readFile(path: string): RawMap {
  const bytes = readFileSync(path);
  const data = path.endsWith('.pbf') ? readOsmPbf(bytes) : readOsmXml(gunzipSync(bytes).toString());
  const map: RawMap = { ways: [], forbidden: [], levelCrossings: [] };
  for (const { tags, nodes } of data.ways.values()) {
    const line = nodes.map((id) => data.nodes.get(id)).filter((point) => point !== undefined);
    const isRail = tags.railway !== undefined && among(tags.railway, RAILS);
    if (tags.highway || isRail) map.ways.push(wayOf(tags, line));
    else if (tags.railway === 'platform' || tags.man_made === 'pier') map.ways.push({ line, halfWidth: 0 });
    if (tags.landuse === 'military' && nodes[0] === nodes.at(-1)) map.forbidden.push(line);
  }
  for (const [id, { railway }] of data.nodeTags) {
    const point = data.nodes.get(id);
    if (point && among(railway, 'crossing level_crossing')) map.levelCrossings.push(point);
  }
  return map;
}

function readTiles(folder: string): RawMap {
  const map: RawMap = { ways: [], forbidden: [], levelCrossings: [] };
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const [z, x, y] = file.split(/[/\\.]/).map(Number);
    if (Number.isNaN(y ?? NaN)) continue;
    const { transportation, landuse } = new VectorTile(new PbfReader(readFileSync(`${folder}/${file}`))).layers;
    for (const layer of [transportation, landuse].filter(Boolean)) {
      for (let i = 0; i < layer.length; i++) {
        const { geometry, properties } = layer.feature(i).toGeoJSON(x, y, z);
        const { class: kind, subclass, brunnel, access, foot } = properties as Record<string, string | undefined>;
        if (!('coordinates' in geometry)) continue;
        const depth = { LineString: 0, MultiLineString: 1, Polygon: 1, MultiPolygon: 2 }[geometry.type as string] ?? 0;
        const lines = [geometry.coordinates].flat(depth) as Coordinate[][];
        if (layer === landuse) map.forbidden.push(...(kind === 'military' ? lines : []));
        else {
          const isRail = among(kind, 'rail transit');
          const tags = {
            highway: isRail ? undefined : kind,
            railway: isRail ? (subclass ?? 'rail') : undefined,
            access,
            foot,
            [brunnel ?? 'ground']: 'yes',
          };
          map.ways.push(...lines.map((line) => wayOf(tags, line)));
        }
      }
    }
  }
  return map;
}

export function readRaw(path: string): RawMap {
  return statSync(path).isDirectory() ? readTiles(path) : readFile(path);
}
