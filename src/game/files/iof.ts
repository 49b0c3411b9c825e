/** IOF XML 3.0: reads the courses of a `CourseData`, and writes a game as one, or its results as a `ResultList`. */
import { costsOf, type Game, isChain } from '../game.ts';
import { leaderboard, placeOf, type Result, statusOf } from '../runs/results.ts';
import { embedded, NAMESPACE, type WrittenPoint, writtenPoints } from './embedded.ts';
import { type FileCourse, type FilePoint, numberIn } from './points.ts';
import { attributeOf, childrenOf, DECLARATION, type Element, tag, textIn } from './xml.ts';

const ATTRIBUTES = 'xmlns="http://www.orienteering.org/datastandard/3.0" iofVersion="3.0" creator="Wildwalk"';
const FIRST_CODE = 31;
/** Some importers refuse a file without one. */
const MAP_SCALE = 5000;
const PARTS: Record<string, FilePoint['part']> = { Start: 'start', Finish: 'finish', Control: 'goal' };

function toPoint(control: Element | undefined, id: string | undefined): FilePoint {
  const [position] = childrenOf(control, 'Position');
  return {
    name: textIn(control, 'Name') ?? id,
    lat: numberIn(attributeOf(position, 'lat')),
    lon: numberIn(attributeOf(position, 'lng')),
  };
}

/** A file of controls alone gives one course of them all. */
export function iofCourses(data: Element): FileCourse[] {
  if (childrenOf(data, 'IOFVersion').length > 0) throw new Error('this is IOF XML 2: export it as version 3.0');
  const event = textIn(data, 'Event', 'Name');
  const all = childrenOf(data, 'RaceCourseData', 'Control');
  if (all.length > 0 && all.every((control) => childrenOf(control, 'Position').length === 0))
    throw new Error('its controls have no latitude and longitude: export them from a georeferenced map');
  const controls = new Map(all.map((control) => [textIn(control, 'Id'), control]));
  const courses = childrenOf(data, 'RaceCourseData', 'Course');
  if (courses.length === 0)
    return [{ title: event, order: 'free', points: [...controls].map(([id, control]) => toPoint(control, id)) }];
  return courses.map((course) => {
    const visits = childrenOf(course, 'CourseControl').filter(
      (visit) => PARTS[attributeOf(visit, 'type') ?? 'Control'],
    );
    const points = visits.map((visit) => {
      const id = textIn(visit, 'Control');
      const point = toPoint(controls.get(id), id);
      const type = attributeOf(visit, 'type') ?? attributeOf(controls.get(id), 'type');
      // The ends of a game that has no start are written as its start and finish, under their own names.
      const isOwnGoal = attributeOf(data, 'creator') === 'Wildwalk' && point.name !== id;
      return { ...point, part: isOwnGoal ? 'goal' : PARTS[type ?? ''], points: numberIn(textIn(visit, 'Score')) };
    });
    const isFree = visits.some(
      (visit) => /^(true|1)$/.test(attributeOf(visit, 'randomOrder') ?? '') || textIn(visit, 'Score'),
    );
    const name = textIn(course, 'Name');
    const title = courses.length === 1 ? (event ?? name) : name;
    return { title, points, order: isFree ? 'free' : 'fixed' };
  });
}

/** The format needs a start and a finish. In a game without them, the ends of the reference tour stand in. */
function controlsOf(game: Game): (WrittenPoint & { id: string; type: string })[] {
  return writtenPoints(game).map((point, i, { length }) => {
    if (i === 0) return { ...point, id: 'S1', type: 'Start' };
    return i === length - 1
      ? { ...point, id: 'F1', type: 'Finish' }
      : { ...point, id: String(FIRST_CODE + i - 1), type: 'Control' };
  });
}

