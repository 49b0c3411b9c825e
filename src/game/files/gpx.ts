/** Reads waypoints and tracks from GPX, and writes a game as GPX or as an IOF XML 3.0 course. */
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { type LatLon, MAX_LATITUDE } from '../../geo/position.ts';
import { costsOf, type Game, labelOf } from '../game.ts';

export interface GpxPoint {
  position: LatLon;
  name?: string;
  /** Milliseconds since 1970. */
  time?: number;
}

export type Gpx = Record<'waypoints' | 'route' | 'track', GpxPoint[]>;

type Element = Record<string, Element[] | string | undefined>;

const LISTS = new Set(['wpt', 'rte', 'rtept', 'trk', 'trkseg', 'trkpt']);

function childrenOf(parents: Element[], name: string): Element[] {
  return parents.flatMap((parent) => (Array.isArray(parent[name]) ? parent[name] : []));
}

function toPoint(element: Element, index: number): GpxPoint {
  const [lat, lon] = [element['@lat'], element['@lon']].map((value) =>
    typeof value === 'string' && value.trim() ? Number(value) : NaN,
  );
  if (!(Math.abs(lat) <= MAX_LATITUDE && Math.abs(lon) <= 180))
    throw new Error(`point ${index + 1} has no valid latitude and longitude`);
  const [name, time] = [element.name, element.time].map((value) =>
    typeof value === 'string' && value ? value : undefined,
  );
  return { position: { lat, lon }, name, time: Date.parse(time ?? '') || undefined };
}

export function readGpx(text: string): Gpx {
  const verdict = XMLValidator.validate(text.trimStart());
  if (verdict !== true)
    throw new Error(
      `the XML is damaged or cut short (line ${verdict.err.line}: ${verdict.err.msg.replace(/\s+/g, ' ')})`,
    );
  const options = {
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    removeNSPrefix: true,
    parseTagValue: false,
    htmlEntities: true,
  };
  const { gpx } = new XMLParser({ ...options, isArray: (name) => LISTS.has(name) }).parse(text);
  if (gpx === undefined) throw new Error('this is XML, but not GPX');
  return {
    waypoints: childrenOf([gpx], 'wpt').map(toPoint),
    route: childrenOf(childrenOf([gpx], 'rte'), 'rtept').map(toPoint),
    track: childrenOf(childrenOf(childrenOf([gpx], 'trk'), 'trkseg'), 'trkpt').map(toPoint),
  };
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** XML has no way to write control characters. */
function element(name: string, text: string | number): string {
  return `<${name}>${String(text)
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)}</${name}>`;
}

/** The goals as waypoints, and the reference tour as a track. */
export function writeGpx({ title, goals, route }: Game): string {
  const at = ({ lat, lon }: LatLon): string => `lat="${lat.toFixed(6)}" lon="${lon.toFixed(6)}"`;
  return [
    DECLARATION,
    '<gpx xmlns="http://www.topografix.com/GPX/1/1" version="1.1" creator="Wildwalk">',
    `<metadata>${element('name', title)}</metadata>`,
    ...goals.map((goal) => `<wpt ${at(goal.position)}>${element('name', labelOf(goal))}</wpt>`),
    `<trk>${element('name', title)}<trkseg>`,
    ...(route ?? goals.map((goal) => goal.position)).map((position) => `<trkpt ${at(position)}/>`),
    '</trkseg></trk>',
    '</gpx>\n',
  ].join('\n');
}

/** The format needs a start and a finish, so the ends of the reference tour stand for them. Codes begin at 31. */
export function writeIofXml(game: Game): string {
  const { title, goals, lengthMetres } = game;
  const last = goals.length - 1;
  const idOf = (i: number): string => (i === 0 ? 'S1' : i === last ? 'F1' : String(30 + i));
  const typeOf = (i: number): string => (i === 0 ? 'Start' : i === last ? 'Finish' : 'Control');
  const isFree = goals.every((goal) => !goal.after?.length);
  const { distance } = costsOf(game);
  return [
    DECLARATION,
    '<CourseData xmlns="http://www.orienteering.org/datastandard/3.0" iofVersion="3.0" creator="Wildwalk">',
    `<Event>${element('Name', title)}</Event>`,
    '<RaceCourseData>',
    ...goals.map((goal, i) => {
      const position = `<Position lng="${goal.position.lon.toFixed(6)}" lat="${goal.position.lat.toFixed(6)}"/>`;
      return `<Control type="${typeOf(i)}">${element('Id', idOf(i))}${element('Name', labelOf(goal))}${position}</Control>`;
    }),
    `<Course>${element('Name', title)}${element('Length', lengthMetres)}`,
    ...goals.map((_, i) => {
      const order = isFree && typeOf(i) === 'Control' ? ' randomOrder="true"' : '';
      return `<CourseControl type="${typeOf(i)}"${order}>${element('Control', idOf(i))}${i > 0 ? element('LegLength', distance[i - 1][i]) : ''}</CourseControl>`;
    }),
    '</Course>',
    '</RaceCourseData>',
    '</CourseData>\n',
  ].join('\n');
}
