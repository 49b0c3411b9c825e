import { afterEach, describe, expect, test, vi } from 'vitest';
import { seededRandom } from '../../src/geo/noise.ts';
import { distanceMetres, moved, turnDegrees } from '../../src/geo/position.ts';
import { replayOf } from '../../src/play/replay.ts';
import { headingOf } from '../../src/play/sensors/compass.ts';
import { FixFilter } from '../../src/play/sensors/fixes.ts';
import { watchGps } from '../../src/play/sensors/gps.ts';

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
    const [geolocation, request, signals] = [
      { watchPosition: vi.fn(), clearWatch: vi.fn() },
      vi.fn(async () => ({ release() {} })),
      [],
    ];
    vi.stubGlobal('document', Object.assign(new EventTarget(), { hidden: false }));
    vi.stubGlobal('navigator', { geolocation, wakeLock: { request } });
    watchGps({ onPosition() {}, onSignal: (signal) => signals.push(signal) }, new AbortController().signal);
    const [onFix, onError] = geolocation.watchPosition.mock.calls[0];
    return {
      request,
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

  test('holds a wake lock, and takes it again when the page returns', () => {
    const { request } = watched();
    for (const hidden of [true, false])
      Object.assign(document, { hidden }).dispatchEvent(new Event('visibilitychange'));
    expect(request.mock.calls).toEqual([['screen'], ['screen']]);
  });
});

test('a track is replayed five times as fast, and then ends', () => {
  const advance = replayOf([0, 100].map((east) => ({ position: moved(HOME, east, 0), time: 1e12 + east * 1000 })));
  expect([10, 20].map((seconds) => distanceMetres(HOME, advance(seconds)))).toEqual([
    expect.closeTo(50),
    expect.closeTo(100),
  ]);
  expect(advance(1)).toBeUndefined();
});
