/** Opens a user's file as a game, as loose points for a new one, or as a track. Its contents tell which format it has. */
import * as v from 'valibot';
import { toLatLon } from '../../geo/position.ts';
import { type NamedBytes, naming, textOf, type Warn } from '../../map/files/bytes.ts';
import { checked, parseJson } from '../../map/files/checked.ts';
import { type Game, GOAL_COUNT, type Goal, TEXT_LENGTHS } from '../game.ts';
import { COORDINATE, fromGameFile, hasGameMember } from './game-file.ts';
import { type GpxPoint, readGpx } from './gpx.ts';

/** Fifty goals with photos take about 5 MB, and a day's track at one point a second about 10 MB. */
export const MAX_GAME_BYTES = 30_000_000;

const FEATURE = v.object({
  geometry: v.nullable(v.object({ type: v.string(), coordinates: v.optional(v.unknown()) })),
  properties: v.nullish(v.record(v.string(), v.unknown())),
});
const GEOJSON = v.object({ features: v.array(FEATURE) });

export function readText<Result>(file: NamedBytes, read: (text: string) => Result, warn?: Warn): Promise<Result> {
  return naming(file.name, () => {
    if (file.bytes.length > MAX_GAME_BYTES) throw new Error(`the file is over the limit of ${MAX_GAME_BYTES / 1e6} MB`);
    return read(textOf(file, warn));
  });
}

function geoJsonPoints(json: unknown): GpxPoint[] {
  const { features } = checked(GEOJSON, v.is(FEATURE, json) ? { features: [json] } : json);
  return features.flatMap(({ geometry, properties }) => {
    const name = properties?.name ?? properties?.Name ?? properties?.title;
    const points =
      geometry?.type === 'Point' ? [geometry.coordinates] : geometry?.type === 'MultiPoint' ? geometry.coordinates : [];
    const { coordinates } = checked(v.object({ coordinates: v.array(COORDINATE) }), { coordinates: points });
    return coordinates.map((point) => ({
      position: toLatLon(point),
      name: typeof name === 'string' || typeof name === 'number' ? String(name) : undefined,
    }));
  });
}

function toGoals(points: GpxPoint[], accuracy: Goal['accuracy']): Goal[] {
  if (points.length === 0) throw new Error('it holds no waypoints or points to make goals of');
  if (points.length > GOAL_COUNT.most)
    throw new Error(`it holds ${points.length} points, and a course has at most ${GOAL_COUNT.most} goals`);
  return points.map(({ position, name }, i) => ({
    name: (name?.trim() || `Goal ${i + 1}`).slice(0, TEXT_LENGTHS.name),
    position,
    accuracy,
  }));
}

export function openGame(file: NamedBytes, warn?: Warn): Promise<Game> {
  return readText(file, (text) => fromGameFile(parseJson(text)), warn);
}

/** A game file, or the points of a GPX or GeoJSON file. */
export function openGameOrGoals(file: NamedBytes, warn?: Warn): Promise<Game | Goal[]> {
  return readText(
    file,
    (text) => {
      if (text.trimStart().startsWith('<')) {
        const { waypoints, route } = readGpx(text);
        return toGoals(waypoints.length > 0 ? waypoints : route, 'gps');
      }
      const json = parseJson(text);
      return hasGameMember(json) ? fromGameFile(json) : toGoals(geoJsonPoints(json), 'exact');
    },
    warn,
  );
}

/** The track of a GPX file, or else its route. */
export function openTrack(file: NamedBytes): Promise<GpxPoint[]> {
  return readText(file, (text) => {
    const { track, route } = readGpx(text);
    if (Math.max(track.length, route.length) < 2) throw new Error('it holds no track or route to follow');
    return track.length > 1 ? track : route;
  });
}
