import fc from 'fast-check';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { chained } from '../../src/game/game.ts';
import { layoutOf, PAPERS } from '../../src/game/print/layout.ts';
import { printCourse } from '../../src/game/print/sheet.ts';
import { wrapped } from '../../src/game/print/svg.ts';
import { moved } from '../../src/geo/position.ts';
import { mapDataOf } from '../support/data.ts';
import { forAll } from '../support/properties.ts';
import { sampleTown, terrainAt } from '../support/town.ts';

const NAMES = ['Café <b> & "Sohn"', '東京タワー', 'برج القاهرة'];
const courseAt = (home) => ({
  title: '</svg><script>',
  goals: chained(
    [
      [0, 0],
      [300, 0],
      [300, 400],
    ].map((at, i) => ({ name: NAMES[i], position: moved(home, ...at), accuracy: 'exact' })),
  ),
  lengthMetres: 700,
});
const HOME = { lat: 50, lon: 14 };
const sheetOf = (options, home = HOME, elevation = undefined, game = courseAt(home)) =>
  printCourse(mapDataOf(sampleTown(home), elevation), game, options);
const attributesIn = (text, name) =>
  [
    new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', parseAttributeValue: true }).parse(text)[name],
  ].flat();
const groupOf = (svg, id) => new RegExp(`<g id="${id}">(.*?)</g>`).exec(svg)?.[1];

test.each([
  [HOME, 'a4', 5000],
  [{ lat: -16.8, lon: 179.999 }, 'letter', 4000],
  [{ lat: 70, lon: 23 }, 'a3', 10_000],
])('at %o on %s, 300 and 400 m are true at 1:%d, and so is the bar', async (home, paper, scale) => {
  const { svg } = await sheetOf({ paper, scale }, home);
  const [width, height] = PAPERS[paper];
  expect(svg).toContain(`width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}"`);
  const [a, b, c] = attributesIn(groupOf(svg, 'controls'), 'circle');
  expect([b.cx - a.cx, b.cy - a.cy, b.cy - c.cy, 2 * a.r]).toEqual(
    [300_000 / scale, 0, 400_000 / scale, scale < 10_000 ? 6 : 5].map((mm) => expect.closeTo(mm, 1)),
  );
  const [bar] = attributesIn(/<rect id="scale-bar".*?>/.exec(svg)[0], 'rect');
  expect(svg).toContain(`>${(bar.width * scale) / 1000} m<`);
});

test('a sheet is vectors and text, with names as they are, north lines and the credit', async () => {
  const { svg, scale } = await sheetOf();
  expect([XMLValidator.validate(svg), scale, /<(image|script|pattern|style)/.test(svg)]).toEqual([true, 2500, false]);
  const texts = new XMLParser({ htmlEntities: true }).parse(
    groupOf(svg, 'descriptions').replace(/<(rect|path).*?>/g, ''),
  ).text;
  expect(texts).toEqual([1, NAMES[0], 2, NAMES[1], 3, NAMES[2]]);
  for (const part of ['id="north-lines"', 'id="qr"', 'OpenStreetMap contributors', 'A map can be wrong'])
    expect(svg).toContain(part);
});

test('contours are drawn where there is elevation: on a slope of 1 in 10, one every 50 m', async () => {
  expect(groupOf((await sheetOf()).svg, 'contours')).toBeUndefined();
  const { svg } = await sheetOf(
    { scale: 5000 },
    HOME,
    terrainAt(HOME, (east) => 200 + east / 10),
  );
  const edges = attributesIn(groupOf(svg, 'contours'), 'path').map(({ d }) =>
    Math.min(
      ...d
        .slice(1)
        .split(' ')
        .filter((_, i) => i % 2 === 0),
    ),
  );
  expect(svg).toContain('contours 5 m');
  expect([edges.length > 15, edges[9] - edges[8]]).toEqual([true, expect.closeTo(10, 1)]);
});

test('a free order is numbered from north to south, with no line to give the tour away', async () => {
  const game = courseAt(HOME);
  const { svg } = await sheetOf({}, HOME, undefined, {
    ...game,
    goals: game.goals.map((goal) => ({ ...goal, after: undefined })),
  });
  expect(svg.indexOf(NAMES[2])).toBeLessThan(svg.indexOf(NAMES[1]));
  expect(svg).toContain('</g><path d=""/>');
});

test('a scale at which the course does not fit is refused, with one at which it does', async () => {
  await expect(sheetOf({ scale: 1000 })).rejects.toThrow('does not fit A4 at 1:1,000. It does at 1:2,500');
});

test('any course fits its paper, turned as suits it, with nothing overlapping', () => {
  const metres = fc.integer({ min: 0, max: 9000 });
  forAll(
    fc.constantFrom(...Object.keys(PAPERS)),
    metres,
    metres,
    fc.integer({ min: 2, max: 52 }),
    (paper, east, north, rows) => {
      const { width, height, scale, ...frames } = layoutOf(paper, [east, north], rows);
      const boxes = Object.values(frames);
      expect([(1000 * east) / scale < frames.map.width, (1000 * north) / scale < frames.map.height]).toEqual([
        true,
        true,
      ]);
      expect(
        boxes.filter((box) => box.x + box.width > width - 7.9 || box.y + box.height > height - 7.9 || box.height <= 0),
      ).toEqual([]);
      const meets = (a, b) =>
        a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      expect(boxes.filter((a) => boxes.some((b) => meets(a, b)))).toEqual([]);
    },
  );
  expect(
    [
      [1500, 300],
      [300, 1500],
    ].map((span) => layoutOf('a3', span, 8).width),
  ).toEqual([420, 297]);
});

test('text is broken at spaces or between letters, and loses nothing unless it must', () => {
  expect([wrapped('one two three', 5, 1), wrapped('東京タワー', 3.2, 1), wrapped('one two three', 5, 1, 1)]).toEqual([
    ['one two', 'three'],
    ['東京タ', 'ワー'],
    ['one two…'],
  ]);
});
