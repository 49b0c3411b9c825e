/** "Play this here": moves a game to the player's streets, and shows the original and the copy side by side. */
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { type Game, type Goal, labelOf } from '../../game/game.ts';
import type { AlgorithmName } from '../../game/transposition/match.ts';
import type { TransposeRequest, Transposition } from '../../game/transposition/transpose.ts';
import { boxOfPositions } from '../../geo/position.ts';
import { messageOf } from '../../map/files/bytes.ts';
import { addCourse } from '../../play/courses.ts';
import type { MapWorker } from '../../worker/map-worker.ts';
import { useApp } from '../app.ts';
import { FlatMap, LINE_COLOURS } from '../map/flat-map.tsx';
import { EndPins, GoalPins } from '../map/goal-pins.tsx';
import { areaLines, HazardList, HazardPins } from '../map/hazards.tsx';
import { useMapWorkerAt, useRoute } from '../map/use-map-worker.ts';
import { Button, Choice, IconButton, Notes } from '../parts/controls.tsx';
import { LimitsFields } from '../parts/limits.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';
import { Comparison, verdictOf } from './comparison.tsx';

const ALGORITHMS: Record<AlgorithmName, string> = {
  auto: 'Automatic',
  brute: 'Brute force',
  ullmann: 'Weighted Ullmann',
  mcts: 'Monte Carlo tree',
  genetic: 'Genetic',
};

/** `goals` are in the original's order, so that the same number marks the same goal on both maps. */
function GameMap({
  label,
  game,
  goals,
  mapWorker,
}: {
  label: string;
  game?: Game;
  goals: Goal[];
  mapWorker?: MapWorker;
}): JSX.Element {
  const route = useRoute(game, mapWorker);
  return (
    <FlatMap
      label={label}
      mapWorker={mapWorker}
      fit={useMemo(() => game && boxOfPositions(route), [game])}
      lines={[{ points: route, colour: LINE_COLOURS.tour, pixels: 3 }, ...areaLines(game ?? {})]}
    >
      <HazardPins game={game} />
      <GoalPins goals={goals} />
      <EndPins ends={game?.ends} />
      <strong class="map-caption">{label}</strong>
    </FlatMap>
  );
}

export function TranspositionSheet({ screen: { game: original } }: { screen: ScreenOf<'transposition'> }): JSX.Element {
  const { walker, travel, saves, screens } = useApp();
  const mapWorker = travel.place.value?.mapWorker;
  const [request, setRequest] = useState<TransposeRequest>({
    at: walker.position.peek(),
    stepFree: original.stepFree || saves.now.settings.stepFree,
    avoidAreas: original.avoidAreas,
  });
  const [moved, setMoved] = useState<Transposition>();
  const [progress, setProgress] = useState<number | undefined>(0);
  const [fault, setFault] = useState<string>();
  const [search, setSearch] = useState<AbortController>();
  useEffect(() => {
    const controller = new AbortController();
    const report = (done: number): void => setProgress((shown) => (shown === undefined ? shown : done));
    setSearch(controller);
    setProgress(0);
    setFault(undefined);
    let isCurrent = true;
    mapWorker
      ?.ask('transpose', [original, request, report], controller.signal)
      .then(
        setMoved,
        (error) => isCurrent && setFault(controller.signal.aborted ? 'The search was cancelled.' : messageOf(error)),
      )
      .finally(() => isCurrent && setProgress(undefined));
    return () => {
      isCurrent = false;
      controller.abort();
    };
  }, [mapWorker, request]);

  const goals = moved?.counterparts.map((i) => moved.game.goals[i]) ?? [];
  const swapOut = (index: number): void => {
    const pinned = Object.fromEntries([...goals.entries()].filter(([i]) => i !== index));
    setRequest({ ...request, pinned, avoid: [...(request.avoid ?? []), goals[index].position] });
  };
  const keep = (then?: 'share'): void => {
    if (!moved) return;
    screens.show({ name: 'courses' }, { name: 'course', id: addCourse(saves, moved.game, true) });
    if (then) screens.open({ name: then, game: moved.game });
  };
  const isBusy = progress !== undefined;
  const actions = isBusy ? (
    <Button onPress={() => search?.abort()}>Cancel the search</Button>
  ) : (
    <>
      <Button icon="share" disabled={!moved} onPress={() => keep('share')}>
        Share
      </Button>
      <Button look="primary" disabled={!moved} onPress={() => keep()}>
        Play this copy
      </Button>
    </>
  );
  const maps = (
    <>
      <GameMap
        label="Original"
        game={original}
        goals={original.goals}
        mapWorker={useMapWorkerAt(original.goals[0].position)}
      />
      <GameMap label="Here" game={moved?.game} goals={goals} mapWorker={mapWorker} />
    </>
  );
  return (
    <Sheet title={original.title} maps={maps} actions={actions}>
      {isBusy && <progress aria-label="Searching your streets" value={progress || undefined} />}
      <p class="lead" role="status">
        {isBusy ? 'Searching your streets…' : moved && verdictOf(moved)}
      </p>
      <Notes notes={[...(fault ? [fault] : []), ...(moved?.notes ?? [])]} />
      {moved && <Comparison original={original} moved={moved} />}
      {moved && <HazardList game={moved.game} />}
      <ol class="list">
        {goals.map((goal, i) => (
          <li key={i}>
            <span class="badge number">{i + 1}</span>
            <span class="grow">{labelOf(goal)}</span>
            <IconButton label={`Swap out goal ${i + 1}`} icon="again" onPress={() => swapOut(i)} />
          </li>
        ))}
      </ol>
      <LimitsFields limits={request} onChange={(changes) => setRequest({ ...request, ...changes, pinned: {} })} />
      <Choice
        label="Keep equal"
        options={{ distance: 'Distance', time: 'Walking time' }}
        value={request.cost ?? 'distance'}
        onChange={(cost) => setRequest({ ...request, cost, pinned: {} })}
      />
      <Choice
        label="Search"
        options={ALGORITHMS}
        value={request.algorithm ?? 'auto'}
        onChange={(algorithm) => setRequest({ ...request, algorithm, pinned: {} })}
      />
    </Sheet>
  );
}
