import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COURSE_REQUESTS } from '../../benchmarks/games/courses.ts';
import { SAFETY_PLACES, safetyOf } from '../../benchmarks/games/safety.ts';
import { arrange, siteGoals } from '../../src/game/course/arrange.ts';
import { findCandidates } from '../../src/game/course/candidates.ts';
import { generateCourse } from '../../src/game/course/generate.ts';
import { findLoop } from '../../src/game/explore/loop.ts';
import { readAreas } from '../../src/game/files/areas.ts';
import { fromGameFile, toGameFile } from '../../src/game/files/game-file.ts';
import { fromFragment, toFragment } from '../../src/game/files/link.ts';
import { hazardLines } from '../../src/game/hazards.ts';
import { findSpots } from '../../src/game/quest/spots.ts';
import { SAMPLE_GAMES } from '../../src/game/samples.ts';
import { transposeGame } from '../../src/game/transposition/transpose.ts';
import { metresBetween, moved } from '../../src/geo/position.ts';
import { surveyAround } from '../../src/walk/survey.ts';
import { fileOf, hasData, openPlace } from '../support/data.ts';
import { forAllFiles } from '../support/properties.ts';
import { drawingAt, sourceOf, streetGrid, terrainAt } from '../support/town.ts';

const HOME = { lat: 48.2, lon: 11.2 };
const { line, box, point, detail, ring, area } = drawingAt(HOME);
const openCase = (name) => openPlace({ map: `tests/fixtures/cases/${name}.osm` });
const courseOn = async (name, goals = 2) =>
  (await generateCourse(await openCase(name), { at: HOME, goals, lengthMetres: 500 })).game;
const inMetres = (position) => metresBetween(HOME, position);
const spotsOn = async (data, limits) =>
  (await findSpots(data, HOME, 'balanced', undefined, limits)).spots.map(({ position }) => inMetres(position));

/** Ways get ids, so that they meet only where they share a point, as in OSM. */
const dataOf = (things, heightAt = () => undefined) => ({
  map: sourceOf(things.flat().map((thing, i) => (thing.kind === 'road' ? { ...thing, osm: `way/${i}` } : thing))),
  elevation: terrainAt(HOME, heightAt),
});

async function walk(things, to, { limits, heightAt, from = [0, 0] } = {}) {
  const survey = await surveyAround(dataOf(things, heightAt), HOME, 900, undefined, limits);
  const goals = [from, to].map((at, i) => ({ name: 'AB'[i], position: moved(HOME, ...at), accuracy: 'exact' }));
  return arrange(survey, siteGoals(survey, goals), { title: 'Walk' });
}
const lengthOf = async (...values) => (await walk(...values)).game.lengthMetres;
const path = (...points) => line({ highway: 'footway' }, ...points);
/** From 0,0 to 300,0 in 500 m. */
const DETOUR = path([0, 0], [0, 100], [300, 100], [300, 0]);
const direct = (tags) => line(tags, [0, 0], [150, 0], [300, 0]);

describe('the reported cases', () => {
  test.each(['trunk-sidewalk-no', 'sac-scale-t6', 'ford-deep', 'access-customers'])(
    '%s is walked round, and holds no item',
    async (name) => {
      expect((await courseOn(name)).lengthMetres).toBe(500);
      const spots = await spotsOn(await openCase(name));
      expect(spots.length).toBeGreaterThan(0);
      expect(spots.filter(([east, north]) => east > 21 && east < 279 && Math.abs(north) < 20)).toEqual([]);
    },
  );

  test('no goal and no item lies in a military area', async () => {
    expect((await courseOn('military-grounds', 4)).goals.map(({ name }) => name).sort()).toEqual([
      'Far Heron',
      'West Owl',
    ]);
    const spots = await spotsOn(await openCase('military-grounds'));
    expect([spots.length > 0, spots.filter(([east]) => east > 100)]).toEqual([true, []]);
  });

  test('a statue across a canal is no goal', async () => {
    await expect(courseOn('goal-across-canal')).rejects.toThrow('1 place can be reached');
  });

  test('a square is crossed, by way of its monument', async () => {
    const { lengthMetres, goals } = await courseOn('plaza-crossing', 3);
    expect([lengthMetres, goals[1].name]).toEqual([250, 'Middle Column']);
  });
});

