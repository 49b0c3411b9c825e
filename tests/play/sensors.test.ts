import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { gpsNoise } from '../../benchmarks/gps-noise.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { distanceMetres, moved, turnDegrees } from '../../src/geo/position.ts';
import { directionOf } from '../../src/play/pocket.ts';
import { replayOf } from '../../src/play/replay.ts';
import { headingOf, watchCompass } from '../../src/play/sensors/compass.ts';
import { Speedometer } from '../../src/play/sensors/driving.ts';
import { FixFilter } from '../../src/play/sensors/fixes.ts';
import { watchGps } from '../../src/play/sensors/gps.ts';
import { Stillness } from '../../src/play/sensors/stillness.ts';
import { keepScreenOn } from '../../src/play/sensors/wake-lock.ts';
import { forAll, positions } from '../support/properties.ts';

const HOME = { lat: 50, lon: 14 };

test.each([
  ['flat, facing north', { alpha: 0, beta: 0, gamma: 0 }, 0, 0],
  ['flat, facing east', { alpha: 270, beta: 0, gamma: 0 }, 0, 90],
  ['upright', { alpha: 270, beta: 90, gamma: 0 }, 0, 90],
  ['past vertical', { alpha: 270, beta: 120, gamma: 0 }, 0, 90],
  ['upright, in the other spelling of its angles', { alpha: 300, beta: 90, gamma: -30 }, 0, 90],
  ['in landscape with its top to the left', { alpha: 0, beta: 0, gamma: -60 }, 90, 90],
  ['in landscape with its top to the right', { alpha: 180, beta: 0, gamma: 60 }, 270, 90],
  ['in landscape past vertical', { alpha: 180, beta: 180, gamma: 70 }, 90, 90],
  ['on iOS, whatever its alpha', { absolute: false, alpha: 123, webkitCompassHeading: 0 }, 0, 0],
  ['on iOS in landscape', { absolute: false, alpha: 123, webkitCompassHeading: 300 }, 90, 30],
])('the heading of a phone %s', (_, reading, screenAngle, expected) => {
  expect(turnDegrees(expected, headingOf({ absolute: true, ...reading }, screenAngle))).toBeCloseTo(0);
});

test('a reading that knows no north gives no heading', () => {
  expect(headingOf({ absolute: false, alpha: 10, beta: 0, gamma: 0 }, 0)).toBeUndefined();
  expect(headingOf({ absolute: true, alpha: null }, 0)).toBeUndefined();
  expect(headingOf({ webkitCompassHeading: 10, webkitCompassAccuracy: -1 }, 0)).toBeUndefined();
});

describe('a fix each second', () => {
  /** What is shown after each of the `[east, north, accuracy]` fixes. */
  function shownFor(fixes) {
    const filter = new FixFilter();
    let shown;
    return fixes.map(([east, north, accuracyMetres], i) => {
      shown = filter.add({ position: moved(HOME, east, north), accuracyMetres, timeMs: 1000 * i }) ?? shown;
      return shown;
    });
  }
  const noisy = (count, metresPerSecond) => {
    const random = seededRandom(1);
    return Array.from({ length: count }, (_, i) => [
      i * metresPerSecond + 10 * (random() - 0.5),
      10 * (random() - 0.5),
      10,
    ]);
  };
  const lengthOf = (track) => track.slice(1).reduce((sum, at, i) => sum + distanceMetres(track[i], at), 0);

  test('does not shake a player who stands still', () => {
    const fixes = noisy(120, 0);
    expect(lengthOf(shownFor(fixes).slice(10))).toBeLessThan(lengthOf(fixes.map((fix) => moved(HOME, ...fix))) / 20);
  });

  test('keeps a walker within the fix’s accuracy', () => {
    expect(
      Math.max(...shownFor(noisy(120, 1.4)).map((at, i) => distanceMetres(at, moved(HOME, i * 1.4, 0)))),
    ).toBeLessThan(10);
  });

  test('jumps at once beyond 300 m, but not for one wild and coarse fix', () => {
    expect(
      distanceMetres(
        shownFor([
          [0, 0, 5],
          [310, 0, 30],
        ])[1],
        moved(HOME, 310, 0),
      ),
    ).toBeLessThan(0.01);
    expect(
      distanceMetres(
        shownFor([
          [0, 0, 5],
          [400, 0, 2000],
        ])[1],
        HOME,
      ),
    ).toBeLessThan(1);
  });

  test('is used even when all are coarse', () => {
    expect(distanceMetres(shownFor([[0, 0, 3000]])[0], HOME)).toBeLessThan(0.01);
  });
});

