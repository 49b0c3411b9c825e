/** The first screen: two ways to begin, over the world as it loads. */
import type { JSX } from 'preact';
import { useApp } from './app.ts';
import { homeScreenState } from './home-screen.ts';
import { CreditLine, LoadingBar } from './hud/status.tsx';
import { Button, FileButton } from './parts/controls.tsx';
import { NoticeList } from './parts/notices.tsx';

export function Welcome(): JSX.Element {
  const app = useApp();
  const { travel, screens } = app;
  const begin = (): void => {
    travel.startRemembering();
    screens.isWelcoming.value = false;
  };
  const playHere = (): void => {
    travel.followGps();
    begin();
  };
  return (
    <main class="welcome">
      <LoadingBar />
      <h1>Wildwalk</h1>
      <NoticeList />
      <div class="card">
        <p>
          Your own streets, grown over with forest, desert and snow. Walk them to find treasure and to race your
          friends.
        </p>
        <Button look="primary" icon="locate" onPress={playHere}>
          Play where I am
        </Button>
        <Button icon="world" onPress={begin}>
          Explore a sample city
        </Button>
        {homeScreenState() === 'installed' && (
          <FileButton
            label="Import my save from Safari"
            onPick={async ([file]) => (await import('./readers.ts')).importSave(app, file)}
          />
        )}
        <p class="small">
          <strong>Watch for traffic,</strong> and keep to public ways. Playing where you are loads the map around you
          from a map service.
        </p>
      </div>
      <CreditLine />
    </main>
  );
}
