/** One course before the start. Its map shows the box around the goals and the hazards, but no goal. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { boundsOfGame } from '../../game/game.ts';
import { boxRing } from '../../geo/clip.ts';
import { boxCentre, distanceToBox, toLatLon } from '../../geo/position.ts';
import { isLocked, removeCourse } from '../../play/courses.ts';
import { useApp, useSaved } from '../app.ts';
import { FlatMap, LINE_COLOURS, PlayerPin } from '../map/flat-map.tsx';
import { areaLines, HazardList, HazardPins } from '../map/hazards.tsx';
import { useMapWorkerAt } from '../map/use-map-worker.ts';
import { Button, TwiceButton } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';
import { distanceText } from '../words.ts';
import { summaryOf } from './courses.tsx';
import { Leaderboards } from './leaderboard.tsx';

/** From further away, nobody would walk to the start. */
const WALKABLE_METRES = 2000;

export function CourseSheet({ screen: { id } }: { screen: ScreenOf<'course'> }): JSX.Element | null {
  const { saves, screens, race, walker, travel } = useApp();
  const course = useSaved('courses').find((other) => other.id === id);
  const box = useMemo(() => course && boundsOfGame(course.game), [id]);
  const mapWorker = useMapWorkerAt(box && boxCentre(box));
  if (!course || !box) return null;
  const { game } = course;
  const away = distanceToBox(walker.position.peek(), box);
  const isFar = away > WALKABLE_METRES;
  const running = race.game.value && race.run.value?.courseId;

  const start = async (): Promise<void> => {
    if (isFar && !running) await travel.goTo(boxCentre(box));
    if (running) race.setLeft(false);
    else race.start(id);
    screens.show();
  };
  const edit = async (): Promise<void> => {
    await travel.bringIntoReach(boxCentre(box));
    screens.open({ name: 'editor', id });
  };
  const remove = (): void => {
    screens.back();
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
      <HazardPins game={game} />
    </FlatMap>
  );
  return (
    <Sheet title={game.title} maps={maps} actions={actions}>
      <p class="lead">{summaryOf(game)}</p>
      {game.description && <p>{game.description}</p>}
      <p class="small">
        {away > 0 ? `It is ${distanceText(away)} from you.` : 'You are within its area.'} The goals appear when the
        clock starts.
      </p>
      {running && running !== id && (
        <p class="note">A run on “{race.game.value?.title}” is under way. Finish or cancel it first.</p>
      )}
      <div class="buttons">
        <Button icon="share" onPress={() => screens.open({ name: 'share', game })}>
          Share
        </Button>
        <Button onPress={edit}>{isLocked(course, saves.now) ? 'Edit a copy' : 'Edit'}</Button>
        <TwiceButton label="Delete" question="Delete, with its results?" onPress={remove} />
        {course.results.some((result) => result.track) && (
          <Button onPress={() => screens.open({ name: 'results', id })}>Your last run</Button>
        )}
      </div>
      <HazardList game={game} />
      <Leaderboards results={course.results} />
    </Sheet>
  );
}
