/** The list of courses, and the ways to get a new one. */
import type { JSX } from 'preact';
import { difficultyOf } from '../../game/course/difficulty.ts';
import { type Game, isLoop, kindOf } from '../../game/game.ts';
import { SAMPLE_GAMES } from '../../game/samples.ts';
import { sortedCourses } from '../../play/courses.ts';
import { useApp, useSaved } from '../app.ts';
import { Button, FileButton } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { openCourseFile } from '../readers.ts';
import { distanceText } from '../words.ts';

export function summaryOf(game: Game): string {
  const { goals, lengthMetres, ends, score } = game;
  const kind = score ? `score in ${score.minutes} min` : kindOf(game) === 'fixed' && 'in order';
  const parts = [
    goals.length === 1 ? '1 goal' : `${goals.length} goals`,
    distanceText(lengthMetres) + (ends && isLoop(ends) ? ' loop' : ''),
    difficultyOf(game),
    kind,
  ];
  return parts.filter(Boolean).join(' · ');
}

export function CoursesSheet(): JSX.Element {
  const app = useApp();
  const { screens, walker, race } = app;
  const awaited = (useSaved('events') ?? [])
    .filter(({ hasRun, code }) => !hasRun && !code)
    .map(({ courseId }) => courseId);
  // An entrant reaches an event's course through the event, until they have run it.
  const listed = useSaved('courses').filter(
    ({ id, results }) => !awaited.includes(id) || results.length > 0 || race.run.value?.courseId === id,
  );
  const courses = sortedCourses(listed, walker.position.peek());
  const generate = (
    <Button look="primary" icon="flag" onPress={() => screens.open({ name: 'editor', generates: true })}>
      Generate a course here
    </Button>
  );
  return (
    <Sheet title="Courses" actions={generate}>
      {app.server && (
        <Button look="row" icon="people" onPress={() => screens.open({ name: 'together' })}>
          Play together
        </Button>
      )}
      {courses.length === 0 && (
        <p>
          A course is a set of goals on the streets around you. Visit them all, by the quickest way that you can find.
        </p>
      )}
      {courses.map(({ id, game, metresAway }) => (
        <Button key={id} look="row" onPress={() => screens.open({ name: 'course', id })}>
          <span class="grow">
            <strong>{game.title}</strong>
            <small>{summaryOf(game)}</small>
          </span>
          <small>
            {race.run.value?.courseId === id ? 'Under way' : metresAway === 0 ? 'Here' : distanceText(metresAway)}
          </small>
        </Button>
      ))}
      <div class="buttons">
        <Button icon="plus" onPress={() => screens.open({ name: 'editor' })}>
          Start empty
        </Button>
        <Button icon="link" onPress={() => screens.open({ name: 'link' })}>
          Open a link
        </Button>
        <FileButton label="Open a file" onPick={([file]) => openCourseFile(app, file)} />
      </div>
      <h3>Sample games, for any town</h3>
      {[...SAMPLE_GAMES].map(([name, game]) => (
        <Button key={name} look="row" onPress={() => screens.open({ name: 'transposition', game })}>
          <span class="grow">
            <strong>{game.title}</strong>
            <small>{game.description}</small>
          </span>
          <small class="call">Play this here</small>
        </Button>
      ))}
    </Sheet>
  );
}