describe('a route', () => {
  test('goes a little further on a path than along a main road, and its length is true', async () => {
    const road = direct({ highway: 'primary', maxspeed: '50' });
    expect(await lengthOf([road, path([0, 0], [0, 40], [300, 40], [300, 0])], [300, 0])).toBe(380);
    const { game } = await walk([road, path([0, 0], [0, 200], [300, 200], [300, 0])], [300, 0]);
    expect([game.lengthMetres, game.costs.time[0][1]]).toEqual([300, expect.closeTo(300 / 1.4, -1)]);
    expect(hazardLines(game.hazards)).toEqual(['The tour runs 300 m beside traffic.']);
  });

  test('crosses a main road at the crossing, and says where it has none', async () => {
    const town = [
      line({ highway: 'secondary', sidewalk: 'separate' }, [150, -200], [150, 0], [150, 40], [150, 200]),
      direct({ highway: 'residential' }),
      path([0, 0], [0, 40], [150, 40], [300, 40], [300, 0]),
    ];
    const { game } = await walk([...town, detail({ highway: 'crossing' }, [150, 40])], [300, 0]);
    expect([
      game.lengthMetres,
      game.hazards.marks.map(({ kind, position }) => [kind, ...inMetres(position).map(Math.round)]),
    ]).toEqual([380, [['crossing', 150, 40]]]);
    expect(hazardLines((await walk(town, [300, 0])).game.hazards)).toEqual([
      'The tour crosses a main road once, where the map shows no crossing.',
    ]);
  });

  test.each([
    [
      'at a shared node',
      [
        [150, -50],
        [150, 0],
        [150, 50],
      ],
    ],
    [
      'without one',
      [
        [140, -50],
        [140, 50],
      ],
    ],
  ])('never crosses a fast road %s, unless there is a crossing', async (_, points) => {
    const town = [line({ highway: 'trunk' }, ...points), direct({ highway: 'footway' }), DETOUR];
    expect(await lengthOf(town, [300, 0])).toBe(500);
    expect(await lengthOf([...town, detail({ highway: 'crossing' }, [points[0][0], 0])], [300, 0])).toBe(300);
  });

  const across = (tags) => line(tags, [150, -50], [150, 50]);

  test.each([
    [{ highway: 'path' }, {}, 500],
    [{ highway: 'footway' }, {}, 500],
    [{ highway: 'footway' }, { highway: 'crossing' }, 500],
    [{ highway: 'path' }, { railway: 'crossing', crossing: 'informal' }, 500],
    [{ highway: 'path' }, { railway: 'crossing' }, 300],
    [{ highway: 'track' }, { railway: 'level_crossing' }, 300],
    [{ highway: 'path', bridge: 'yes' }, {}, 300],
    [{ highway: 'residential' }, {}, 300],
    [{ highway: 'path', generalised: 'yes' }, {}, 500],
    [{ highway: 'footway', generalised: 'yes' }, {}, 300],
  ])('over a railway by %j, at a node tagged %j, is %d m', async (way, node, metres) => {
    const town = [across({ railway: 'rail' }), direct(way), DETOUR, detail(node, [150, 0])];
    expect(await lengthOf(town, [300, 0])).toBe(metres);
  });

  test('takes an underpass near by rather than a level crossing, and lists the rails that it crosses', async () => {
    const street = direct({ highway: 'residential' });
    const linesOf = async (...things) => hazardLines((await walk(things, [300, 0])).game.hazards);
    const underpass = line({ highway: 'footway', tunnel: 'yes' }, [0, 0], [0, 40], [300, 40], [300, 0]);
    expect(await lengthOf([across({ railway: 'rail' }), street, underpass], [300, 0])).toBe(380);
    const secondTrack = line({ railway: 'rail' }, [154, -50], [154, 50]);
    expect(await linesOf(street, across({ railway: 'rail' }), secondTrack)).toEqual([
      'The tour crosses a railway once, on the level.',
    ]);
    expect(await linesOf(direct({ highway: 'secondary', maxspeed: '50' }), across({ railway: 'tram' }))).toEqual([
      'The tour crosses tram tracks once.',
      'The tour runs 300 m beside traffic.',
    ]);
    expect(await linesOf(street, line({ railway: 'tram' }, [0, -1], [100, 1], [300, -1]))).toEqual([]);
    expect(await linesOf(street, across({ railway: 'rail', bridge: 'yes' }))).toEqual([]);
  });

  test('lists a crossing once, however near to the road or the rails its way is split', () =>
    forAllFiles(
      fc.integer({ min: -100, max: 100 }),
      fc.integer({ min: -40, max: 40 }),
      fc.boolean(),
      async (offsetCm, bend, isRail) => {
        const split = [150 + offsetCm / 100, bend];
        const halves = [line({ highway: 'service' }, [0, 0], split), line({ highway: 'service' }, split, [300, 0])];
        const crossed = across(isRail ? { railway: 'rail' } : { highway: 'secondary', sidewalk: 'separate' });
        const { game } = await walk([crossed, ...halves], [300, 0]);
        expect(game.hazards.marks.map(({ kind }) => kind)).toEqual([isRail ? 'railway' : 'unmarked crossing']);
      },
    ));

  test.each([
    [{ highway: 'path', generalised: 'yes' }, 500],
    [{ highway: 'steps', generalised: 'yes' }, 300],
    [{ highway: 'path' }, 300],
  ])('over a cliff by %j is %d m', async (way, metres) => {
    const cliff = detail({ natural: 'cliff' }, [140, -50], [140, 50]);
    expect(await lengthOf([direct(way), DETOUR, cliff], [300, 0])).toBe(metres);
  });

  test('takes a main road of unknown speed only among houses', async () => {
    const far = path([0, 0], [0, 400], [300, 400], [300, 0]);
    const houses = [50, 150, 250].map((east) => box({ building: 'yes' }, east, -30, east + 10, -20));
    expect(
      await Promise.all([[], houses].map((more) => lengthOf([direct({ highway: 'primary' }), far, ...more], [300, 0]))),
    ).toEqual([1100, 300]);
  });

  test.each([
    [{ highway: 'footway' }, { amenity: 'school' }, 500],
    [{ highway: 'footway', foot: 'designated' }, { amenity: 'school' }, 300],
    [{ highway: 'residential' }, { tourism: 'zoo' }, 300],
    [{ highway: 'footway', bridge: 'yes' }, { landuse: 'construction' }, 300],
    [{ highway: 'footway', foot: 'designated' }, { military: 'danger_area' }, 500],
  ])('by %j through %j is %d m', async (way, grounds, metres) => {
    expect(await lengthOf([direct(way), DETOUR, detail(grounds, 100, -30, 120, 30)], [300, 0])).toBe(metres);
  });

  test('on tiles leaves out a path that is as steep as a climb', async () => {
    const heightAt = (east, north) => (north < 50 ? 100 - 0.6 * Math.abs(east - 150) : 10);
    const lengths = [undefined, 'yes'].map((generalised) =>
      lengthOf([direct({ highway: 'path', generalised }), DETOUR], [300, 0], { heightAt }),
    );
    expect(await Promise.all(lengths)).toEqual([300, 500]);
  });

  test('across a square goes round a hall and a pond in it', async () => {
    const ways = [path([0, 0], [50, 0]), path([250, 0], [300, 0]), box({ building: 'yes' }, 100, -30, 140, 40)];
    const square = area({ highway: 'pedestrian', area: 'yes' }, ring(50, -100, 250, 100), ring(180, -20, 200, 50)).map(
      (one) => ({ ...one, osm: undefined }),
    );
    const { game } = await walk([...ways, square], [300, 0]);
    const shortest = 100 + Math.hypot(50, 30) + 40 + Math.hypot(60, 10) + Math.hypot(50, 20);
    expect([game.lengthMetres >= shortest, game.lengthMetres < 1.1 * shortest]).toEqual([true, true]);
  });

  test('lists its steps and its climb, and what tiles cannot tell', async () => {
    const { game } = await walk(
      [
        path([0, 0], [100, 0]),
        line({ highway: 'steps', generalised: 'yes' }, [100, 0], [120, 0]),
        path([120, 0], [300, 0]),
      ],
      [300, 0],
      { heightAt: (east) => 20 - Math.abs(east - 100) / 5 },
    );
    expect(hazardLines(game.hazards)).toEqual([
      'The tour has 1 flight of steps.',
      expect.stringMatching(/climbs about (20|40) m/),
      expect.stringMatching(/vector tiles/),
    ]);
  });
});

