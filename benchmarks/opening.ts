/** What a player waits for at Charles Square with empty storage, beside MapLibre GL JS and the release. */
import { inBrowser, PRAGUE } from './browsing.ts';
import { inTurns, median, rounded, type Table } from './figures.ts';
import { builtRelease, RELEASE } from './release.ts';

interface Opening {
  /** Since the navigation began. */
  readyMs: number;
  playerShownMs: number;
  /** When MapLibre says so, which is before the GPU has finished its frame. */
  idleMs: number;
  longestTaskMs: number;
  /** The main thread's, for each. */
  chunkMs: number[];
}

const ROUNDS = 5;
const DEVICE = { viewport: { width: 412, height: 860 } };

/** Runs in the page, before all else. */
function watchOpening(): void {
  const tasks = [0];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({
    type: 'longtask',
  });
  const opening = new Promise<Opening>((resolve) => {
    new MutationObserver(() => {
      if (document.body.dataset.state !== 'ready') return;
      const view = window.wildwalk?.view;
      const chunkMs = (window.wildwalk?.spans ?? [])
        .filter(({ name }) => name === 'upload')
        .map(({ start, end }) => end - start);
      resolve({
        readyMs: performance.now(),
        playerShownMs: view?.playerShownAt ?? NaN,
        idleMs: performance.getEntriesByName('idle')[0]?.startTime ?? NaN,
        longestTaskMs: Math.max(...tasks),
        chunkMs,
      });
    }).observe(document, { subtree: true, attributeFilter: ['data-state'] });
  });
  Object.assign(window, { opening });
}

function open(path: string, folder?: string): Promise<Opening> {
  return inBrowser({ served: PRAGUE.served, device: DEVICE, folder }, async (page, url) => {
    await page.addInitScript(watchOpening);
    await page.goto(url + path + PRAGUE.query, { waitUntil: 'commit' });
    return page.evaluate<Opening>('opening');
  });
}

export async function* openingTables(): AsyncGenerator<Table> {
  const release = builtRelease();
  const [ours, mapLibre, before] = await inTurns(ROUNDS, [
    () => open(''),
    () => open('benchmarks/maplibre.html'),
    () => open('', release),
  ]);
  const theirMs = median(mapLibre.map(({ readyMs }) => readyMs));
  const row = (until: string, times: number[]): Table['rows'][number] => ({
    until,
    'median s': rounded(median(times) / 1000, 2),
    'range, s': [Math.min(...times), Math.max(...times)].map((ms) => rounded(ms / 1000, 2)).join(' to '),
    'times MapLibre’s': rounded(median(times) / theirMs, 2),
  });
  yield {
    title: `Opening Charles Square, ${ROUNDS} times each`,
    rows: [
      row(
        'the player’s own chunk is drawn',
        ours.map(({ playerShownMs }) => playerShownMs),
      ),
      row(
        'the world is ready',
        ours.map(({ readyMs }) => readyMs),
      ),
      row(
        'MapLibre says that it is idle',
        mapLibre.map(({ idleMs }) => idleMs),
      ),
      row(
        'MapLibre’s frame is finished',
        mapLibre.map(({ readyMs }) => readyMs),
      ),
      row(
        `release ${RELEASE} is ready`,
        before.map(({ readyMs }) => readyMs),
      ),
    ],
  };
  const chunkMs = ours.flatMap((opening) => opening.chunkMs);
  const mainThread = {
    'median ms a chunk': rounded(median(chunkMs), 2),
    'mean ms a chunk': rounded(chunkMs.reduce((a, b) => a + b) / chunkMs.length, 2),
    'longest task over 50 ms, each time': ours.map(({ longestTaskMs }) => longestTaskMs || 'none').join(', '),
  };
  yield { title: 'The main thread meanwhile', rows: [mainThread] };
}
