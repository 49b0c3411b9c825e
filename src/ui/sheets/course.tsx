/** One course before the start. Its map shows its box, its start and its hazards, but no goal. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { writeResultsCsv } from '../../game/files/csv.ts';
import { writeResultList } from '../../game/files/iof.ts';
import { boundsOfGame, walkingMinutesOf } from '../../game/game.ts';
import type { Result } from '../../game/runs/results.ts';
import { boxRing } from '../../geo/clip.ts';
import { boxCentre, distanceToBox, toLatLon } from '../../geo/position.ts';
import { isLocked, removeCourse } from '../../play/courses.ts';
import type { SavedCourse } from '../../play/saves/format.ts';
import { type App, useApp, useSaved } from '../app.ts';
import { FlatMap, LINE_COLOURS, PlayerPin } from '../map/flat-map.tsx';
import { EndPins } from '../map/goal-pins.tsx';
import { areaLines, HazardList, HazardPins } from '../map/hazards.tsx';
import { useMapWorkerAt } from '../map/use-map-worker.ts';
import { Button, TwiceButton } from '../parts/controls.tsx';
import { download } from '../parts/download.ts';
import { later } from '../parts/later.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { Screen, ScreenOf } from '../screens.ts';
import { distanceText } from '../words.ts';
import { summaryOf } from './courses.tsx';
import { Leaderboards } from './leaderboard.tsx';

const Published = later(async () => (await import('../online/published.tsx')).Published);

/** From further away, nobody would walk to the start. */
const WALKABLE_METRES = 2000;

export async function startRace(
  { race, walker, travel, screens, saves }: App,
  { id, game, published }: SavedCourse,
  ghost?: Result,
): Promise<void> {
  const box = boundsOfGame(game);
  if (distanceToBox(walker.position.peek(), box) > WALKABLE_METRES)
    await travel.goTo(game.ends?.start ?? boxCentre(box));
  const { account } = saves.now;
  const isShared = account && published?.sharesRuns && published.version === id;
  race.start(id, {
    ghost,
    sharing: isShared
      ? { playerId: account.id, path: `/courses/${published.id}/runs/${crypto.randomUUID()}` }
      : undefined,
  });
  screens.show();
}

function Exports({ course: { game, results } }: { course: SavedCourse }): JSX.Element | null {
  const player = useSaved('player');
  const named = results.map((result) => (result.playerId === player.id ? { ...result, player: player.name } : result));
  if (results.every(({ isSimulated }) => isSimulated)) return null;
  return (
    <div class="buttons">
      <Button onPress={() => download(`${game.title}, results.csv`, 'text/csv', writeResultsCsv(game, named))}>
        Results as CSV
      </Button>
      <Button onPress={() => download(`${game.title}, results.xml`, 'application/xml', writeResultList(game, named))}>
        Results as IOF XML
      </Button>
    </div>
  );
}

export function CourseSheet({ screen: { id } }: { screen: ScreenOf<'course'> }): JSX.Element | null {
  const app = useApp();
  const { saves, screens, race, walker, travel } = app;
  const course = useSaved('courses').find((other) => other.id === id);
  const box = useMemo(() => course && boundsOfGame(course.game), [id]);
  const mapWorker = useMapWorkerAt(box && boxCentre(box));
  if (!course || !box) return null;
  const { game } = course;
  const away = distanceToBox(walker.position.peek(), box);
  const isFar = away > WALKABLE_METRES;
  const running = race.game.value && race.run.value?.courseId;

  const start = async (): Promise<void> => {
    if (!running) return startRace(app, course);
    race.setLeft(false);
    screens.show();
  };
  const openOnItsMap = (screen: Screen) => async (): Promise<void> => {
    await travel.bringIntoReach(boxCentre(box));
    screens.open(screen);
  };
  const remove = (): void => {
    screens.back();
    if (running === id) race.cancel();
    removeCourse(saves, id);
  };
  const actions = (
    <>
      <Button look={isFar ? 'primary' : 'plain'} onPress={() => screens.open({ name: 'transposition', game })}>
        Play this here
      </Button>
      <Button look={isFar ? 'plain' : 'primary'} disabled={Boolean(running) && running !== id} onPress={start}>
        {running === id ? 'Continue' : isFar ? 'Go there, simulated' : 'Start'}
      </Button>
    </>
  );
  const maps = (
    <FlatMap
      label="The area of the course"
      mapWorker={mapWorker}
      fit={box}
      lines={[{ points: boxRing(box).map(toLatLon), colour: LINE_COLOURS.tour }, ...areaLines(game)]}
    >
      <PlayerPin />
      <EndPins ends={game.ends} />
      <HazardPins game={game} />
    </FlatMap>
  );
  return (
    <Sheet title={game.title} maps={maps} actions={actions}>
      <p class="lead">{summaryOf(game)}</p>
      {game.description && <p>{game.description}</p>}
      <p class="small">
        {away > 0 ? `It is ${distanceText(away)} from you.` : 'You are within its area.'} It takes about{' '}
        {Math.round(walkingMinutesOf(game))} minutes to walk.{' '}
        {game.ends
          ? 'The goals appear when you tap Start, and the clock runs once you leave the triangle.'
          : 'The goals appear when the clock starts.'}
        {game.score && ` Each started minute over ${game.score.minutes} costs ${game.score.penalty} points.`}
      </p>
      {running && running !== id && (
        <p class="note">A run on “{race.game.value?.title}” is under way. Finish or cancel it first.</p>
      )}
      <div class="buttons">
        <Button icon="share" onPress={() => screens.open({ name: 'share', game })}>
          Share
        </Button>
        <Button icon="print" onPress={openOnItsMap({ name: 'print', game })}>
          Print
        </Button>
        <Button onPress={openOnItsMap({ name: 'editor', id })}>
          {isLocked(course, saves.now) ? 'Edit a copy' : 'Edit'}
        </Button>
        <Button onPress={() => screens.open({ name: 'handIn', id })}>Hand in a run</Button>
        <TwiceButton label="Delete" question="Delete, with its results?" onPress={remove} />
        {course.results.some(({ playerId }) => playerId === saves.now.player.id) && (
          <Button onPress={() => screens.open({ name: 'results', id })}>Your last run</Button>
        )}
      </div>
      <HazardList game={game} />
      <Leaderboards course={course} />
      <Exports course={course} />
      {app.server && <Published course={course} />}
    </Sheet>
  );
}