export function writeIofXml(game: Game): string {
  const { title, goals, lengthMetres, hazards } = game;
  const controls = controlsOf(game);
  const { distance } = costsOf(game);
  return [
    DECLARATION,
    `<CourseData ${ATTRIBUTES} ${NAMESPACE}>`,
    `<Event>${tag('Name', title)}</Event>`,
    `<RaceCourseData><Map>${tag('Scale', MAP_SCALE)}</Map>`,
    ...controls.map(({ id, type, name, lat, lon }) => {
      const position = `<Position lng="${lon.toFixed(6)}" lat="${lat.toFixed(6)}"/>`;
      return `<Control type="${type}">${tag('Id', id)}${tag('Name', name)}${position}</Control>`;
    }),
    `<Course>${tag('Name', title)}${tag('Length', lengthMetres)}${tag('Climb', hazards?.climbMetres)}`,
    ...controls.map(({ id, type, stop, points }, i) => {
      const order = !isChain(goals) && type === 'Control' ? ' randomOrder="true"' : '';
      const leg = i > 0 ? tag('LegLength', distance[controls[i - 1].stop][stop]) : '';
      return `<CourseControl type="${type}"${order}>${tag('Control', id)}${leg}${tag('Score', points)}</CourseControl>`;
    }),
    '</Course>',
    '</RaceCourseData>',
    `<Extensions>${embedded(game)}</Extensions>`,
    '</CourseData>\n',
  ].join('\n');
}

function splitLines(game: Game, { splits }: Result): string[] {
  const codes = new Map(controlsOf(game).map(({ stop, id }) => [stop, id]));
  const missed =
    splits && !game.score ? [...game.goals.keys()].filter((goal) => splits.every((split) => split.goal !== goal)) : [];
  return [
    ...(splits ?? []).map(
      ({ goal, seconds }) => `<SplitTime>${tag('ControlCode', codes.get(goal))}${tag('Time', seconds)}</SplitTime>`,
    ),
    ...missed.map((goal) => `<SplitTime status="Missing">${tag('ControlCode', codes.get(goal))}</SplitTime>`),
  ];
}

function iofStatusOf(game: Game, result: Result): string {
  if (statusOf(result) === 'implausible') return 'Disqualified';
  if (statusOf(result) === 'ok') return 'NotCompeting';
  return game.score || result.splits?.length === game.goals.length ? 'DidNotFinish' : 'MissingPunch';
}

/** Real runs only. A later attempt is `NotCompeting`. */
export function writeResultList(game: Game, results: Result[]): string {
  const { ranked, later, failed } = leaderboard(results, false, game.score !== undefined);
  const timeAt = (ms: number): string => new Date(ms).toISOString();
  const personResult = (result: Result): string[] => {
    const { player, startedAt, seconds, score } = result;
    const place = placeOf(ranked, result);
    return [
      `<PersonResult><Person><Name>${tag('Family', player || 'Unnamed')}${tag('Given', '')}</Name></Person><Result>`,
      tag('StartTime', timeAt(startedAt)) +
        tag('FinishTime', timeAt(startedAt + 1000 * seconds)) +
        tag('Time', seconds),
      tag('TimeBehind', place && !game.score ? seconds - ranked[0].seconds : undefined) +
        tag('Position', place) +
        tag('Status', place ? 'OK' : iofStatusOf(game, result)) +
        tag('Score', game.score && score),
      ...splitLines(game, result),
      result.ruling ? `<Extensions>${tag('wildwalk:ruling', result.ruling)}</Extensions>` : '',
      '</Result></PersonResult>',
    ];
  };
  return [
    DECLARATION,
    `<ResultList ${ATTRIBUTES} ${NAMESPACE} status="Complete">`,
    `<Event>${tag('Name', game.title)}</Event>`,
    `<ClassResult><Class>${tag('Name', game.title)}</Class>`,
    `<Course>${tag('Length', game.lengthMetres)}${tag('Climb', game.hazards?.climbMetres)}</Course>`,
    ...[...ranked, ...later, ...failed].flatMap(personResult),
    '</ClassResult>',
    '</ResultList>\n',
  ].join('\n');
}