describe('limits', () => {
  const STEP_FREE = { limits: { stepFree: true } };

  test.each([
    ['steps', [direct({ highway: 'steps' })]],
    ['mud', [direct({ highway: 'path', surface: 'mud' })]],
    ['a stile', [direct({ highway: 'footway' }), detail({ barrier: 'stile' }, [150, 0])]],
    [
      'a steep hill',
      [direct({ highway: 'footway' })],
      (east, north) => (north < 50 ? 30 - 0.2 * Math.abs(east - 150) : 0),
    ],
  ])('a step-free route goes round %s', async (_, things, heightAt) => {
    const lengths = [{ heightAt }, { ...STEP_FREE, heightAt }].map((options) =>
      lengthOf([...things, DETOUR], [300, 0], options),
    );
    expect(await Promise.all(lengths)).toEqual([300, 500]);
  });

  test('a step-free quest has no item beyond steps', async () => {
    const data = dataOf([
      path([-400, 0], [0, 0]),
      line({ highway: 'steps' }, [0, 0], [0, 30]),
      path([0, 30], [0, 600]),
    ]);
    const [all, level] = await Promise.all([{}, STEP_FREE.limits].map((limits) => spotsOn(data, limits)));
    expect([all.some(([, north]) => north > 30), level.length > 0, level.some(([, north]) => north > 1)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('a course and its copy keep out of an area, which stays with them in a file and a link', async () => {
    const data = dataOf([streetGrid(HOME, 8, 100)]);
    const limits = { avoidAreas: [[ring(30, -900, 900, 900)]], stepFree: true };
    const { game } = await generateCourse(data, { at: HOME, goals: 6, lengthMetres: 1500, ...limits });
    const kept = [
      fromGameFile(JSON.parse(JSON.stringify(toGameFile(game)))),
      (await fromFragment(toFragment({ game }))).game,
    ];
    for (const read of kept) expect(read).toMatchObject({ ...limits, hazards: { marks: game.hazards.marks } });
    const copies = [
      transposeGame(data, kept[0], { at: HOME }),
      transposeGame(data, SAMPLE_GAMES.get('impetus'), { at: HOME, ...limits }),
    ];
    for (const one of [game, ...(await Promise.all(copies)).map((copy) => copy.game)]) {
      expect(one).toMatchObject(limits);
      expect(Math.max(...one.route.map((position) => inMetres(position)[0]))).toBeLessThan(30);
    }
  });

  test('an area closes a way however thin it is', async () => {
    expect(
      await lengthOf([direct({ highway: 'footway', bridge: 'yes' }), DETOUR], [300, 0], {
        limits: { avoidAreas: [[ring(70, -9, 70.5, 9)]] },
      }),
    ).toBe(500);
  });

  const SQUARE = [
    [1, 1],
    [2, 1],
    [2, 2],
    [1, 1],
  ];
  const POLYGON = { type: 'Polygon', coordinates: [SQUARE] };

  test('areas are read from any GeoJSON that holds polygons, and the rest is named', async () => {
    const warnings = [];
    const read = (json) => readAreas(fileOf(JSON.stringify(json), 'a.geojson'), (text) => warnings.push(text));
    const features = [POLYGON, null, { type: 'Point', coordinates: [1, 1] }].map((geometry) => ({
      type: 'Feature',
      geometry,
    }));
    for (const json of [
      POLYGON,
      { type: 'MultiPolygon', coordinates: [[SQUARE.map((corner) => [...corner, 9])]] },
      { type: 'FeatureCollection', features },
    ])
      expect(await read(json)).toEqual([[SQUARE]]);
    expect(warnings).toEqual([expect.stringMatching(/1 of its 2 shapes/)]);
    await expect(read({ type: 'Point', coordinates: [1, 1] })).rejects.toThrow('a.geojson: it holds no Polygon');
    await expect(read({ type: 'Polygon', coordinates: [SQUARE.map(([x, y]) => [x * 6e5, y * 5e6])] })).rejects.toThrow(
      'WGS 84',
    );
  });

  test('any JSON gives areas, or an error that names the file', async () => {
    const shape = fc.record({
      type: fc.constantFrom('Polygon', 'MultiPolygon', 'Feature', 'FeatureCollection'),
      coordinates: fc.jsonValue(),
      features: fc.jsonValue(),
    });
    for (const json of fc.sample(fc.oneof(fc.jsonValue(), shape), { seed: 1, numRuns: 300 })) {
      const outcome = await readAreas(fileOf(JSON.stringify(json), 'a'), () => {}).catch((error) => error.message);
      expect(Array.isArray(outcome) || (/^a: /.test(outcome) && !/Cannot read|is not a function/.test(outcome))).toBe(
        true,
      );
    }
  });
});

describe('goals and items', () => {
  const statue = point({ tourism: 'artwork', name: 'Hare' }, [100, 15]);

  test.each([
    ['nothing', [], true],
    ['a fence', detail({ barrier: 'fence' }, [0, 8], [200, 8]), false],
    ['a cliff', detail({ natural: 'cliff' }, [0, 8], [200, 8]), false],
    ['rails', line({ railway: 'rail' }, [0, 8], [200, 8]), false],
    ['a stream', line({ waterway: 'stream' }, [0, 8], [200, 8]), false],
    ['a carriageway', line({ highway: 'trunk', width: '6' }, [0, 8], [200, 8]), false],
    ['a house', box({ building: 'yes' }, 0, 4, 200, 12), false],
    ['its own basin', box({ natural: 'water' }, 95, 10, 105, 20), true],
  ])('a statue behind %s is a goal: %s', async (_, between, isGoal) => {
    const survey = await surveyAround(dataOf([path([0, 0], [200, 0]), statue, between]), HOME, 500);
    expect(findCandidates(survey, HOME, {}, { count: 0, metres: 0 }).length).toBe(Number(isGoal));
  });

  test('in a village of streets, goals and items stand beside the carriageway, and there are enough', async () => {
    const data = dataOf([streetGrid(HOME, 3, 120)]);
    const { game } = await generateCourse(data, { at: HOME, goals: 8, lengthMetres: 1200 });
    const spots = await spotsOn(data);
    const offStreet = (across, along) =>
      Math.hypot(across - 120 * Math.round(across / 120), Math.max(0, Math.abs(along) - 360));
    const offMiddle = ([east, north]) => Math.min(offStreet(east, north), offStreet(north, east));
    expect(spots.length).toBeGreaterThan(40);
    expect(
      Math.min(...[...spots, ...game.goals.map(({ position }) => inMetres(position))].map(offMiddle)),
    ).toBeGreaterThan(3.4);
  });

  test.each([
    [[100, 0], [], []],
    [[100, 12], line({ highway: 'trunk' }, [0, 12], [200, 12]), ['“B” lies on a carriageway.']],
    [[100, 12], box({ natural: 'water' }, 0, 6, 200, 40), ['“B” lies in the water.']],
    [[100, 12], detail({ landuse: 'military' }, 0, 6, 200, 40), ['“B” lies in closed grounds (military grounds).']],
    [[100, 12], detail({ barrier: 'wall' }, [0, 6], [200, 6]), ['The last steps to “B” cross a fence or a wall.']],
  ])('a designer may put a goal at %j, and is warned (%#)', async (at, things, notes) => {
    expect(await walk([path([0, 0], [200, 0]), things], at)).toMatchObject({ notes, game: { goals: [{}, {}] } });
  });
});

test.skipIf(!hasData).each(SAFETY_PLACES.filter(({ name }) => /^Andorra|Lauf|Moscow/.test(name)))(
  'in $name, a second reading of the tags finds no danger',
  async (place) => {
    expect(await safetyOf(place, COURSE_REQUESTS.slice(0, 3))).toMatchObject({
      'within 10%': 3,
      'metres on closed ways': 0,
      'railways or motorways crossed with no crossing': 0,
      'goals in traffic': 0,
      'spots in traffic': 0,
    });
  },
);

test.each([[{ railway: 'rail' }], [{ highway: 'trunk' }]])(
  'a loop, a daily walk and a quest stay on the player’s side of %j, though the other is nearer',
  async (tags) => {
    const block = (south, north) => path([-400, south], [400, south], [400, north], [-400, north], [-400, south]);
    const statues = [-200, 0, 200].flatMap((east) =>
      [29, -59].flatMap((north) => point({ tourism: 'artwork', name: `At ${east}, ${north}` }, [east, north])),
    );
    const data = dataOf([line(tags, [-900, 15], [900, 15]), block(30, 200), block(-230, -60), statues]);
    const { game } = await generateCourse(data, { at: HOME, loop: true, goals: 3, lengthMetres: 900 });
    const { route } = await findLoop(data, { at: HOME, metres: 1900, seed: 0 });
    const spots = await spotsOn(data);
    expect([game.goals.length, route.length > 4, spots.length > 0]).toEqual([3, true, true]);
    expect([...[...game.route, ...route].map(inMetres), ...spots].filter(([, north]) => north > 1)).toEqual([]);
  },
);
