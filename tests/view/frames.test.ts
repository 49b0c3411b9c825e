import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toPassTimes } from '../../src/gpu/pass-timer.ts';
import { QualityGovernor } from '../../src/view/governor.ts';
import { Pace } from '../../src/view/pace.ts';
import { forAll } from '../support/properties.ts';
import { simulatedDevice } from '../support/simulated-device.ts';

const within = (least, most) => expect.toSatisfy((value) => value >= least && value <= most);
const shareAt = (frames, wanted) => frames.filter(({ quality }) => quality === wanted).length / frames.length;
/** From what a frame costs at medium quality. */
const scaled = (mediumMs) => (quality) => mediumMs * { low: 0.3, medium: 1, high: 2.3 }[quality];

describe.each([30, 60, 90, 120, 144])('at %i Hz', (hertz) => {
  test('a walk gets 30 frames a second, a touch 60, and a rest of half a minute none', async () => {
    const { run, pointer, loop } = simulatedDevice({ hertz });
    expect((await run(10)).length).toEqual(within(295, 301));
    pointer('pointerdown');
    expect((await run(10)).length).toEqual(within(Math.min(hertz, 60) * 9.8, 601));
    pointer('pointerup');
    expect((await run(29, { isWalking: false })).length).toEqual(within(860, 880));
    await run(2, { isWalking: false });
    expect(await run(60, { isWalking: false })).toEqual([]);
    loop.invalidate();
    expect(await run(10, { isWalking: false })).toHaveLength(1);
    pointer('pointerdown');
    expect((await run(1, { isWalking: false })).length).toBeGreaterThan(28);
  });
});

test('the pace never passes its rate, whenever the refreshes come', () => {
  const gaps = fc.array(fc.double({ min: 0.1, max: 60, noNaN: true }), { minLength: 50, maxLength: 400 });
  forAll(gaps, fc.constantFrom(30, 60), (steps, perSecond) => {
    const pace = new Pace();
    let now = 0;
    const taken = steps.filter((step) => {
      now += step;
      return pace.takes(now, perSecond);
    });
    expect(taken.length).toBeLessThanOrEqual(1 + ((now + 2) * perSecond) / 1000);
  });
});

const DEVICES = [30, 60, 120].flatMap((hertz) =>
  [
    { timestamps: 'exact' },
    { timestamps: 'overlapping' },
    { timestamps: 'none' },
    { timestamps: 'none', reportEveryMs: 100 },
    { timestamps: 'exact', reportEveryMs: 100 },
  ].map((kind) => ({ hertz, reportEveryMs: 0, ...kind })),
);

describe.each(DEVICES)('$hertz Hz, timestamps $timestamps, reports every $reportEveryMs ms', (device) => {
  test('a phone that can hold 38 frames a second stays at medium, walking or touched', async () => {
    const { run, pointer } = simulatedDevice({ ...device, costOf: scaled(26) });
    const walking = await run(30);
    pointer('pointerdown');
    expect([shareAt(walking, 'medium'), shareAt(await run(30), 'medium')]).toEqual([1, 1]);
    expect(walking.length).toEqual(within(28 * 30, 901));
  });

  test('a slow phone steps down within seconds, and seldom tries again', async () => {
    const { run, governor } = simulatedDevice({ ...device, costOf: scaled(60) });
    await run(6);
    expect(governor.name).toBe('low');
    expect(shareAt(await run(900), 'low')).toBeGreaterThan(0.98);
  });

  test('a fast device steps up where timestamps show the room', async () => {
    const { run, governor } = simulatedDevice({ ...device, costOf: scaled(3) });
    await run(10);
    expect(governor.name).toBe(device.timestamps === 'none' ? 'medium' : 'high');
  });

  test('a phone that heats up steps down, and back up once it has cooled', async () => {
    const isHot = (seconds) => seconds > 60 && seconds < 360;
    const costOf = (quality, seconds) => scaled(isHot(seconds) ? 55 : 20)(quality);
    const { run } = simulatedDevice({ ...device, costOf });
    expect(shareAt(await run(60), 'medium')).toBe(1);
    expect(shareAt(await run(300), 'low')).toBeGreaterThan(0.95);
    await run(180);
    expect(shareAt(await run(120), 'medium')).toBe(1);
  });

  test('one stall costs no quality', async () => {
    let stalls = 1;
    const costOf = (_, seconds) => (seconds > 5 && stalls-- > 0 ? 1200 : 15);
    expect(shareAt(await simulatedDevice({ ...device, costOf }).run(20), 'medium')).toBe(1);
  });
});

test('a software adapter stays lowest', () => {
  const governor = new QualityGovernor(true);
  for (let ms = 0; ms < 10_000; ms += 30) governor.record({ gpuMs: 2, intervalMs: 30 }, ms);
  expect(governor.name).toBe('low');
});

test('timestamps that are zero or run backwards are no measurement', () => {
  const timesOf = (...ms) =>
    toPassTimes(
      ['a', 'b'],
      BigInt64Array.from(ms, (value) => BigInt(value * 1e6)),
    );
  expect(timesOf(10, 11, 12, 15)).toEqual({ passes: { a: 1, b: 3 }, totalMs: 5 });
  expect(timesOf(0, 0, 12, 15)).toEqual({ passes: { b: 3 }, totalMs: 3 });
  expect([timesOf(0, 0, 0, 0), timesOf(9, 1, 9, 2), timesOf(10, 11, 1, 2)]).toEqual([undefined, undefined, undefined]);
});
