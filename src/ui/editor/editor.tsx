/** The course editor, on the 2D map. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { complexityOfGame } from '../../game/course/complexity.ts';
import { type Game, hasEnoughLetters, isLoop, TEXT_LENGTHS } from '../../game/game.ts';
import type { LatLon } from '../../geo/position.ts';
import { saveEdit } from '../../play/courses.ts';
import type { MapWorker } from '../../worker/map-worker.ts';
import { useApp } from '../app.ts';
import { FlatMap, LINE_COLOURS, PlayerPin } from '../map/flat-map.tsx';
import { EndPins, GoalPins } from '../map/goal-pins.tsx';
import { areaLines, HazardList, HazardPins } from '../map/hazards.tsx';
import { Button, FileButton, Notes, TextField } from '../parts/controls.tsx';
import { LimitsFields } from '../parts/limits.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';
import { summaryOf } from '../sheets/courses.tsx';
import { capitalised } from '../words.ts';
import { Draft } from './draft.ts';
import { Generator } from './generator.tsx';
import { GoalList } from './goal-list.tsx';
import { Rules } from './rules.tsx';

function Measures({ game }: { game: Game }): JSX.Element {
  const { MM, SSG, Av, A, sigma } = complexityOfGame(game);
  return (
    <p class="small">
      Complexity: MM {MM.toFixed(2)} · SSG {SSG.toFixed(2)} · Av {Av.toFixed(2)} · A {A.toFixed(2)} · σ{' '}
      {sigma.toFixed(2)} km
    </p>
  );
}

const PROMPTS = {
  goal: 'Tap the map or a marked place to add a goal. Drag a goal to move it.',
  photo: 'That photo has no position. Tap the map where it was taken.',
  start: 'Tap the map where the course starts.',
  finish: 'Tap the map where the course finishes.',
  corner: 'Tap the map at each corner of the area.',
};

function place(draft: Draft, position: LatLon, mapped?: { name?: string; category: string }): Promise<void> {
  const awaited = draft.awaited.value;
  const { goals, ends = { start: position, finish: position } } = draft.plan;
  draft.awaited.value = undefined;
  if (awaited === 'start')
    return draft.change({ ends: { start: position, finish: isLoop(ends) ? position : ends.finish } });
  if (awaited === 'finish') return draft.change({ ends: { ...ends, finish: position } });
  const name = mapped ? (mapped.name ?? capitalised(mapped.category.replaceAll('_', ' '))) : `Goal ${goals.length + 1}`;
  return draft.add({
    name: name.slice(0, TEXT_LENGTHS.name),
    kind: mapped?.category,
    ...awaited,
    position,
    accuracy: 'exact',
  });
}

function Editor({ screen, mapWorker }: { screen: ScreenOf<'editor'>; mapWorker: MapWorker }): JSX.Element {
  const { saves, screens, notices, walker } = useApp();
  const [draft] = useState(() => {
    const game = saves.now.courses.find(({ id }) => id === screen.id)?.game;
    const here = walker.position.peek();
    const plan = screen.plan ?? { title: '', goals: [], ends: { start: here, finish: here } };
    return new Draft(
      mapWorker,
      game ?? { stepFree: saves.now.settings.stepFree, ...plan },
      game?.route && game.hazards && game,
    );
  });
  useEffect(() => {
    if (draft.plan.goals.length > 0) void notices.attempt(() => draft.measure());
    return () => draft.stop();
  }, [draft]);
  const { game, plan } = draft;
  const [corners, awaited] = [draft.corners.value, draft.awaited.value];
  const draw = (drawn?: LatLon[]) => (): void => {
    draft.corners.value = drawn;
  };

  const onTap = (position: LatLon, mapped?: { name?: string; category: string }): void => {
    if (draft.corners.value) draft.corners.value = [...draft.corners.value, position];
    else void notices.attempt(() => place(draft, position, mapped));
  };
  const addPhoto = async ([file]: File[]): Promise<void> => {
    const { photo, position } = await (await import('../../play/photos.ts')).readPhoto(file);
    const goal = { name: file.name.replace(/\.\w+$/, '').slice(0, TEXT_LENGTHS.name), photo };
    draft.awaited.value = position ? undefined : goal;
    if (position) await draft.add({ ...goal, position, accuracy: 'gps' }).finally(() => draft.showAll());
  };
  const save = (): void => {
    if (!game) return;
    if (!hasEnoughLetters(game.title)) throw new Error('Give the course a title of at least 3 letters.');
    screens.show({ name: 'courses' }, { name: 'course', id: saveEdit(saves, game, screen.id) });
  };

  const maps = (
    <FlatMap
      label="Course map"
      mapWorker={mapWorker}
      fit={draft.fit.value}
      lines={[
        { points: game?.route ?? [], colour: LINE_COLOURS.tour },
        ...areaLines(plan),
        { points: corners?.length ? [...corners, corners[0]] : [], colour: LINE_COLOURS.avoided, pixels: 6 },
      ]}
      onTap={onTap}
    >
      <PlayerPin />
      <HazardPins game={game} />
      <EndPins ends={plan.ends} onDrop={(ends) => notices.attempt(() => draft.change({ ends }))} />
      <GoalPins goals={plan.goals} onDrop={(i, position) => notices.attempt(() => draft.move(i, position))} />
    </FlatMap>
  );
  const actions = corners ? (
    <>
      <Button onPress={draw(undefined)}>Cancel</Button>
      <Button look="primary" onPress={() => draft.closeArea()}>
        Finish the area
      </Button>
    </>
  ) : (
    <>
      <Button icon="undo" disabled={!draft.canUndo.value} onPress={() => draft.undo()}>
        Undo
      </Button>
      <Button look="primary" disabled={!game || draft.isBusy.value} onPress={save}>
        Save the course
      </Button>
    </>
  );
  return (
    <Sheet title={screen.id ? 'Edit the course' : 'New course'} maps={maps} actions={actions}>
      <p class="lead" role="status">
        {draft.isBusy.value
          ? 'Finding the way…'
          : game
            ? summaryOf(game)
            : plan.ends
              ? 'Add a goal'
              : 'Add at least two goals'}
      </p>
      <Notes notes={awaited ? [PROMPTS[typeof awaited === 'string' ? awaited : 'photo']] : draft.notes} />
      {!awaited && <p class="small">{corners ? PROMPTS.corner : PROMPTS.goal}</p>}
      <Generator draft={draft} startsAtOnce={screen.generates ?? false}>
        <FileButton icon="photo" label="Add a photo" onPick={addPhoto} />
      </Generator>
      <Rules draft={draft} />
      <LimitsFields limits={plan} onChange={(changes) => draft.change(changes)}>
        <Button onPress={draw([])}>Draw an area to avoid</Button>
      </LimitsFields>
      {game && <HazardList game={game} />}
      <TextField
        label="Title"
        maxLength={TEXT_LENGTHS.name}
        value={plan.title}
        onChange={(title) => draft.retitle(title)}
      />
      <GoalList draft={draft} />
      {game && <Measures game={game} />}
    </Sheet>
  );
}

export function EditorSheet({ screen }: { screen: ScreenOf<'editor'> }): JSX.Element {
  const { place, isOpening } = useApp().travel;
  const mapWorker = place.value?.mapWorker;
  return mapWorker ? (
    <Editor screen={screen} mapWorker={mapWorker} />
  ) : (
    <Sheet title="New course">
      {isOpening.value ? 'Opening the map…' : 'A course needs a map. Choose a place first.'}
    </Sheet>
  );
}
