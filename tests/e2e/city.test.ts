import { describe, expect, onTestFinished, test } from 'vitest';
import { pose } from '../../scripts/photograph.ts';
import { serveApp } from '../../scripts/served.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { distanceBetween, distanceToSegment, pointBetween, polygonContains } from '../../src/geo/polygon.ts';
import { boxAround, distanceMetres, metresBetween, toCoordinate, toLatLon } from '../../src/geo/position.ts';
import { indexFeatures } from '../../src/map/model/feature-index.ts';
import { BUNDLED_PLACES } from '../../src/map/sources/places.ts';
import { DEFAULT_VIEW_SETTINGS } from '../../src/view/settings.ts';
import { hasData, openPlace, PLACES } from '../support/data.ts';
import { press, ready, sees, usePhone } from '../support/phone.ts';

const open = usePhone();

async function openOn({ map, elevation }, { lat, lon }, options) {
  const app = await serveApp([map, ...elevation.flatMap((file) => ['--elevation', file])]);
  onTestFinished(app.stop);
  return open(`${app.url}?at=${lat},${lon}`, options);
}

/** The ends of each metre of the ways that lie in the open air, on the ground. */
async function wayMetres({ map }, box) {
  const features = await map.featuresIn(box);
  const buildingsIn = indexFeatures(features.filter(({ kind }) => kind === 'building'));
  const isIndoors = (at) =>
    buildingsIn(boxAround(at, 0)).some(({ polygons }) =>
      polygons.some((polygon) => polygonContains(polygon, toCoordinate(at))),
    );
  return features
    .filter(({ kind, structure, surface }) => kind === 'road' && structure === 'ground' && surface !== 'rail')
    .flatMap(({ line, isWalkable }) =>
      line.slice(1).flatMap((to, i) => {
        const count = Math.ceil(distanceMetres(toLatLon(line[i]), toLatLon(to)));
        const at = (step) => toLatLon(pointBetween(line[i], to, step / count));
        return Array.from({ length: count }, (_, step) => ({ from: at(step), to: at(step + 1), isWalkable }));
      }),
    )
    .filter(({ from }) => !isIndoors(from));
}

/** In the page: each spot's pixel, and whether it looks the same without any building, barrier or plant. */
async function compareWithBareGround(spots) {
  const { view } = window.wildwalk;
  const canvas = document.querySelector('#world');
  const frame = view.compose();
  const pixelsOf = (input) => {
    view.renderer.draw(input);
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    context.drawImage(canvas, 0, 0);
    return context.getImageData(0, 0, canvas.width, canvas.height).data;
  };
  const whole = pixelsOf(frame);
  const meshes = [...view.renderer.slots.filled.values()].map(({ content: { mesh } }) => [mesh, mesh.partStarts]);
  for (const [mesh, starts] of meshes) mesh.partStarts = [starts[2], starts[2], ...starts.slice(2)];
  const bare = pixelsOf({ ...frame, omit: 'plants' });
  for (const [mesh, starts] of meshes) mesh.partStarts = starts;
  const matrix = new DOMMatrix([...frame.camera.viewProjection]);
  return spots.map(([east, north, up]) => {
    const z = up ? frame.figures[0].z + up * frame.figures[0].size : view.sight.groundAt(east, north);
    const { x, y, w } = matrix.transformPoint({ x: east, y: north, z, w: 1 });
    const pixel = [((1 + x / w) / 2) * canvas.width, ((1 - y / w) / 2) * canvas.height];
    const at = 4 * (Math.floor(pixel[1]) * canvas.width + Math.floor(pixel[0]));
    const isOnScreen = w > 0 && Math.abs(x) < w && Math.abs(y) < w;
    return {
      pixel,
      isOnScreen,
      isSeen: [0, 1, 2, 3].every((i) => whole[at + i] === bare[at + i]) && whole[at + 3] > 0,
    };
  });
}

const VODICKOVA = { lat: 50.07885, lon: 14.42185 };

