/** The points of a foreign file, and the course that they make. */
import { distanceMetres, type LatLon, MAX_LATITUDE, roundedPosition } from '../../geo/position.ts';
import type { Warn } from '../../map/files/bytes.ts';
import { chained, GOAL_COUNT, type Goal, type Plan, SCORE, TEXT_LENGTHS } from '../game.ts';

/** As it stands in a file, unchecked. */
export interface FilePoint extends LatLon {
  name?: string;
  part?: 'start' | 'finish' | 'goal';
  points?: number;
}

export interface FileCourse {
  title?: string;
  points: FilePoint[];
  /** Unless the file says, a course with a start is in its listed order, and any other free. */
  order?: 'free' | 'fixed';
  accuracy?: Goal['accuracy'];
}

/** As MapRun, OCAD and Purple Pen name them. */
const PARTS = { start: /^(S\d|STA\d*|Start ?\d?)$/i, finish: /^(F\d|FIN\d*|Finish ?\d?)$/i };
const SCORE_MINUTES = 60;
const MOST_WARNINGS = 8;
/** No longitude is so large, but a projected coordinate is. */
const PROJECTED = 1000;
export const PROJECTED_FAULT = 'its coordinates are not longitudes and latitudes: export it as WGS 84 (EPSG:4326)';

/** An empty text is no number. */
export function numberIn(text: string | undefined): number {
  return text?.trim() ? Number(text) : Number.NaN;
}

export function isOnEarth({ lat, lon }: LatLon): boolean {
  return Math.abs(lat) <= MAX_LATITUDE && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
}

function faultOf(point: FilePoint, index: number): string {
  const which = point.name ? `point ${index + 1}, “${point.name.slice(0, TEXT_LENGTHS.name)}”,` : `point ${index + 1}`;
  return point.lat === 0 && point.lon === 0
    ? `${which} lies at 0,0, which stands for no position`
    : `${which} has no valid latitude and longitude`;
}

function usable(points: FilePoint[], warn: Warn): FilePoint[] {
  if (points.length === 0) throw new Error('it holds no waypoints or points to make goals of');
  const good = points.filter(isOnEarth);
  const faults = points.flatMap((point, i) => (isOnEarth(point) ? [] : faultOf(point, i)));
  const isProjected = points.some(({ lat, lon }) => Math.max(Math.abs(lat), Math.abs(lon)) > PROJECTED);
  if (good.length === 0) throw new Error(isProjected ? PROJECTED_FAULT : faults[0]);
  for (const fault of faults.slice(0, MOST_WARNINGS)) warn(`${fault}, and is left out`);
  if (faults.length > MOST_WARNINGS)
    warn(`${faults.length - MOST_WARNINGS} more points have no valid position, and are left out`);
  return good;
}

/** Posts that are named S1, S2 and S3 are no starts: a course has one. */
function endOf(points: FilePoint[], end: 'start' | 'finish'): FilePoint | undefined {
  const named = points.filter(({ part, name }) => !part && PARTS[end].test(name?.trim() ?? ''));
  return points.find(({ part }) => part === end) ?? (named.length === 1 ? named[0] : undefined);
}

export function planOf(
  { title, points: all, order, accuracy = 'exact' }: FileCourse,
  fileTitle: string,
  warn: Warn,
): Plan {
  const points = usable(all, warn);
  const [start, finish] = [endOf(points, 'start'), endOf(points, 'finish')];
  const controls = points.filter((point) => point !== start && point !== finish);
  if (controls.length === 0) throw new Error('it holds no goal beside its start and finish');
  if (controls.length > GOAL_COUNT.most)
    throw new Error(`it holds ${controls.length} points, and a course has at most ${GOAL_COUNT.most} goals`);
  const isWorth = (worth = Number.NaN): boolean => worth >= 0 && worth <= SCORE.mostPoints;
  const isScored = order !== 'fixed' && controls.some((control) => isWorth(control.points) && control.points);
  if (isScored) warn(`it gives points but no time limit, so the limit is ${SCORE_MINUTES} minutes`);
  const goals = controls.map(
    (control, i): Goal => ({
      name: (
        control.name
          ?.replace(/[\s\p{Cc}]+/gu, ' ')
          .trim()
          .normalize() || `Goal ${i + 1}`
      ).slice(0, TEXT_LENGTHS.name),
      position: roundedPosition(control),
      accuracy,
      ...(isScored && isWorth(control.points) && { points: control.points }),
    }),
  );
  const [first, last] = [start ?? finish, finish ?? start].map((end) => end && roundedPosition(end));
  const isFixed = !isScored && (order ?? (start ? 'fixed' : 'free')) === 'fixed';
  return {
    title: (title?.trim().normalize() || fileTitle).slice(0, TEXT_LENGTHS.name),
    goals: isFixed ? chained(goals) : goals,
    ...(first && last && { ends: { start: first, finish: distanceMetres(first, last) < 1 ? first : last } }),
    ...(isScored && { score: { minutes: SCORE_MINUTES, penalty: SCORE.penalty } }),
  };
}
