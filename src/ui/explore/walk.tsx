/** The daily walk on a map: its length, what is on the way, and its end. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { boxOfPositions } from '../../geo/position.ts';
import { DARK_TEXT, type DailyWalk, METRES_PER_MINUTE, WALK_COLOUR } from '../../play/explore/daily-walk.ts';
import { changeSettings, useApp, useSaved } from '../app.ts';
import { FlatMap, PlayerPin } from '../map/flat-map.tsx';
import { HazardList, HazardPins } from '../map/hazards.tsx';
import { Button, Choice, Notes } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { Celebration } from '../sheets/quest.tsx';
import { distanceText } from '../words.ts';
import { useExploring } from './use-exploring.ts';
import { WalkedWays } from './walked-ways.tsx';

const MINUTES = [15, 30, 45, 60, 90];
const WORDS = { subject: 'The walk', advice: 'Turn back where a way is shut or feels unsafe.' };

function Options({ daily }: { daily: DailyWalk }): JSX.Element {
  const { saves } = useApp();
  const { walkMinutes } = useSaved('settings');
  const lengths = [...new Set([...MINUTES, walkMinutes])].map((minutes) => [
    minutes,
    `${minutes} min, ${distanceText(minutes * METRES_PER_MINUTE)}`,
  ]);
  const choose = (minutes: string): void => {
    changeSettings(saves, { walkMinutes: Number(minutes) });
    daily.start();
  };
  return (
    <>
      <Choice label="Length" options={Object.fromEntries(lengths)} value={String(walkMinutes)} onChange={choose} />
      <Button icon="again" onPress={() => daily.start((daily.walk.peek()?.seed ?? 0) + 1000)}>
        Another loop from here
      </Button>
    </>
  );
}

export function WalkSheet(): JSX.Element | null {
  const { screens, travel } = useApp();
  const daily = useExploring()?.daily;
  const finished = daily?.finished.value;
  const walk = daily?.wanted.value ? undefined : (daily?.walk.value ?? finished);
  const fit = useMemo(() => walk && boxOfPositions(walk.route), [walk?.route]);
  if (!daily) return null;
  const end = (): void => {
    daily.end();
    screens.show();
  };
  const map = (
    <FlatMap
      label="The walk"
      mapWorker={travel.place.value?.mapWorker}
      fit={fit}
      lines={[{ points: walk?.route ?? [], colour: WALK_COLOUR }]}
    >
      <WalkedWays />
      {!finished && <HazardPins game={walk} />}
      <PlayerPin />
    </FlatMap>
  );
  const actions = (
    <>
      {finished ? (
        <Button onPress={() => screens.show({ name: 'journal' })}>Journal</Button>
      ) : (
        <Button onPress={end}>End the walk</Button>
      )}
      <Button look="primary" onPress={() => screens.show()}>
        Walk on
      </Button>
    </>
  );
  return (
    <Sheet title="Daily walk" maps={map} actions={actions}>
      {finished && <Celebration text="You are back!" />}
      {daily.wanted.value && <progress aria-label="Looking for a loop" />}
      {walk && (
        <p class="lead">
          {distanceText(walk.metres)}, {Math.round(100 * walk.newShare)}% of it new to you
        </p>
      )}
      {finished ? (
        <p>The next walk will look for ways that you have yet to see.</p>
      ) : (
        <>
          <Notes notes={[...(daily.isDark ? [DARK_TEXT] : []), ...(walk?.notes ?? [])]} />
          <Options daily={daily} />
          {walk && <HazardList game={walk} words={WORDS} />}
        </>
      )}
    </Sheet>
  );
}
