/** The course editor, on the 2D map. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { complexityOfGame } from '../../game/course/complexity.ts';
import { type Game, hasEnoughLetters, TEXT_LENGTHS } from '../../game/game.ts';
import type { LatLon } from '../../geo/position.ts';
import { saveEdit } from '../../play/courses.ts';
import type { MapWorker } from '../../worker/map-worker.ts';
import { useApp } from '../app.ts';
import { FlatMap, LINE_COLOURS, PlayerPin } from '../map/flat-map.tsx';
import { GoalPins } from '../map/goal-pins.tsx';
import { areaLines, HazardList, HazardPins } from '../map/hazards.tsx';
import { Button, FileButton, IconButton, Notes, TextField } from '../parts/controls.tsx';
import { LimitsFields } from '../parts/limits.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';
import { summaryOf } from '../sheets/courses.tsx';
import { capitalised } from '../words.ts';
import { Draft } from './draft.ts';
import { Generator } from './generator.tsx';

function Measures({ game }: { game: Game }): JSX.Element {
  const { MM, SSG, Av, A, sigma } = complexityOfGame(game);
  return (
    <p class="small">
      Complexity: MM {MM.toFixed(2)} · SSG {SSG.toFixed(2)} · Av {Av.toFixed(2)} · A {A.toFixed(2)} · σ{' '}
      {sigma.toFixed(2)} km
    </p>
  );
}

function GoalList({ draft }: { draft: Draft }): JSX.Element {
  const { notices } = useApp();
  return (
    <ol class="list">
      {draft.goals.value.map(({ name, photo }, i) => (
        <li key={i}>
          <span class="badge number">{i + 1}</span>
          <input
            class="grow"
            type="text"
            aria-label={`Name of goal ${i + 1}`}
            maxLength={TEXT_LENGTHS.name}
            value={name}
            onInput={(event) => draft.rename(i, event.currentTarget.value)}
          />
          {photo && <img class="photo tiny" src={photo} alt={name} />}
          <IconButton
            label={`Remove goal ${i + 1}`}
            icon="remove"
            onPress={() => notices.attempt(() => draft.remove(i))}
          />
        </li>
      ))}
    </ol>
  );
}

function Editor({ screen, mapWorker }: { screen: ScreenOf<'editor'>; mapWorker: MapWorker }): JSX.Element {
  const { saves, screens, notices } = useApp();
  const [draft] = useState(() => {
    const game = saves.now.courses.find(({ id }) => id === screen.id)?.game;
    return new Draft(
      mapWorker,
      game ?? { ...screen, stepFree: saves.now.settings.stepFree },
      game?.route && game.hazards && game,
    );
  });
  useEffect(() => {
    if (!draft.game && draft.goals.value.length > 0) void notices.attempt(() => draft.measure(draft.goals.value));
    return () => draft.stop();
  }, [draft]);
  const { game } = draft;
  const corners = draft.corners.value;
  const draw = (drawn?: LatLon[]) => (): void => {
    draft.corners.value = drawn;
  };

  const onTap = (position: LatLon, place?: { name?: string; category: string }): void => {
    if (draft.corners.value) {
      draft.corners.value = [...draft.corners.value, position];
      return;
    }
    const name = place
      ? (place.name ?? capitalised(place.category.replaceAll('_', ' ')))
      : `Goal ${draft.goals.value.length + 1}`;
    const goal = { name: name.slice(0, TEXT_LENGTHS.name), kind: place?.category, ...draft.loosePhoto.value };
    draft.loosePhoto.value = undefined;
    void notices.attempt(() => draft.add({ ...goal, position, accuracy: 'exact' }));
  };
  const addPhoto = async ([file]: File[]): Promise<void> => {
    const { photo, position } = await (await import('../../play/photos.ts')).readPhoto(file);
    const goal = { name: file.name.replace(/\.\w+$/, '').slice(0, TEXT_LENGTHS.name), photo };
    draft.loosePhoto.value = position ? undefined : goal;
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
        ...areaLines(draft.limits.value),
        { points: corners?.length ? [...corners, corners[0]] : [], colour: LINE_COLOURS.avoided, pixels: 6 },
      ]}
      onTap={onTap}
    >
      <PlayerPin />
      <HazardPins game={game} />
      <GoalPins goals={draft.goals.value} onDrop={(i, position) => notices.attempt(() => draft.move(i, position))} />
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
    <Button look="primary" disabled={!game || draft.isBusy.value} onPress={save}>
      Save the course
    </Button>
  );
  return (
    <Sheet title={screen.id ? 'Edit the course' : 'New course'} maps={maps} actions={actions}>
      <p class="lead" role="status">
        {draft.isBusy.value ? 'Finding the way…' : game ? summaryOf(game) : 'Add at least two goals'}
      </p>
      <Notes
        notes={
          draft.loosePhoto.value ? ['That photo has no position. Tap the map where it was taken.'] : draft.notes.value
        }
      />
      <p class="small">
        {corners
          ? 'Tap the map at each corner of the area.'
          : 'Tap the map or a marked place to add a goal. Drag a goal to move it.'}
      </p>
      <Generator draft={draft} startsAtOnce={screen.generates ?? false}>
        <FileButton icon="photo" label="Add a photo" onPick={addPhoto} />
      </Generator>
      <LimitsFields limits={draft.limits.value} onChange={(changes) => draft.limit(changes)}>
        <Button onPress={draw([])}>Draw an area to avoid</Button>
      </LimitsFields>
      {game && <HazardList game={game} />}
      <TextField
        label="Title"
        maxLength={TEXT_LENGTHS.name}
        value={draft.title.value}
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