describe('watching the GPS', () => {
  afterEach(() => vi.useRealTimers().unstubAllGlobals());

  function watched() {
    vi.useFakeTimers();
    const [geolocation, signals] = [{ watchPosition: vi.fn(), clearWatch: vi.fn() }, []];
    vi.stubGlobal('navigator', { geolocation });
    watchGps({ onFix() {}, onSignal: (signal) => signals.push(signal) }, new AbortController().signal);
    const [onFix, onError] = geolocation.watchPosition.mock.calls[0];
    return {
      signals,
      onError,
      fix: (accuracy) => onFix({ coords: { latitude: 50, longitude: 14, accuracy }, timestamp: Date.now() }),
    };
  }

  test('tells no fix, coarse, good, last known and denied apart, and recovers from a gap', () => {
    const { signals, fix, onError } = watched();
    vi.advanceTimersByTime(21_000);
    fix(500);
    fix(8);
    vi.advanceTimersByTime(31_000);
    fix(8);
    onError({ code: 1, PERMISSION_DENIED: 1 });
    expect(signals).toEqual(['searching', 'unavailable', 'coarse', 'good', 'stale', 'good', 'denied']);
  });
});

describe('the wake lock', () => {
  afterEach(() => vi.unstubAllGlobals());

  /** As in Safari, it is refused until it has been asked for in a gesture. */
  async function onSafari(isSavingPower = false) {
    const [document, states, locks] = [Object.assign(new EventTarget(), { hidden: false }), [], []];
    let hadGesture = false;
    const request = async () => {
      if (!hadGesture || isSavingPower) throw new DOMException('refused', 'NotAllowedError');
      return locks[locks.push(new EventTarget()) - 1];
    };
    vi.stubGlobal('document', document);
    vi.stubGlobal('navigator', { wakeLock: { request } });
    keepScreenOn((state) => states.push(state), new AbortController().signal);
    const happens = (name, target = document) => {
      hadGesture ||= name === 'touchend';
      target.dispatchEvent(new Event(name));
      return setImmediate();
    };
    await setImmediate();
    return { document, states, locks, happens };
  }

  test('is taken at the first touch, once, and again when the page returns or the browser lets go', async () => {
    const { document, states, locks, happens } = await onSafari();
    await happens('touchend');
    await happens('touchend');
    expect([states, locks.length]).toEqual([['needsTouch', 'held'], 1]);
    document.hidden = true;
    await happens('release', locks[0]);
    document.hidden = false;
    await happens('visibilitychange');
    await happens('release', locks[1]);
    await happens('touchend');
    expect(states.slice(2)).toEqual(['held', 'needsTouch', 'held']);
  });

  test('is reported as refused when a touch does not help', async () => {
    const { states, happens } = await onSafari(true);
    await happens('touchend');
    expect(states).toEqual(['needsTouch', 'refused']);
  });
});

test.each([
  ['an iPad upright', { angle: 90, type: 'portrait-primary' }, 40],
  ['an iPad on its side', { angle: 0, type: 'landscape-primary' }, 130],
  ['an iPhone upright', { angle: 0, type: 'portrait-primary' }, 40],
  ['an iPhone on its other side', { angle: 270, type: 'landscape-secondary' }, 310],
])('the compass of %s', (_, orientation, expected) => {
  const [window, onHeading] = [new EventTarget(), vi.fn()];
  vi.stubGlobal('screen', { orientation }).stubGlobal('addEventListener', window.addEventListener.bind(window));
  watchCompass(onHeading, new AbortController().signal);
  window.dispatchEvent(Object.assign(new Event('deviceorientation'), { webkitCompassHeading: 40 }));
  vi.unstubAllGlobals();
  expect(onHeading.mock.calls).toEqual([[expected]]);
});

