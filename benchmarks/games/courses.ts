/** Twenty seeded course requests in each place, by the default search and by the thesis's. */
import { openPlace, PLACES } from '../../scripts/test-data.ts';
import { SEARCH_NAMES } from '../../src/game/course/brief.ts';
import { complexityOfGame, mean } from '../../src/game/course/complexity.ts';
import { generateCourse } from '../../src/game/course/generate.ts';
import { randomBelow, seededRandom } from '../../src/geo/noise.ts';
import { median, type Row, rounded, type Table, timed } from '../figures.ts';

export const COURSE_REQUESTS = Array.from({ length: 20 }, (_, seed) => {
  const random = seededRandom(seed);
  return { seed, goals: 5 + randomBelow(8, random), lengthMetres: 1000 + 100 * randomBelow(31, random) };
});

export async function* courseTables(): AsyncGenerator<Table> {
  const rows: Row[] = [];
  for (const place of Object.values(PLACES)) {
    const sources = await openPlace(place);
    for (const search of SEARCH_NAMES) {
      const runs = [];
      for (const request of COURSE_REQUESTS) {
        const [{ game }, ms] = await timed(() => generateCourse(sources, { ...request, at: place.at, search }));
        runs.push({
          ms,
          error: Math.abs(game.lengthMetres / request.lengthMetres - 1),
          mismatch: complexityOfGame(game).MM,
        });
      }
      rows.push({
        place: place.name,
        search,
        'within 10%': runs.filter(({ error }) => error <= 0.1).length,
        'median error, %': rounded(100 * median(runs.map(({ error }) => error))),
        'mean MM': rounded(mean(runs.map(({ mismatch }) => mismatch)), 2),
        'median ms': Math.round(median(runs.map(({ ms }) => ms))),
      });
    }
  }
  yield {
    title: 'Courses: 20 requests of 5 to 12 goals and 1 to 4 km; times include building the walking graph',
    rows,
  };
}
