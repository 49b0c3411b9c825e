/** The game on the 2D map, in place of the 3D world. */
import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { boxOfPositions, toCoordinate } from '../../geo/position.ts';
import type { Ghost } from '../../view/marker.ts';
import { useApp, useSaved } from '../app.ts';
import { WalkedShare, WalkedWays } from '../explore/walked-ways.tsx';
import { Button } from '../parts/controls.tsx';
import { Badge } from '../parts/icon.tsx';
import { useNow } from '../parts/use-now.ts';
import { FlatMap, LINE_COLOURS, Pin, PlayerPin, useMap } from './flat-map.tsx';
import { GhostPin } from './goal-pins.tsx';
import { HazardPins } from './hazards.tsx';
import { toBounds } from './maplibre.ts';

/** Keeps the player in the middle until the map is dragged away. */
function Follower(): JSX.Element | null {
  const { walker, scene, race } = useApp();
  const map = useMap();
  const isAway = useSignal(false);
  const setAway = (value: boolean): void => {
    isAway.value = value;
    if (value) scene.isFraming.value = false;
  };
  useEffect(() => map.on('dragstart', () => setAway(true)).unsubscribe, [map]);
  useSignalEffect(() => {
    const [player, goal] = [walker.position.value, race.nearest.value];
    const padding = { top: 0.24 * innerHeight, bottom: 0.24 * innerHeight, left: 60, right: 60 };
    if (scene.isFraming.value && goal)
      map.fitBounds(toBounds(boxOfPositions([player, goal.position])), { padding, maxZoom: 17.5, animate: false });
    // A jump would end a pinch that is under way.
    else if (!isAway.value && !map.isMoving()) map.jumpTo({ center: toCoordinate(player) });
  });
  return isAway.value && !scene.isFraming.value ? (
    <div class="back-to-me">
      <Button icon="locate" onPress={() => setAway(false)}>
        Back to me
      </Button>
    </div>
  ) : null;
}

function RacingGhost({ now }: { now(): Ghost }): JSX.Element {
  useNow();
  return <GhostPin position={now().position} label="Ghost" />;
}

export function PlayMap(): JSX.Element {
  const { travel, targets, quests, race, exploring } = useApp();
  const { biomes } = useSaved('settings');
  const track = race.isOn.value ? (race.run.value?.track ?? []) : [];
  const daily = race.isOn.value ? undefined : exploring.value?.daily;
  return (
    <div class="play-map">
      <FlatMap
        key={biomes}
        label="Map"
        mapWorker={travel.place.value?.mapWorker}
        showsBiomes={biomes === 'balanced'}
        lines={[
          { points: track, colour: LINE_COLOURS.track },
          { points: daily?.rest.value ?? [], colour: LINE_COLOURS.tour },
        ]}
      >
        {!race.isOn.value && <WalkedWays />}
        {!race.isOn.value && <WalkedShare />}
        <HazardPins game={daily?.walk.value} />
        {targets.value.map(({ id, position, label, shape, colour }) => (
          <Pin key={id} position={position} label={label} onPress={() => quests.tap(id)}>
            <Badge shape={shape} colour={colour} />
          </Pin>
        ))}
        {race.ghost.value && <RacingGhost now={race.ghost.value} />}
        <PlayerPin />
        <Follower />
      </FlatMap>
    </div>
  );
}
