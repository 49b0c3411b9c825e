import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { effortOf, REASONS, statusOf } from '../../src/map/model/walking.ts';
import { readOsmFile } from '../../src/map/osm/read.ts';
import { blocksWalkers, restrictionOf } from '../../src/map/tags/access.ts';
import { parseConditions } from '../../src/map/tags/conditions.ts';
import { groundsOf } from '../../src/map/tags/grounds.ts';
import { LAYER_TAGS } from '../../src/map/tiles/schema.ts';
import { fileOf, named } from '../support/data.ts';
import { forAll } from '../support/properties.ts';
import { drawingAt } from '../support/town.ts';

const { line, box } = drawingAt({ lat: 50, lon: 14 });
const TODAY = Date.UTC(2026, 5, 15);
const tagsOf = (text) => Object.fromEntries(text.split(' ').map((pair) => pair.split('=')));
const walkingOn = (tags) => line(tags, [0, 0], [50, 0])[0]?.walking;

test.each([
  ['highway=footway', 'open', 'path'],
  ['highway=residential', 'open', 'quiet street'],
  ['highway=trunk maxspeed=100 sidewalk=right', 'open', 'main road with a pavement'],
  ['highway=busway sidewalk=both', 'open', 'quiet street'],
  ['highway=footway access=no foot=yes', 'open', 'path'],
  ['highway=footway access=private;permissive', 'open', 'path'],
  ['highway=pedestrian access=delivery', 'open', 'path'],
  ['highway=cycleway foot=designated', 'open', 'path'],
  ['highway=path sac_scale=hiking', 'open', 'path'],
  ['highway=residential tunnel=building_passage', 'open', 'quiet street'],
  ['highway=residential hazard=children construction=minor', 'open', 'quiet street'],
  ['waterway=dam foot=yes', 'open', 'path'],
  ['highway=elevator', 'open', 'path'],
  ['highway=primary', 'avoided', 'main road'],
  ['highway=trunk maxspeed=50', 'avoided', 'main road'],
  ['highway=secondary sidewalk=no maxspeed=30', 'avoided', 'road without a pavement'],
  ['highway=unclassified maxspeed=DE:rural', 'avoided', 'road without a pavement'],
  ['highway=residential sidewalk=separate', 'avoided', 'street beside its pavement'],
  ['highway=cycleway', 'avoided', 'for bicycles or horses'],
  ['highway=service service=parking_aisle', 'avoided', 'driveway or car park'],
  ['railway=platform', 'avoided', 'station platform'],
  ['highway=track access=forestry', 'avoided', 'limited access'],
  ['highway=footway opening_hours=08:00-20:00', 'avoided', 'closed at times'],
  ['highway=path sac_scale=mountain_hiking', 'avoided', 'mountain path'],
  ['highway=path ford=stepping_stones', 'avoided', 'may be flooded'],
  ['railway=rail', 'closed', 'railway'],
  ['highway=motorway sidewalk=right', 'closed', 'for vehicles only'],
  ['highway=primary motorroad=yes', 'closed', 'for vehicles only'],
  ['highway=motorway foot=yes', 'closed', 'fast road'],
  ['highway=trunk', 'closed', 'fast road'],
  ['highway=tertiary maxspeed=50mph', 'closed', 'fast road'],
  ['highway=secondary maxspeed:type=GB:nsl_single', 'closed', 'fast road'],
  ['highway=primary sidewalk:left=no sidewalk:right=no', 'closed', 'fast road'],
  ['highway=primary sidewalk=none maxspeed=50 lanes=4', 'closed', 'fast road'],
  ['highway=residential tunnel=yes foot=yes', 'closed', 'road tunnel'],
  ['highway=secondary sidewalk:both=separate', 'closed', 'carriageway beside its pavement'],
  ['highway=residential foot=use_sidepath', 'closed', 'carriageway beside its pavement'],
  ['highway=path sac_scale=demanding_mountain_hiking foot=designated', 'closed', 'climbing or exposed'],
  ['highway=path via_ferrata_scale=2', 'closed', 'climbing or exposed'],
  ['highway=path trail_visibility=no', 'closed', 'climbing or exposed'],
  ['highway=track ford=yes', 'closed', 'ford or tidal'],
  ['highway=footway tidal=yes', 'closed', 'ford or tidal'],
  ['highway=path hazard=falling_rocks', 'closed', 'hazard'],
  ['highway=footway access=permit', 'closed', 'no access'],
  ['highway=footway access=yes foot=no', 'closed', 'no access'],
  ['highway=footway access=customers', 'closed', 'paid'],
  ['highway=footway fee=yes', 'closed', 'paid'],
  ['highway=footway construction=yes', 'closed', 'works'],
  ['highway=footway opening_date=2999-05', 'closed', 'works'],
])('%s is %s: %s', (text, status, reason) => {
  const walking = walkingOn(tagsOf(text));
  expect([statusOf(walking.reason), walking.reason]).toEqual([status, reason]);
});

