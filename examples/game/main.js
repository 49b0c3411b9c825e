// Stranded: a robot gathers three power cells on an alien plain. Tap the ground to go there, or walk with GPS.
import { generateCourse, mountWorld, openMap } from 'wildwalk';

// The bundled city needs no network. Add ?live to the address to play on your own streets.
const MAP = location.search === '?live' ? 'live' : 'astana';
const START = { lat: 51.15606, lon: 71.41939 };
const REACH_METRES = 20;
const STEP = { metres: 4, ms: 50 };

const models = {
  robot: new URL('models/robot.glb', import.meta.url),
  cell: new URL('models/cell.glb', import.meta.url),
  crystal: new URL('models/crystal.glb', import.meta.url),
  glowcap: new URL('models/glowcap.glb', import.meta.url),
};
const biomeTable = [
  { name: 'crystal field', colour: '#8f7be0', density: 0.5, species: { crystal: 4, 'ice shard': 1 }, like: 'snow' },
  { name: 'glow wood', colour: '#27808c', flowers: '#ffe066', density: 0.7, species: { glowcap: 3, toadstool: 1 } },
  { name: 'rust dunes', colour: '#d9704c', density: 0.25, species: { sandstone: 3, crystal: 1 }, like: 'desert' },
];

const $ = (selector) => document.querySelector(selector);
const eastNorth = (from, to) => [
  (to.lon - from.lon) * 111_195 * Math.cos((from.lat * Math.PI) / 180),
  (to.lat - from.lat) * 111_195,
];
const metresTo = (position) => Math.hypot(...eastNorth(player, position));

let player = START;
let cells = [];
let stepping;
let isOnGps = false;

const world = await mountWorld($('canvas'), {
  map: MAP,
  at: START,
  settings: { radiusMetres: 300, fixesSun: true, hour: 16.5 },
  biomeTable,
  models,
  player: 'robot',
  onTap: (marker) => goTo(marker.position),
  onGroundTap: goTo,
  onBiomeChange: (name) => $('#biome').replaceChildren(`You are in the ${name}.`),
});
$('footer').textContent = world.credits.map(({ text }) => text).join(', ');

// A course keeps to ways that are safe to walk, so the cells lie at its goals.
async function dropCells() {
  const { game } = await generateCourse(await openMap(MAP), {
    at: player,
    goals: 3,
    lengthMetres: 700,
    loop: true,
    seed: 1,
  });
  cells = game.goals.map(({ position }, i) => ({ id: `cell ${i}`, position, model: 'cell', colour: '#7dffb0' }));
  world.setRoute(game.route, { colour: '#7dffb0' });
  arriveAt(player);
}

function arriveAt(position) {
  player = position;
  cells = cells.filter((cell) => metresTo(cell.position) > REACH_METRES);
  world.setMarkers(cells);
  $('#task').textContent = cells.length > 0 ? `Power cells to find: ${cells.length}` : 'Charged. You can fly home!';
  if (cells.length === 0) world.setRoute([]);
}

function goTo(target) {
  clearInterval(stepping);
  if (isOnGps || cells.length === 0) return;
  stepping = setInterval(() => {
    const share = Math.min(1, STEP.metres / metresTo(target));
    const next = {
      lat: player.lat + (target.lat - player.lat) * share,
      lon: player.lon + (target.lon - player.lon) * share,
    };
    world.movePlayer(next, (Math.atan2(...eastNorth(player, target)) * 180) / Math.PI);
    arriveAt(next);
    if (share === 1) clearInterval(stepping);
  }, STEP.ms);
}

function labelNextCell() {
  const point = cells.length > 0 && world.screenPointOf(cells[0].position);
  $('#label').hidden = !point;
  if (cells.length > 0) $('#label').textContent = `${Math.round(metresTo(cells[0].position))} m`;
  if (point) Object.assign($('#label').style, { left: `${point.x}px`, top: `${point.y}px` });
  requestAnimationFrame(labelNextCell);
}

$('button').addEventListener('click', () => {
  isOnGps = true;
  clearInterval(stepping);
  let isFirstFix = true;
  const onMove = (position) => {
    arriveAt(position);
    if (isFirstFix) dropCells().catch((error) => $('#biome').replaceChildren(error.message));
    isFirstFix = false;
  };
  world.followDevice({ onMove, onSignal: (signal) => $('button').replaceChildren(`GPS: ${signal}`) });
});

await dropCells();
labelNextCell();
