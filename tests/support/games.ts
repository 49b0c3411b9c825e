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