test.each([
  [{ class: 'trunk' }, 'fast road'],
  [{ class: 'primary', expressway: '1' }, 'fast road'],
  [{ class: 'minor', brunnel: 'tunnel' }, 'road tunnel'],
  [{ class: 'track', brunnel: 'ford' }, 'ford or tidal'],
  [{ class: 'service', access: 'false' }, 'no access'],
  [{ class: 'path', subclass: 'path', mtb_scale: '5' }, 'climbing or exposed'],
])('on tiles, %j is closed: %s', (attributes, reason) => {
  expect(walkingOn(LAYER_TAGS.transportation(attributes))).toMatchObject({ reason, isUnchecked: true });
});

test.each([
  ['no @ (22:00-06:00)', 'closed at times'],
  ['no @ (sunset-sunrise)', 'closed at times'],
  ['no @ (Oct-Mar 18:00-08:00); yes @ (PH)', 'closed at times'],
  ['no @ (Nov 1-Mar 31)', 'closed for a season or a while'],
  ['no @ winter', 'closed for a season or a while'],
  ['no @ (2026 Mar 1-2026 Jun 15)', 'closed for a season or a while'],
  ['no @ (2026 Mar 1-2026 Jun 14)', undefined],
  ['no @ (2025-03-01 - 2026-07-01)', 'closed for a season or a while'],
  ['no @ (2024-03-01 - 2025-07-01)', undefined],
  ['no @ (2025 Nov 3-Aug 30)', 'closed for a season or a while'],
  ['no @ (2024 Jan 01+)', 'closed for a season or a while'],
  ['no @ (weight>7.5)', undefined],
  ['destination @ (22:00-06:00)', undefined],
])('on 15 June 2026, access:conditional=%s means: %s', (condition, reason) => {
  expect(restrictionOf({ 'access:conditional': condition }, TODAY)).toBe(reason);
  expect(restrictionOf({ 'access:conditional': condition, foot: 'yes' }, TODAY)).toBeUndefined();
});

test('a way that opens every day is avoided, and one that opens for a season stays closed', () => {
  const opening = (when) => restrictionOf({ access: 'no', 'foot:conditional': `yes @ (${when})` }, TODAY);
  expect(['06:00-22:00', 'Jul-Aug'].map(opening)).toEqual(['closed at times', 'no access']);
});

test('any text is read as conditions without a fault', () => {
  const word = fc.constantFrom('no', 'yes', '@', '(', ')', ';', '2026', 'Mar', '-', '+', '31', '22:00', ' ');
  forAll(
    fc.oneof(
      fc.string(),
      fc.array(word, { maxLength: 20 }).map((words) => words.join(' ')),
    ),
    (text) => {
      for (const { span } of parseConditions(text, TODAY)) expect(['while', 'hours', 'never']).toContain(span);
    },
  );
});

test('a tag of danger closes any way, whatever else it says', () => {
  const kind = fc.constantFrom('footway', 'path', 'track', 'steps', 'residential', 'primary', 'cycleway', 'pedestrian');
  const friendly = fc.subarray([
    'foot=designated',
    'access=yes',
    'sidewalk=both',
    'maxspeed=30',
    'surface=asphalt',
    'lit=yes',
  ]);
  const danger = fc.constantFrom(
    'sac_scale=alpine_hiking',
    'ford=yes',
    'tidal=yes',
    'hazard=minefield',
    'construction=yes',
    'ladder=yes',
  );
  forAll(kind, friendly, danger, (highway, others, tag) => {
    expect(effortOf(walkingOn(tagsOf([`highway=${highway}`, ...others, tag].join(' '))).reason)).toBe(Infinity);
  });
});

