/** Counts the frames that the built app draws on a walk, with a simulated clock, 120 Hz display, GPS and compass. */
import type { Page } from 'playwright-core';
import { type LatLon, moved } from '../src/geo/position.ts';
import { BUNDLED_PLACES, type NamedPlace } from '../src/map/sources/places.ts';
import { DEFAULT_VIEW_SETTINGS } from '../src/view/settings.ts';
import { inBrowser } from './browsing.ts';
import { rounded, type Table } from './figures.ts';
import { gpsNoise } from './gps-noise.ts';
import { builtRelease, RELEASE } from './release.ts';

export interface Spell {
  seconds: number;
  isWalking?: boolean;
  isTouching?: boolean;
}

/** What the sensors say in one second. */
interface Reading {
  coords: { latitude: number; longitude: number; accuracy: number; speed: number };
  heading: number;
  isTouching: boolean;
}

interface Simulation {
  /** Gives the frames that were drawn. */
  run(readings: Reading[]): Promise<number>;
}

const WALK = { metresPerSecond: 1.4, circleMetres: 60, accuracyMetres: 10, trembleDegrees: 8 };

/** Six times: three and a half minutes on foot, a look at the screen, and a rest. */
const HALF_HOUR: Spell[] = Array.from({ length: 6 }, () => [
  { seconds: 210, isWalking: true },
  { seconds: 10, isTouching: true },
  { seconds: 80 },
]).flat();

/** Runs in the page, before the app. Time is the real one until the first `run`, which also stops the GPU's work. */
function simulate(): void {
  const HERTZ = 120;
  const realNow = performance.now.bind(performance);
  const realRequest = requestAnimationFrame;
  const callbacks: FrameRequestCallback[] = [];
  let simulatedMs: number | undefined;
  let onFix: PositionCallback | undefined;
  let wasTouching = false;
  performance.now = () => simulatedMs ?? realNow();
  Date.now = () => Math.round(performance.timeOrigin + performance.now());
  window.requestAnimationFrame = (callback) =>
    simulatedMs === undefined ? realRequest(() => callback(performance.now())) : callbacks.push(callback);
  navigator.geolocation.watchPosition = (callback) => {
    onFix = callback;
    return 1;
  };
  const run: Simulation['run'] = async (readings) => {
    const renderer = window.wildwalk.view?.renderer;
    if (!renderer) throw new Error('The world is not being drawn');
    let frames = 0;
    const { device } = renderer.gpu;
    renderer.draw = () => void frames++;
    device.queue.onSubmittedWorkDone = async () => undefined;
    device.pushErrorScope = () => undefined;
    device.popErrorScope = async () => null;
    if (simulatedMs === undefined) {
      simulatedMs = realNow();
      // Lets the frames that the real GPU still has come to an end.
      await new Promise((resolve) => setTimeout(resolve, 3000));
      frames = 0;
    }
    for (const { coords, heading, isTouching } of readings) {
      onFix?.({ coords, timestamp: Date.now() } as GeolocationPosition);
      dispatchEvent(new DeviceOrientationEvent('deviceorientationabsolute', { absolute: true, alpha: 360 - heading }));
      if (isTouching !== wasTouching)
        document.body.dispatchEvent(new PointerEvent(isTouching ? 'pointerdown' : 'pointerup', { bubbles: true }));
      wasTouching = isTouching;
      for (let refresh = 0; refresh < HERTZ; refresh++) {
        simulatedMs += 1000 / HERTZ;
        for (const callback of callbacks.splice(0)) callback(simulatedMs);
        for (let turn = 0; turn < 20; turn++) await undefined;
      }
      await new Promise((resolve) => setTimeout(resolve));
    }
    return frames;
  };
  Object.assign(window, { simulation: { run } });
}

/** Opens the app at medium quality, and gives a function that lives through a spell and counts its frames. */
export async function startWalk(page: Page, url: string, start: LatLon): Promise<(spell: Spell) => Promise<number>> {
  await page.addInitScript(simulate);
  await page.goto(`${url}?gps=1`);
  await page.waitForFunction(() => window.wildwalk?.view?.renderer);
  const settings = { ...DEFAULT_VIEW_SETTINGS, quality: 'medium', radiusMetres: 250 } as const;
  await page.evaluate((chosen) => window.wildwalk.view?.configure(chosen), settings);
  await page.waitForSelector('body[data-state=ready]');
  const noise = gpsNoise(1, WALK.accuracyMetres);
  let angle = 0;
  return ({ seconds, isWalking = false, isTouching = false }) => {
    const speed = isWalking ? WALK.metresPerSecond : 0;
    const readings = Array.from({ length: seconds }, (_, second): Reading => {
      angle += speed / WALK.circleMetres;
      const error = noise();
      const east = WALK.circleMetres * (1 - Math.cos(angle)) + error.east;
      const { lat, lon } = moved(start, east, WALK.circleMetres * Math.sin(angle) + error.north);
      return {
        coords: {
          latitude: lat,
          longitude: lon,
          accuracy: WALK.accuracyMetres,
          speed: Math.abs(speed + error.metresPerSecond),
        },
        heading: (angle * 180) / Math.PI + WALK.trembleDegrees * Math.sin(second * 2),
        isTouching,
      };
    });
    return page.evaluate((all) => (window as unknown as { simulation: Simulation }).simulation.run(all), readings);
  };
}

async function framesOfWalk(page: Page, url: string): Promise<number> {
  const live = await startWalk(page, url, (BUNDLED_PLACES.get('astana') as NamedPlace).start);
  let frames = 0;
  for (const spell of HALF_HOUR) frames += await live(spell);
  return frames;
}

export async function* batteryTables(): AsyncGenerator<Table> {
  const device = { viewport: { width: 320, height: 480 } };
  const before = await inBrowser({ device, folder: builtRelease() }, framesOfWalk);
  const now = await inBrowser({ device }, framesOfWalk);
  const rows = [{ frames: now, [`release ${RELEASE}`]: before, 'share, %': rounded((100 * now) / before) }];
  yield { title: 'Frames in half an hour with pauses, at 120 Hz', rows };
}