describe.skipIf(!hasData)('in a dense city', () => {
  test.each([
    { ...PLACES.charlesSquare, at: { lat: 50.0815, lon: 14.4195 } },
    { ...PLACES.mitte, at: { lat: 52.5255, lon: 13.402 } },
  ])(
    '$name: at 45 of 50 points on ways, the picture shows the player and 85% of the ways within 40 m',
    async (place) => {
      const metres = await wayMetres(await openPlace(place), boxAround(place.at, 320));
      const starts = metres.filter(({ from, isWalkable }) => isWalkable && distanceMetres(from, place.at) < 260);
      const random = seededRandom(14);
      const points = Array.from({ length: 50 }, () => starts[Math.floor(random() * starts.length)].from).sort(
        (a, b) => a.lat - b.lat,
      );
      const page = await openOn(place, points[0], { viewport: { width: 195, height: 422 } });
      await pose(page, { at: points[0], settings: { quality: 'low', radiusMetres: 250 } });
      const shares = [];
      for (const at of points) {
        await page.evaluate((position) => {
          window.wildwalk.view.resting.cut();
          window.wildwalk.view.movePlayer(position, 0);
          window.wildwalk.view.compose();
        }, at);
        await page.waitForFunction(({ lat }) => {
          const { view } = window.wildwalk;
          return view.status.state === 'ready' && !view.isSettling && Math.abs(view.sight.player.lat - lat) < 1e-4;
        }, at);
        const near = metres.filter(({ from }) => distanceMetres(at, from) <= 40);
        const ends = near.flatMap(({ from, to }) => [metresBetween(at, from), metresBetween(at, to)]);
        const [chest, head, ...seen] = await page.evaluate(compareWithBareGround, [[0, 0, 1], [0, 0, 1.7], ...ends]);
        const lengths = { shown: 0, seen: 0 };
        for (let i = 0; i < seen.length; i += 2) {
          const pixels =
            seen[i].isOnScreen && seen[i + 1].isOnScreen ? distanceBetween(seen[i].pixel, seen[i + 1].pixel) : 0;
          lengths.shown += pixels;
          lengths.seen += seen[i].isSeen ? pixels : 0;
        }
        shares.push(chest.isSeen && head.isSeen ? lengths.seen / lengths.shown : 0);
      }
      expect(shares.filter((share) => share >= 0.85).length).toBeGreaterThanOrEqual(45);
    },
  );

  test('the streets have names that can be switched off, the horizon follows, and the frame keeps its budgets', async () => {
    const page = await openOn(PLACES.charlesSquare, VODICKOVA, { locale: 'cs-CZ' });
    await pose(page, { at: VODICKOVA });
    expect(await page.locator('.street').textContent()).toBe('Vodičkova');
    await expect
      .poll(() => page.locator('.label').allTextContents())
      .toEqual(expect.arrayContaining(['Vodičkova', 'Lazarská', 'Divadlo Komedie']));
    const { drawCalls, triangles, gpuBytes } = await ready(page);
    expect([drawCalls <= 60, triangles <= 300_000, gpuBytes <= 96e6]).toEqual([true, true, true]);
    expect(await page.evaluate(() => window.wildwalk.view.compose().distance.radii[1])).toBeGreaterThan(15_000);
    await page.evaluate((settings) => window.wildwalk.view.configure(settings), {
      ...DEFAULT_VIEW_SETTINGS,
      quality: 'low',
    });
    await press(page, 'Menu');
    await page.getByLabel('Names of streets and landmarks').click();
    await expect.poll(() => page.locator('.label').count()).toBe(0);
    await sees(page, 'Vodičkova');
  });
});

test.each([...BUNDLED_PLACES])('%s starts on a way', async (map, { start }) => {
  const { map: source } = await openPlace({ map });
  const points = (await source.featuresIn(boxAround(start, 5)))
    .filter(({ kind, isWalkable }) => kind === 'road' && isWalkable)
    .map(({ line }) => line.map((point) => metresBetween(start, toLatLon(point))));
  expect(
    Math.min(...points.flatMap((line) => line.slice(1).map((to, i) => distanceToSegment([0, 0], line[i], to)))),
  ).toBeLessThan(2);
});
