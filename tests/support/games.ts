/** A small game in Astana that uses every field, and a result on it. */

const PHOTO =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

const goals = [
  { name: 'Café <img src=x>', position: { lat: 51.157, lon: 71.424 }, accuracy: 'gps', photo: PHOTO },
  { name: 'Fountain & "spring"', position: { lat: 51.16, lon: 71.424 }, accuracy: 'exact', kind: 'fountain' },
  {
    name: 'Gate',
    position: { lat: 51.16, lon: 71.428 },
    accuracy: 'coarse',
    role: 'Gate',
    wants: 'castle',
    after: [1],
  },
];

export const GAME = {
  title: 'Tour <b>à</b> pied',
  description: 'Three goals.',
  goals,
  lengthMetres: 700,
  costs: {
    distance: [
      [0, 400, 550],
      [400, 0, 300],
      [550, 300, 0],
    ],
    time: [
      [0, 290, 400],
      [280, 0, 220],
      [390, 210, 0],
    ],
  },
  route: goals.map(({ position }) => position),
};

export const RESULT = {
  playerId: 'p1',
  player: 'Player 1',
  startedAt: 1_790_000_000_000,
  seconds: 600,
  metres: 760,
  attempt: 1,
  isSimulated: false,
  track: GAME.route,
};

const HOME = { lat: 51.157, lon: 71.42 };

/** A score loop in Astana that uses what format 2 adds, and a judged result on it. */
export const SCORE_LOOP = {
  title: 'Score <i>loop</i>',
  goals: [
    { name: '=Well', position: { lat: 51.16, lon: 71.42 }, accuracy: 'exact', points: 30 },
    { name: '噴水', position: { lat: 51.16, lon: 71.424 }, accuracy: 'exact', points: 50 },
  ],
  ends: { start: HOME, finish: HOME },
  score: { minutes: 20, penalty: 10 },
  lengthMetres: 1150,
  costs: Object.fromEntries(
    Object.entries({ distance: 1, time: 0.7 }).map(([kind, factor]) => [
      kind,
      [
        [0, 300, 350, 350],
        [300, 0, 500, 500],
        [350, 500, 0, 10],
        [350, 500, 10, 0],
      ].map((row) => row.map((metres) => Math.round(metres * factor))),
    ]),
  ),
};

export const JUDGED_RESULT = {
  ...RESULT,
  seconds: 420,
  metres: 1020,
  status: 'ok',
  splits: [
    { goal: 0, seconds: 120 },
    { goal: 1, seconds: 240 },
  ],
  score: 80,
  isAuthor: true,
  track: [HOME, ...SCORE_LOOP.goals.map(({ position }) => position), HOME].map((position, i) => ({
    ...position,
    time: RESULT.startedAt + 1000 * [0, 120, 240, 420][i],
  })),
};
