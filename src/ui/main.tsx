/** Starts the app: reads the save, the host's settings and the address, and opens the first place. */
import { effect } from '@preact/signals';
import { render } from 'preact';
import { parsePosition } from '../geo/coordinates.ts';
import { messageOf } from '../map/files/bytes.ts';
import { type Span, spans } from '../map/spans.ts';
import type { Config } from '../play/travel.ts';
import type { WorldStats } from '../view/stats.ts';
import type { WorldView } from '../view/world-view.ts';
import { type App, AppContext, createApp } from './app.ts';
import { logPageErrors } from './error-log.ts';
import { warnBeforeInstalling } from './home-screen.ts';
import { attachKeyboard } from './hud/steering.tsx';
import { attachInbox } from './inbox.ts';
import { keepOffline } from './offline.ts';
import { Shell } from './shell.tsx';

declare global {
  interface Window {
    wildwalk: { stats(): Promise<WorldStats>; readonly view?: WorldView; spans: Span[] };
  }
}

async function loadConfig(): Promise<Config> {
  const response = await fetch('config.json', { cache: 'no-cache' }).catch(() => undefined);
  // Some hosts answer for a missing file with their front page.
  return response?.ok && response.headers.get('Content-Type')?.includes('json') ? response.json() : {};
}

/** The address decides where to begin, then the save, and failing both the player is welcomed. */
async function begin({ travel, saves, screens, walker }: App, config: Config): Promise<void> {
  const query = new URLSearchParams(location.search);
  const [place, at, followsGps] = [query.get('place'), query.get('at'), query.get('gps') === '1'];
  const saved = saves.now.whereabouts;
  if (place || at || followsGps) {
    const position = at ? parsePosition(at) : undefined;
    if (followsGps) travel.followGps('stay');
    const key = place ?? (position && !config.place ? travel.keyFor(position) : travel.homeKey);
    return followsGps ? travel.show(key) : travel.visit(key, position);
  }
  if (!saved) {
    screens.isWelcoming.value = true;
    return travel.visit(travel.homeKey);
  }
  // A host that serves a map wants the app to open on it.
  const key = config.place ? travel.keyFor(saved.position) : saved.map;
  const [map, position] = (key === 'served') === Boolean(config.place) ? [key, saved.position] : [travel.homeKey];
  if (saved.followsGps) {
    // Never simulated on the way, or a real run under way would be marked.
    walker.simulate(position);
    travel.followGps();
    await travel.show(map);
  } else await travel.visit(map, position);
  travel.startRemembering();
}

logPageErrors();
const root = document.querySelector('#app') as HTMLElement;
const config = await loadConfig().catch((error) => {
  root.textContent = `config.json cannot be read: ${messageOf(error)}`;
  document.body.dataset.state = 'error';
  throw error;
});
const app = await createApp(document.querySelector('#world') as HTMLCanvasElement, config);
window.wildwalk = {
  spans,
  stats: () => app.scene.stats(),
  get view() {
    return app.scene.view;
  },
};
effect(() => {
  document.body.dataset.state = app.scene.state.value;
});
render(
  <AppContext value={app}>
    <Shell />
  </AppContext>,
  root,
);
attachKeyboard(app);
await begin(app, config).catch((error) => app.scene.fail(error));
attachInbox(app);
keepOffline(app);
// Nothing is asked of a server until the player has an account there.
if (app.server && app.saves.now.account)
  void app.notices.attempt(async () => (await import('../online/online.ts')).onlineOf(app));
warnBeforeInstalling(app);