test.each([
  ['highway=steps', true],
  ['highway=steps ramp:wheelchair=yes', false],
  ['highway=footway incline=-12%', true],
  ['highway=footway incline=4°', false],
  ['highway=path surface=ground', true],
  ['highway=track tracktype=grade4', true],
  ['highway=footway smoothness=bad wheelchair=yes', false],
  ['highway=footway surface=paving_stones', false],
])('%s is too rough for wheels: %s', (text, isRough) => expect(walkingOn(tagsOf(text)).isRough).toBe(isRough));

test.each([
  ['barrier=gate', false],
  ['barrier=gate access=customers', true],
  ['barrier=turnstile fee=yes', true],
  ['barrier=toll_booth fee=yes', false],
  ['barrier=fence foot=yes', false],
  ['ford=yes', true],
  ['hazard=quicksand', true],
])('a node with %s blocks walkers: %s', (text, blocks) => expect(blocksWalkers(tagsOf(text))).toBe(blocks));

test.each([
  ['military=range', 'military grounds'],
  ['amenity=school', 'school grounds'],
  ['amenity=school building=yes', undefined],
  ['leisure=garden access=private', 'private grounds'],
  ['leisure=garden fee=yes', 'paid'],
  ['amenity=parking fee=yes', undefined],
  ['landuse=construction', 'works'],
  ['landuse=industrial', 'industrial or golf grounds'],
  ['leisure=park', undefined],
])('an area with %s is: %s', (text, reason) => expect(groundsOf(tagsOf(text))).toBe(reason));

test('the manual has every row of the table', () => {
  const manual = readFileSync('docs/data.md', 'utf8');
  for (const reason of Object.keys(REASONS))
    expect(manual).toMatch(new RegExp(`\\| ${statusOf(reason)} +\\| ${reason} +\\|`, 'i'));
});

describe('what is not there', () => {
  const read = async (name) => (await readOsmFile(named(`tests/fixtures/cases/${name}`))).features;

  test('a PBF file with locations on its ways keeps its road and its house', async () => {
    expect((await read('locations-on-ways.osm.pbf')).map(({ kind }) => kind)).toEqual(
      expect.arrayContaining(['road', 'building']),
    );
  });

  test('what a history has deleted stays deleted, and only the last version counts, in any order', async () => {
    expect(await read('history-deleted.osh')).toEqual([]);
    const versions = [
      { type: 'node', id: 1, version: 1, lat: 1, lon: 1, tags: { amenity: 'fountain', name: 'Old' } },
      { type: 'node', id: 1, version: 2, lat: 1, lon: 1, tags: { amenity: 'fountain', name: 'New' } },
      { type: 'node', id: 2, version: 1, lat: 2, lon: 2, tags: { amenity: 'fountain', name: 'Gone' } },
      { type: 'node', id: 2, version: 2, visible: false },
    ];
    const asXml = ({ id, version, lat, lon, tags = {}, visible = true }) =>
      `<node id="${id}" version="${version}" visible="${visible}" lat="${lat}" lon="${lon}">${Object.entries(tags)
        .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
        .join('')}</node>`;
    for (const elements of fc.sample(fc.shuffledSubarray(versions, { minLength: 4 }), { seed: 1, numRuns: 12 })) {
      for (const text of [JSON.stringify({ elements }), `<osm>${elements.map(asXml).join('')}</osm>`])
        expect((await readOsmFile(fileOf(text))).features.map(({ name }) => name)).toEqual(['New']);
    }
  });

  test('underground rooms are no buildings, on tiles either', async () => {
    expect(
      (await read('building-levels-0-underground.osm')).filter(
        ({ kind, isSecluded }) => kind === 'building' || !isSecluded,
      ),
    ).toEqual([]);
    expect(box(LAYER_TAGS.building({ render_height: '0' }), 0, 0, 9, 9)).toEqual([]);
    expect(['-2;-1', '-2--1', '-1-3', '0'].map((level) => box({ building: 'yes', level }, 0, 0, 9, 9).length)).toEqual([
      0, 0, 1, 1,
    ]);
  });

  test('a dry basin and a covered tank are no water, but a lake that may be full is', async () => {
    expect((await read('dry-and-covered-water.osm')).filter(({ kind }) => kind === 'water')).toEqual([]);
    expect(box({ natural: 'water', intermittent: 'yes' }, 0, 0, 9, 9)).toMatchObject([{ kind: 'water' }]);
  });
});
