/** Opens a user's file as a game, as courses still to be measured, or as a track. Its contents tell which format it has. */
import { decodeAs, decodeText, type NamedBytes, naming, startsWith, textOf, type Warn } from '../../map/files/bytes.ts';
import { parseJson } from '../../map/files/checked.ts';
import type { Game, Plan } from '../game.ts';
import type { TrackPoint } from '../runs/track.ts';
import { codePageOf } from './code-pages.ts';
import { csvCourses } from './csv.ts';
import { embeddedGame } from './embedded.ts';
import { fitTrack, isFit } from './fit.ts';
import { fromGameFile, hasGameMember } from './game-file.ts';
import { geoJsonCourses } from './geojson.ts';
import { gpxCourses, gpxTrack, type RecordedPoint } from './gpx.ts';
import { iofCourses } from './iof.ts';
import { kmlCourses, kmlIn } from './kml.ts';
import { type FileCourse, isOnEarth, planOf } from './points.ts';
import { MAX_GAME_BYTES, readBytes } from './read.ts';
import { childrenOf, type Element, parseXml } from './xml.ts';

const XML_READERS: Record<string, (root: Element, warn: Warn) => FileCourse[]> = {
  gpx: gpxCourses,
  kml: kmlCourses,
  CourseData: iofCourses,
};

/** One of the courses in a file. */
export interface Offer {
  title: string;
  /** A whole game where Wildwalk wrote the file. It warns of the points that it leaves out. */
  open(): Promise<Game | Plan>;
}

export function isMeasured(plan: Game | Plan): plan is Game {
  return 'lengthMetres' in plan;
}

function isXml(text: string): boolean {
  return text.trimStart().startsWith('<');
}

/** JSON with something before it is still no table. */
function isCsv(text: string): boolean {
  return !isXml(text) && !/^\s*(\{|\[\s*[[{]|$)|"(type|features)" *: *["[]/.test(text);
}

function courseText(file: NamedBytes, warn: Warn): string {
  const doubts: string[] = [];
  const text = decodeText(file.bytes, (doubt) => doubts.push(doubt));
  if (doubts.length === 0 || !isCsv(text)) {
    doubts.forEach(warn);
    return text;
  }
  const [{ points }] = csvCourses(decodeAs(codePageOf(file.bytes), file.bytes), () => {});
  const page = codePageOf(file.bytes, points.find(isOnEarth));
  warn(`it is not UTF-8, so it was read as ${page}. If names look wrong, save it as “CSV UTF-8”`);
  return decodeAs(page, file.bytes);
}

function coursesIn(text: string, warn: Warn): Game | FileCourse[] {
  if (!isXml(text) && !isCsv(text)) {
    const json = parseJson(text);
    return hasGameMember(json) ? fromGameFile(json) : geoJsonCourses(json, warn);
  }
  if (isCsv(text)) return csvCourses(text, warn);
  const xml = parseXml(text);
  const name = Object.keys(XML_READERS).find((root) => childrenOf(xml, root).length > 0);
  if (!name) throw new Error('this is XML, but not GPX, KML or an IOF course');
  const [root] = childrenOf(xml, name);
  const courses = XML_READERS[name](root, warn);
  return (courses.length === 1 && embeddedGame(root, courses[0].points)) || courses;
}

/** From a game file, GPX, KML, KMZ, IOF XML, CSV or GeoJSON. There is at least one. */
export function openCourses(file: NamedBytes, onWarning: Warn = () => {}): Promise<Offer[]> {
  const warn: Warn = (message) => onWarning(`${file.name}: ${message}`);
  const fileTitle = file.name.replace(/^.*[\\/]|\.\w+$/g, '') || 'Course';
  return readBytes(file, () => {
    if (isFit(file.bytes)) throw new Error('this is a watch’s track, not a course');
    const bytes = startsWith(file.bytes, 0x50, 0x4b, 3, 4) ? kmlIn(file.bytes, MAX_GAME_BYTES) : file.bytes;
    const found = coursesIn(courseText({ ...file, bytes }, warn), warn);
    if (!Array.isArray(found)) return [{ title: found.title, open: async () => found }];
    return found.map((course) => ({
      title: course.title ?? fileTitle,
      open: () => naming(file.name, () => planOf(course, fileTitle, warn)),
    }));
  });
}

/** From FIT, or from the track or else the route of a GPX file. */
export function openTrack(file: NamedBytes, warn: Warn = () => {}): Promise<RecordedPoint[]> {
  const gpxPoints = (text: string): RecordedPoint[] => {
    const [gpx] = isXml(text) ? childrenOf(parseXml(text), 'gpx') : [];
    if (!gpx) throw new Error('it is neither GPX nor FIT');
    return gpxTrack(gpx);
  };
  return readBytes(file, () => {
    const all = isFit(file.bytes) ? fitTrack(file.bytes) : gpxPoints(textOf(file));
    const track = all.filter(isOnEarth);
    if (track.length < 2) throw new Error('it holds no track or route to follow');
    if (track.length < all.length)
      warn(
        `${file.name}: ${all.length - track.length} of its ${all.length} points have no valid position, and are left out`,
      );
    return track;
  });
}

/** A track to be judged. Points without a time are passed over. */
export async function openRun(file: NamedBytes, warn?: Warn): Promise<TrackPoint[]> {
  const track = (await openTrack(file, warn)).filter((point): point is TrackPoint => point.time !== undefined);
  if (track.length < 2) throw new Error(`${file.name}: its track has no times, so it shows no run`);
  return track;
}
