/** A week of daily walks from one door, in each real place: how they fit, how new they stay, and what is on them. */
import { openPlace, PLACES } from '../../scripts/test-data.ts';
import { findLoop, type Loop } from '../../src/game/explore/loop.ts';
import { Trodden } from '../../src/game/explore/trodden.ts';
import { stationsAlong } from '../../src/geo/line.ts';
import { median, type Row, type Table, timed } from '../figures.ts';

const WALK_METRES = 2250;
const DAYS = 7;

export async function* dailyTables(): AsyncGenerator<Table> {
  const rows: Row[] = [];
  for (const place of Object.values(PLACES)) {
    const [data, trodden] = [await openPlace(place), new Trodden()];
    const days: [Loop, number][] = [];
    for (let seed = 0; seed < DAYS; seed++) {
      days.push(
        await timed(() => findLoop(data, { at: place.at, metres: WALK_METRES, seed, trodden: trodden.stored })),
      );
      for (const { position } of stationsAlong(days[seed][0].route, 4)) trodden.tread(position);
    }
    const loops = days.map(([loop]) => loop);
    rows.push({
      place: place.name,
      'within 10%': loops.filter(({ metres }) => Math.abs(metres / WALK_METRES - 1) <= 0.1).length,
      'new, day 2, 4 and 7, %': [1, 3, 6].map((day) => Math.round(100 * loops[day].newShare)).join(', '),
      'unmarked crossings': loops.flatMap(({ hazards }) =>
        hazards.marks.filter(({ kind }) => kind === 'unmarked crossing'),
      ).length,
      ms: Math.round(median(days.map(([, ms]) => ms))),
    });
  }
  yield { title: `${DAYS} daily walks of ${WALK_METRES} m from one door`, rows };
}
