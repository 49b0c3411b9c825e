import { expect, test } from 'vitest';
import { vec4 } from 'wgpu-matrix';
import { toFragment } from '../../src/game/files/link.ts';
import { distanceMetres, moved } from '../../src/geo/position.ts';
import { MODEL_NAMES } from '../../src/render/models/bake.ts';
import { GAME } from '../support/games.ts';
import {
  press,
  runTo,
  savedRecords,
  sees,
  usePhone,
  walkTo,
  withClock,
  withGps,
  withoutDrawing,
  withoutWebGpu,
} from '../support/phone.ts';

const open = usePhone();
const [cafe, , gate] = GAME.goals.map(({ position }) => position);
const runOn = async (page) => (await savedRecords(page)).run;
const visit = async (page, goal) =>
  runTo(page, (await runOn(page)).track.at(-1), GAME.goals[goal].position, async () =>
    (await runOn(page)).visited.includes(goal),
  );

async function startAt(position, options) {
  const page = await open(`?gps=1${toFragment({ game: GAME })}`, { ...withGps(position), ...options });
  await press(page, 'Start');
  await sees(page, '0 of 3 goals');
  await walkTo(page, position, async () => (await runOn(page))?.track.length > 0);
  return page;
}

test('a goal counts only after the one that it must follow', async () => {
  const page = await startAt(moved(gate, 0, 60), { init: [withoutWebGpu, withClock] });
  await runTo(
    page,
    moved(gate, 0, 60),
    gate,
    async () => distanceMetres((await runOn(page)).track.at(-1) ?? cafe, gate) < 10,
  );
  expect((await runOn(page)).visited).toEqual([]);
  await visit(page, 1);
  await visit(page, 2);
  expect((await runOn(page)).visited).toEqual([1, 2]);
});

test('a near goal beeps, a reached one sounds and vibrates, and each can be muted', async () => {
  const page = await startAt(moved(cafe, 0, -60), { init: [withoutDrawing, withClock] });
  await page.evaluate(() => {
    window.felt = { tones: 0, buzzes: 0 };
    OscillatorNode.prototype.start = () => window.felt.tones++;
    OscillatorNode.prototype.stop = () => {};
    navigator.vibrate = () => window.felt.buzzes++;
  });
  const feltOn = async (goal) => {
    await page.evaluate(() => Object.assign(window.felt, { tones: 0, buzzes: 0 }));
    await visit(page, goal);
    return page.evaluate(() => window.felt);
  };
  const flip = async (...switches) => {
    await press(page, 'Menu');
    for (const label of switches) await page.getByLabel(label).tap();
    await page.goBack();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  };
  await page.waitForFunction(() => window.felt.tones > 1);
  await flip('Sound');
  expect(await feltOn(0)).toEqual({ tones: 0, buzzes: 1 });
  await flip('Sound', 'Vibration');
  expect(await feltOn(1)).toEqual({ tones: expect.toSatisfy((count) => count >= 3), buzzes: 0 });
});

test('the framed view holds the player and a goal near or far, upright or wide', async () => {
  const page = await startAt(moved(cafe, 0, -60));
  await press(page, 'Keep the nearest goal in view');
  for (const metres of [60, 300, 1200, 20_000]) {
    const spot = moved(cafe, 0, -metres);
    const shownAt = () => page.evaluate(() => window.wildwalk.view.compose().focus);
    await walkTo(page, spot, async () => distanceMetres(await shownAt(), spot) < 10);
    for (const viewport of [
      { width: 206, height: 457 },
      { width: 457, height: 206 },
    ]) {
      await page.setViewportSize(viewport);
      // At the widest radius, a far goal's marker stands furthest from the player.
      const { camera, figures } = await page.evaluate(() => {
        const { view } = window.wildwalk;
        view.configure({ ...view.compose().settings, radiusMetres: 1000 });
        return view.compose();
      });
      for (const model of ['player', 'pointer']) {
        const { x, y, z } = figures.find(({ pose }) => MODEL_NAMES[pose & 255] === model);
        const [across, up, , depth] = vec4.transformMat4([x, y, z, 1], camera.viewProjection);
        const offCentre = Math.max(Math.abs(across), Math.abs(up)) / Math.max(0, depth);
        expect(offCentre, `${model} at ${metres} m`).toBeLessThan(0.8);
      }
    }
  }
});