describe.each([4, 10, 25])('with fixes good to %i m', (accuracyMetres) => {
  /** The seconds at which someone who goes east at that speed is taken to move. */
  function movesOf(seed, seconds, speed, tellsSpeed) {
    const [stillness, noise] = [new Stillness(), gpsNoise(seed, accuracyMetres)];
    return Array.from({ length: seconds }, (_, second) => second).filter((second) => {
      const { east, north, metresPerSecond } = noise();
      return stillness.isBrokenByFix({
        position: moved(HOME, speed * second + east, north),
        accuracyMetres,
        metresPerSecond: tellsSpeed ? Math.abs(speed + metresPerSecond) : undefined,
      });
    });
  }
  const SEEDS = Array.from({ length: 40 }, (_, seed) => seed);

  test('someone who stands for five minutes is seldom taken to move', () => {
    expect(SEEDS.filter((seed) => movesOf(seed, 300, 0, true).length > 1).length).toBeLessThanOrEqual(4);
  });

  test('a walker is seen at once by their speed, and within a minute without it', () => {
    for (const seed of SEEDS) {
      expect(movesOf(seed, 60, 1.4, true)[1]).toBeLessThan(5);
      expect(movesOf(seed, 120, 1.4, false)[1]).toBeLessThan(60);
    }
  });
});

test('a trembling compass is no movement, and a turn is', () => {
  const stillness = new Stillness();
  expect([355, 5, 340, 10, 60].map((degrees) => stillness.isBrokenByHeading(degrees))).toEqual([
    true,
    false,
    false,
    false,
    true,
  ]);
});

test('in a pocket, a target lies ahead, left, right or behind by the way that the player walks', () => {
  forAll(positions, fc.integer({ min: 0, max: 359 }), (here, course) => {
    const towards = (degrees, metres) =>
      moved(here, metres * Math.sin((degrees * Math.PI) / 180), metres * Math.cos((degrees * Math.PI) / 180));
    const heard = [-20, 20, -90, 90, 160, -160].map((turn) =>
      directionOf(towards(course, -8), here, towards(course + turn, 200)),
    );
    expect(heard).toEqual(['ahead', 'ahead', 'left', 'right', 'behind', 'behind']);
  });
});

test('a track is replayed five times as fast, and then ends', () => {
  const advance = replayOf([0, 100].map((east) => ({ ...moved(HOME, east, 0), time: 1e12 + east * 1000 })));
  expect([10, 20].map((seconds) => distanceMetres(HOME, advance(seconds)))).toEqual([
    expect.closeTo(50),
    expect.closeTo(100),
  ]);
  expect(advance(1)).toBeUndefined();
});

describe('driving', () => {
  const verdictsOn = (offsets, more) => {
    const speedometer = new Speedometer();
    return offsets.map((offset, i) =>
      speedometer.showsDriving({ position: moved(HOME, ...offset), accuracyMetres: 5, timeMs: 1000 * i, ...more }),
    );
  };

  test('shows from the third fix, or at once where the receiver tells the speed', () => {
    expect(verdictsOn([0, 14, 28, 42].map((east) => [east, 0]))).toEqual([false, false, true, true]);
    expect(verdictsOn([[0, 0]], { metresPerSecond: 9 })).toEqual([true]);
  });

  test('is never read into a run with noisy fixes, or into one wild fix of someone who waits', () => {
    const noise = fc.integer({ min: -3, max: 3 });
    forAll(
      fc.array(fc.tuple(noise, noise), { minLength: 8, maxLength: 12 }),
      fc.integer({ min: 0, max: 6 }),
      (errors, speed) => {
        expect(verdictsOn(errors.map(([east, north], i) => [speed * i + east, north]))).not.toContain(true);
      },
    );
    expect(verdictsOn([0, 0, 0, 400, 0, 0, 0].map((east) => [east, 0]))).not.toContain(true);
  });
});
