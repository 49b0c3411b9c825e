/** The controls over the world. Those that are used most lie at the bottom, under the thumb. */
import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useApp, useSaved } from '../app.ts';
import { Button, IconButton } from '../parts/controls.tsx';
import { later } from '../parts/later.tsx';
import { NoticeList } from '../parts/notices.tsx';
import { capitalised } from '../words.ts';
import { CompassRose, CreditLine, LoadingBar, Scale, Whereabouts } from './status.tsx';
import { Joystick } from './steering.tsx';
import { QuestTracker, RaceTracker } from './trackers.tsx';

const WorldPanel = later(async () => (await import('./world-panel.tsx')).WorldPanel);
const WalkTracker = later(async () => (await import('../explore/walk-tracker.tsx')).WalkTracker);
const Labels = later(async () => (await import('../labels/labels.tsx')).Labels);

function Recentre(): JSX.Element | null {
  const { scene } = useApp();
  const { east, north } = scene.orbit.value;
  if (scene.isFlat.value || scene.isFraming.value || (east === 0 && north === 0)) return null;
  return (
    <Button icon="locate" onPress={() => scene.recentre()}>
      Back to me
    </Button>
  );
}

/** One thing at a time: a race, else the daily walk, else the quest with the offer of a walk. */
function Tracker(): JSX.Element {
  const { race, exploring, explore } = useApp();
  const daily = exploring.value?.daily;
  if (race.isOn.value) return <RaceTracker />;
  if (daily?.walk.value || daily?.wanted.value) return <WalkTracker daily={daily} />;
  return (
    <>
      <QuestTracker />
      <Button icon="loop" onPress={async () => (await explore()).daily.start()}>
        Daily walk
      </Button>
    </>
  );
}

function JournalButton(): JSX.Element {
  const { screens, exploring } = useApp();
  const journal = exploring.value?.journal;
  return (
    <div class="journal-button" data-unread={journal?.unread.value.length || undefined}>
      <span role="status" dir="auto">
        {capitalised(journal?.news.value ?? '')}
      </span>
      <IconButton label="Journal" icon="book" onPress={() => screens.show({ name: 'journal' })} />
    </div>
  );
}

export function Hud(): JSX.Element {
  const { screens, scene, race, walker, pocket } = useApp();
  const isFlat = scene.isFlat.value;
  const showsLabels = useSaved('settings').labels;
  // The code of the panel and the labels waits until the world no longer needs the connection.
  const hasBeenReady = useSignal(false);
  useSignalEffect(() => {
    if (scene.state.value === 'ready') hasBeenReady.value = true;
  });
  const toggle = (flag: typeof scene.isFlat) => (): void => {
    flag.value = !flag.value;
  };
  return (
    <main class="hud">
      {hasBeenReady.value && showsLabels && !isFlat && <Labels />}
      <LoadingBar />
      <div class="hud-top">
        <div class="hud-news">
          <Whereabouts />
          <Tracker />
          {!screens.top.value && <NoticeList />}
        </div>
        {!isFlat && (
          <div class="hud-tools">
            <CompassRose />
            {hasBeenReady.value && <WorldPanel />}
          </div>
        )}
      </div>
      <div class="hud-bottom">
        <div class="hud-left">
          {walker.isSimulated && <Joystick />}
          {!isFlat && <Scale />}
        </div>
        <div class="hud-right">
          <Recentre />
          {race.isOn.value && (
            <IconButton
              label="Keep the nearest goal in view"
              icon="frame"
              isPressed={scene.isFraming.value}
              onPress={toggle(scene.isFraming)}
            />
          )}
          {!race.isOn.value && <JournalButton />}
          {!walker.isSimulated && <IconButton label="Pocket mode" icon="pocket" onPress={toggle(pocket.isOn)} />}
          <nav class="tabs" aria-label="Game">
            <Button
              look="tab"
              icon={race.isOn.value ? 'list' : 'quest'}
              onPress={() => screens.show({ name: race.isOn.value ? 'goals' : 'quest' })}
            >
              {race.isOn.value ? 'Goals' : 'Quest'}
            </Button>
            <Button look="tab" icon="flag" onPress={() => screens.show({ name: 'courses' })}>
              Courses
            </Button>
            {!scene.lacksWebGpu.value && (
              <Button look="tab" icon={isFlat ? 'world' : 'map'} onPress={toggle(scene.isFlat)}>
                {isFlat ? '3D' : 'Map'}
              </Button>
            )}
            <Button look="tab" icon="menu" onPress={() => screens.show({ name: 'menu' })}>
              Menu
            </Button>
          </nav>
        </div>
      </div>
      <CreditLine />
    </main>
  );
}
