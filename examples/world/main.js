import { mountWorld } from 'wildwalk';

const report = document.querySelector('#report');
const world = await mountWorld(document.querySelector('canvas'), {
  map: 'astana',
  settings: { radiusMetres: 300, fixesSun: true },
  onTap: (marker) => world.movePlayer(marker.position),
});

const park = { lat: 51.1545, lon: 71.4215 };
world.movePlayer(park, 45);
world.setMarkers([{ id: 'treasure', position: { lat: 51.1547, lon: 71.4216 }, shape: 'gem', colour: '#ff7fc0' }]);
await world.ready();

const [biome, height] = await Promise.all([world.biomeAt(park), world.heightAt(park)]);
const credits = world.credits.map((credit) => credit.text).join(', ');
report.textContent = `You are in the ${biome}, ${height.toFixed(2)} m up. ${credits}`;

document.querySelector('button').addEventListener('click', () => world.dispose());
