/** Reads waypoints and tracks from GPX, and writes a game or a run as GPX. */
import type { LatLon } from '../../geo/position.ts';
import { type Game, stopsOf, tourOf } from '../game.ts';
import { embedded, NAMESPACE, writtenPoints } from './embedded.ts';
import { type FileCourse, type FilePoint, numberIn } from './points.ts';
import { attributeOf, childrenOf, DECLARATION, type Element, tag, textIn } from './xml.ts';

export interface RecordedPoint extends LatLon {
  /** Milliseconds since 1970. */
  time?: number;
}

const ROOT = `<gpx xmlns="http://www.topografix.com/GPX/1/1" ${NAMESPACE} version="1.1" creator="Wildwalk">`;

function positionOf(element: Element): LatLon {
  return { lat: numberIn(attributeOf(element, 'lat')), lon: numberIn(attributeOf(element, 'lon')) };
}

/** A geocache's `name` is its code, and its title stands apart. */
function toPoint(element: Element): FilePoint {
  const title =
    textIn(element, 'cache', 'name') ?? textIn(element, 'extensions', 'cache', 'name') ?? textIn(element, 'urlname');
  const name = textIn(element, 'name');
  const isCode = name === undefined || /^(GC|OC)[0-9A-Z]{3,7}$/.test(name);
  return { ...positionOf(element), name: title ?? (isCode ? textIn(element, 'desc') : undefined) ?? name };
}

/** Its waypoints, or else the points of each of its routes. */
export function gpxCourses(gpx: Element): FileCourse[] {
  const title = textIn(gpx, 'metadata', 'name') ?? textIn(gpx, 'name');
  const [waypoints, routes] = [childrenOf(gpx, 'wpt'), childrenOf(gpx, 'rte')];
  if (waypoints.length > 0 || routes.length === 0) return [{ title, points: waypoints.map(toPoint), accuracy: 'gps' }];
  return routes.map((route) => ({
    title: textIn(route, 'name') ?? title,
    points: childrenOf(route, 'rtept').map(toPoint),
    accuracy: 'gps',
  }));
}

/** A time without a zone is UTC, as the format has it, and not this device's. */
function timeOf(text = ''): number | undefined {
  return Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text) || undefined;
}

/** Its tracks, or else its routes. */
export function gpxTrack(gpx: Element): RecordedPoint[] {
  const track = childrenOf(gpx, 'trk', 'trkseg', 'trkpt');
  return (track.length > 1 ? track : childrenOf(gpx, 'rte', 'rtept')).map((element) => ({
    ...positionOf(element),
    time: timeOf(textIn(element, 'time')),
  }));
}

function at({ lat, lon }: LatLon): string {
  return `lat="${lat.toFixed(6)}" lon="${lon.toFixed(6)}"`;
}

function trackLines(title: string, track: RecordedPoint[]): string[] {
  return [
    `<trk>${tag('name', title)}<trkseg>`,
    ...track.map((point) =>
      point.time === undefined
        ? `<trkpt ${at(point)}/>`
        : `<trkpt ${at(point)}>${tag('time', new Date(point.time).toISOString())}</trkpt>`,
    ),
    '</trkseg></trk>',
  ];
}

/** The stops as waypoints, and the reference tour as a track. */
export function writeGpx(game: Game): string {
  const { title, route = tourOf(game).map((stop) => stopsOf(game)[stop]) } = game;
  return [
    DECLARATION,
    ROOT,
    `<metadata>${tag('name', title)}</metadata>`,
    ...writtenPoints(game).map((point) => `<wpt ${at(point)}>${tag('name', point.name)}</wpt>`),
    ...trackLines(title, route),
    `<extensions>${embedded(game)}</extensions>`,
    '</gpx>\n',
  ].join('\n');
}

export function writeRunGpx(title: string, track: RecordedPoint[]): string {
  return [
    DECLARATION,
    ROOT,
    `<metadata>${tag('name', title)}</metadata>`,
    ...trackLines(title, track),
    '</gpx>\n',
  ].join('\n');
}
