import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boxAround, metresBetween, moved } from '../../src/geo/position.ts';
import { readOsmFile } from '../../src/map/osm/read.ts';
import { nameKeysFor } from '../../src/map/tags/names.ts';
import { LabelLayout, overlap } from '../../src/ui/labels/layout.ts';
import { labelsIn, streetAt } from '../../src/world/labels.ts';
import { fileOf, hasData, openPlace, PLACES } from '../support/data.ts';
import { forAll } from '../support/properties.ts';
import { drawingAt, HAMLET } from '../support/town.ts';

const HOME = { lat: 50, lon: 14 };
const { line, box, point } = drawingAt(HOME);
const TOWN = [
  line({ highway: 'residential', name: 'Long Lane' }, [-100, 0], [0, 0]),
  line({ highway: 'residential', name: 'Long Lane' }, [0, 0], [60, 0], [60, 60]),
  line({ highway: 'residential', name: 'Cross Street' }, [-40, -60], [-40, 60]),
  line({ highway: 'primary', name: 'The Tunnel', tunnel: 'yes' }, [-100, 8], [100, 8]),
  box({ highway: 'pedestrian', area: 'yes', name: 'Market' }, 0, -90, 80, -30),
  box({ building: 'yes', height: '22' }, 10, 20, 40, 50),
  point({ tourism: 'museum', name: 'Owl Museum' }, [20, 30]),
  point({ shop: 'shoes', name: 'Soles' }, [25, 30]),
].flat();

test.each([
  [[-80, 9], undefined, 'Long Lane'],
  [[-38, 5], undefined, 'Cross Street'],
  [[-38, 5], 'Long Lane', 'Long Lane'],
  [[-38, 15], 'Long Lane', 'Cross Street'],
  [[40, -60], undefined, 'Market'],
  [[-90, 60], 'Long Lane', undefined],
])('at %j, coming from %s, the player is in %s', (at, before, name) => {
  expect(streetAt(moved(HOME, ...at), TOWN, [], before)).toBe(name);
});

test('a street’s name may lie wherever it runs straight, and a landmark’s stands on its building', () => {
  const labels = labelsIn(boxAround(HOME, 200), TOWN, []);
  expect(new Set(labels.map(({ text }) => text))).toEqual(new Set(['Long Lane', 'Cross Street', 'Owl Museum']));
  expect(labels.find(({ group }) => group)).toMatchObject({ group: 'museum', metresUp: 22 });
  for (const { position, direction, reachMetres } of labels.filter(({ text }) => text === 'Long Lane')) {
    const [east, north] = metresBetween(HOME, position);
    const straight = direction[0] > 0.5 ? Math.min(east + 100, 60 - east) : Math.min(north, 60 - north);
    expect(Math.abs(reachMetres - Math.min(80, straight))).toBeLessThan(7);
  }
});

test.each([
  ['de-AT', 'Brunnen'],
  ['zh-TW', '噴泉'],
  ['de-DE@posix', 'Brunnen'],
  ['C', '007'],
  ['fi', '007'],
  [undefined, '007'],
])('in the language %s, the fountain is called %s', async (language, name) => {
  const names = { 'name:de': 'Brunnen', 'name:zh-Hant': '噴泉', 'name:zh': '喷泉' };
  const elements = HAMLET.map((element) =>
    element.tags?.amenity ? { ...element, tags: { ...element.tags, ...names } } : element,
  );
  const { features } = await readOsmFile(fileOf(JSON.stringify({ elements })), nameKeysFor(language));
  expect(features.find(({ kind }) => kind === 'place').name).toBe(name);
});

test.skipIf(!hasData).each([
  [undefined, 'Karlův most'],
  ['de-DE', 'Karlsbrücke'],
])('vector tiles name the street, in the language %s', async (language, name) => {
  const { map } = await openPlace(PLACES.charlesSquare, language);
  const at = { lat: 50.08648, lon: 14.4114 };
  expect(streetAt(at, await map.featuresIn(boxAround(at, 50)), await map.detailsIn(boxAround(at, 50)))).toBe(name);
});

describe('the layout', () => {
  const corners = ({ x, y, width, height, angle }) =>
    Array.from({ length: 81 }, (_, i) => {
      const [u, v] = [((i % 9) / 8 - 0.5) * width, (Math.floor(i / 9) / 8 - 0.5) * height];
      return [x + u * Math.cos(angle) - v * Math.sin(angle), y + u * Math.sin(angle) + v * Math.cos(angle)];
    });
  const holds = ({ x, y, width, height, angle }, [px, py]) =>
    Math.abs((px - x) * Math.cos(angle) + (py - y) * Math.sin(angle)) < width / 2 &&
    Math.abs((py - y) * Math.cos(angle) - (px - x) * Math.sin(angle)) < height / 2;
  const whole = (min, max) => fc.integer({ min, max });
  const drifting = fc.record({
    x: whole(0, 300),
    y: whole(0, 300),
    width: whole(40, 160),
    angle: whole(-15, 15),
    speed: whole(-3, 3),
    blink: whole(2, 60),
  });

  test('turned labels that lie side by side do not count as overlapping', () => {
    const slanted = { x: 0, y: 0, width: 200, height: 14, angle: Math.PI / 4 };
    expect([30, 15].map((x) => overlap(slanted, { ...slanted, x }, 0))).toEqual([false, true]);
  });

  test('however labels drift and their streets come and go, none overlaps another, and none returns within 1.5 s', () => {
    let everShown = 0;
    forAll(fc.array(drifting, { minLength: 2, maxLength: 8 }), (labels) => {
      let frame = 0;
      const candidates = labels.map(({ x, y, width, angle, speed, blink }, i) => ({
        text: `${i % 6}`,
        isLandmark: i % 3 === 0,
        patch: () => ({ x: x + speed * frame, y: y + 4 * Math.sin(frame + i), width, height: 14, angle: angle / 10 }),
        isFit: () => Math.floor(frame / blink) % 2 === 0,
      }));
      const layout = new LabelLayout();
      const lastSeen = new Map();
      for (; frame < 50; frame++) {
        if (frame % 4 === 0) layout.choose(candidates, frame * 100);
        else layout.move(frame * 100);
        const patches = [...layout.shown.keys()].map((candidate) => candidate.patch());
        const clashes = patches.some((a, i) =>
          patches.slice(0, i).some((b) => corners(a).some((corner) => holds(b, corner))),
        );
        const absences = [...layout.shown.keys()].map(({ text }) => frame - (lastSeen.get(text) ?? -99));
        if (clashes || absences.some((frames) => frames !== 1 && frames < 15)) throw new Error(`At frame ${frame}`);
        for (const { text } of layout.shown.keys()) lastSeen.set(text, frame);
      }
      everShown += lastSeen.size;
    });
    expect(everShown).toBeGreaterThan(100);
  });
});
