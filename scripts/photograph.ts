/** Takes a picture of the built app's world, for the README and the image tests. */
import type { Page } from 'playwright-core';
import type { LatLon } from '../src/geo/position.ts';
import type { Orbit } from '../src/render/camera.ts';
import { DEFAULT_VIEW_SETTINGS, type ViewSettings } from '../src/view/settings.ts';

export interface Pose {
  at: LatLon;
  orbit?: Partial<Orbit>;
  settings?: Partial<ViewSettings>;
}

/** Nothing moves and the sun stands still, so that the picture is the same every time. */
const STILL: ViewSettings = { ...DEFAULT_VIEW_SETTINGS, quality: 'medium', fixesSun: true, batterySaver: true };

export async function pose(page: Page, { at, orbit = {}, settings }: Pose): Promise<void> {
  await page.waitForFunction(() => window.wildwalk?.view?.renderer);
  await page.evaluate(
    ([position, camera, all]) => {
      const { view } = window.wildwalk;
      if (!view) return;
      view.resting.followsStreets = camera.bearing === undefined;
      view.movePlayer(position, camera.bearing ?? 0);
      view.orbit = { ...view.orbit, ...camera };
      view.configure(all);
    },
    [at, orbit, { ...STILL, ...settings }] as const,
  );
  await page.waitForSelector('body[data-state=ready]');
  await page.waitForFunction(() => !window.wildwalk.view?.awaitsMore);
  // The frame that shows the horizon and the animals.
  await page.evaluate((same) => window.wildwalk.view?.configure(same), { ...STILL, ...settings });
  await page.waitForSelector('body[data-state=ready]');
}

/** Without the controls over it. */
export async function photograph(page: Page, wanted: Pose, type: 'png' | 'jpeg' = 'png'): Promise<Buffer> {
  await pose(page, wanted);
  const showControls = (visibility: string): Promise<unknown> =>
    page.locator('#app').evaluate((app, value) => Object.assign(app.style, { visibility: value }), visibility);
  await showControls('hidden');
  const picture = await page.screenshot({ type });
  await showControls('');
  return picture;
}
