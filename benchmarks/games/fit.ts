/** Whether courses of every kind, size and difficulty come out as asked, and how long a loop takes to make. */
import { openPlace, PLACES, type TestPlace } from '../../scripts/test-data.ts';
import type { CourseRequest } from '../../src/game/course/brief.ts';
import { difficultyOf } from '../../src/game/course/difficulty.ts';
import { generateCourse } from '../../src/game/course/generate.ts';
import { DIFFICULTIES } from '../../src/game/game.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { median, type Row, type Table, timed } from '../figures.ts';

type Request = Omit<CourseRequest, 'at'> & { goals: number; lengthMetres: number };

const KINDS = [{ loop: true }, { loop: true, order: 'fixed' }, {}, { order: 'fixed' }] as const;
/** Goals keep 50 m apart in a straight line, so much shorter legs than this are not to be had. */
const LEAST_LEG_METRES = 120;

/** Every kind at every difficulty, three times over: with few, some and many goals. */
export const FIT_REQUESTS = Array.from({ length: 36 }, (_, seed): Request => {
  const random = seededRandom(seed);
  const [least, most] = [
    [3, 7],
    [8, 15],
    [16, 30],
  ][Math.floor(seed / 12)];
  const goals = Math.round(least + (most - least) * random());
  const shortest = Math.max(1000, LEAST_LEG_METRES * goals);
  const lengthMetres = 100 * Math.round((shortest + (10_000 - shortest) * random()) / 100);
  return { seed, goals, lengthMetres, difficulty: DIFFICULTIES[seed % 3], ...KINDS[seed % 4] };
});

export interface Fit {
  request: Request;
  error: number;
  hasDifficulty: boolean;
  doublesBack: boolean;
  isDistinct: boolean;
  ms: number;
}

export async function fitsIn(place: TestPlace, requests = FIT_REQUESTS): Promise<Fit[]> {
  const sources = await openPlace(place);
  const fits: Fit[] = [];
  for (const request of requests) {
    const [{ game, notes }, ms] = await timed(() => generateCourse(sources, { ...request, at: place.at }));
    fits.push({
      request,
      error: game.goals.length === request.goals ? Math.abs(game.lengthMetres / request.lengthMetres - 1) : Infinity,
      hasDifficulty: difficultyOf(game) === request.difficulty,
      doublesBack: notes.some((note) => note.includes('goes back')),
      isDistinct: new Set(game.goals.map(({ name }) => name)).size === game.goals.length,
      ms,
    });
  }
  return fits;
}

export async function* fitTables(): AsyncGenerator<Table> {
  const all: Fit[] = [];
  const rowOf = (place: string, fits: Fit[]): Row => ({
    place,
    'within 5%': fits.filter(({ error }) => error <= 0.05).length,
    'difficulty as asked': fits.filter(({ hasDifficulty }) => hasDifficulty).length,
    'fixed orders that double back': fits.filter(({ doublesBack }) => doublesBack).length,
    'all names differ': fits.filter(({ isDistinct }) => isDistinct).length,
    'median ms': Math.round(median(fits.map(({ ms }) => ms))),
  });
  const rows: Row[] = [];
  for (const place of Object.values(PLACES)) {
    const fits = await fitsIn(place);
    all.push(...fits);
    rows.push(rowOf(place.name, fits));
  }
  yield {
    title: `Fit: ${FIT_REQUESTS.length} requests of 3 to 30 goals and 1 to 10 km in each place, half of them in fixed order`,
    rows: [...rows, rowOf(`All ${all.length}`, all)],
  };
}
