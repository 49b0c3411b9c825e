/** Four games to move to any town. Their costs are designed, and their goals stand where a bundled place fits them. */
import { toLatLon } from '../geo/position.ts';
import { walkingSeconds } from '../walk/graph.ts';
import { referenceTour, tourLength } from './course/tours.ts';
import { type Game, type Goal, pickGoals, pickMatrix } from './game.ts';

interface Design {
  title: string;
  description: string;
  /** Each is a role and a longitude and latitude. */
  goals: [string, number, number][];
  metres(from: number, to: number): number;
  rules?(goal: number): Pick<Goal, 'after' | 'wants'>;
}

function build({ title, description, goals: sites, metres, rules }: Design): Game {
  const goals = sites.map(
    ([role, lon, lat], i): Goal => ({
      name: role,
      role,
      position: toLatLon([lon, lat]),
      accuracy: 'exact',
      ...rules?.(i),
    }),
  );
  const all = goals.map((_, from) =>
    goals.map((_, to) => (from === to ? 0 : metres(Math.min(from, to), Math.max(from, to)))),
  );
  const order = referenceTour(
    all,
    goals.map((goal) => goal.after ?? []),
  );
  const distance = pickMatrix(all, order);
  const time = distance.map((row) => row.map((length) => Math.round(walkingSeconds(length))));
  return {
    title,
    description,
    goals: pickGoals(goals, order),
    lengthMetres: tourLength(all, order),
    costs: { distance, time },
  };
}

const PILGRIMAGE_METRES = [550, 600, 625, 550];

const DESIGNS: Record<string, Design> = {
  'faith-quest': {
    title: 'Faith Quest',
    description: 'Carry a candle through five places of worship, one after the other, before it burns down.',
    goals: [
      ['First light', -56.171925, -34.893251],
      ['Second light', -56.165557, -34.892909],
      ['Third light', -56.165335, -34.896089],
      ['Fourth light', -56.162486, -34.891966],
      ['Last light', -56.159425, -34.887859],
    ],
    metres: (from, to) => PILGRIMAGE_METRES.slice(from, to).reduce((a, b) => a + b),
    rules: (goal) => ({ wants: 'place_of_worship', after: goal > 0 ? [goal - 1] : [] }),
  },
  exploranium: {
    title: 'Exploranium',
    description:
      'Six pumps in a ring feed a secret laboratory. Shut down all seven sites, in whatever order is quickest.',
    goals: [
      ['Laboratory', 71.42515, 51.164527],
      ['Pump 1', 71.428393, 51.162677],
      ['Pump 2', 71.427228, 51.166928],
      ['Pump 3', 71.424024, 51.168391],
      ['Pump 4', 71.420585, 51.16595],
      ['Pump 5', 71.420127, 51.162626],
      ['Pump 6', 71.424937, 51.160446],
    ],
    metres: (from, to) => (from === 0 ? 500 : [500, 850, 1000, 850, 500][to - from - 1]),
  },
  komandant: {
    title: 'Komandant',
    description:
      'Two realms face each other. A castle opens only when its three towers have fallen. Take both castles.',
    goals: [
      ['Oak tower 1', 71.420984, 51.167584],
      ['Oak tower 2', 71.420358, 51.167915],
      ['Oak tower 3', 71.422472, 51.169434],
      ['Oak castle', 71.418519, 51.168952],
      ['Ash tower 1', 71.427162, 51.165257],
      ['Ash tower 2', 71.427616, 51.165978],
      ['Ash tower 3', 71.425393, 51.163864],
      ['Ash castle', 71.427735, 51.162934],
    ],
    // Towers stand at the front, and each castle 300 m behind its own.
    metres: (from, to) =>
      from >> 2 === to >> 2 ? 300 : 700 + 300 * [from, to].filter((goal) => goal % 4 === 3).length,
    rules: (goal) => ({ after: goal % 4 === 3 ? [goal - 3, goal - 2, goal - 1] : [] }),
  },
  impetus: {
    title: 'Impetus',
    description:
      'Three clans hold equal territories around a common. In each, take the outpost’s flag, and then the banner behind it.',
    goals: [
      ['Fox outpost', 71.425265, 51.162371],
      ['Owl outpost', 71.424681, 51.165947],
      ['Hare outpost', 71.423638, 51.163164],
      ['Fox banner', 71.428401, 51.161842],
      ['Owl banner', 71.42377, 51.167889],
      ['Hare banner', 71.420127, 51.162626],
    ],
    // Outposts lie 250 m from the middle and banners 500 m, on three spokes.
    metres: (from, to) => (to - from === 3 ? 250 : [430, 660, 870][Number(from > 2) + Number(to > 2)]),
    rules: (goal) => ({ after: goal > 2 ? [goal - 3] : [] }),
  },
};

export const SAMPLE_GAMES = new Map(Object.entries(DESIGNS).map(([name, design]) => [name, build(design)]));
