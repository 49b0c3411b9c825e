/** How the time and the memory of reading an OSM file grow with its size. */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { readOsmFile } from '../src/map/osm/read.ts';
import { type Row, rounded, type Table, timed } from './figures.ts';

/** A town of houses along streets. */
function townXml(houses: number): Uint8Array<ArrayBuffer> {
  const side = Math.ceil(Math.sqrt(houses));
  const blocks = Array.from({ length: houses }, (_, i) => {
    const [lat, lon] = [50 + Math.floor(i / side) * 3e-4, 14 + (i % side) * 4e-4];
    const corners = [
      [0, 0],
      [0, 2],
      [1, 2],
      [1, 0],
      [2, 0],
      [2, 4],
    ];
    const nodes = corners.map(
      ([north, east], n) =>
        `<node id="${6 * i + n + 1}" lat="${(lat + north * 1e-4).toFixed(7)}" lon="${(lon + east * 1e-4).toFixed(7)}"/>`,
    );
    const way = (id: number, refs: number[], tags: string): string =>
      `<way id="${id}">${refs.map((n) => `<nd ref="${6 * i + n + 1}"/>`).join('')}${tags}</way>`;
    return Buffer.from(
      [
        ...nodes,
        way(2 * i + 1, [0, 1, 2, 3, 0], '<tag k="building" v="house"/><tag k="height" v="7 m"/>'),
        way(2 * i + 2, [4, 5], '<tag k="highway" v="residential"/>'),
        '',
      ].join('\n'),
    );
  });
  return new Uint8Array(Buffer.concat([Buffer.from('<osm version="0.6">'), ...blocks, Buffer.from('</osm>')]));
}

/** Each size is read in a process of its own, since a process's peak memory never falls. */
export async function* fileTables(): AsyncGenerator<Table> {
  const [small, large] = [20_000, 200_000].map((houses) =>
    JSON.parse(
      execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), String(houses)], {
        encoding: 'utf8',
      }),
    ),
  );
  const ratio: Row = Object.fromEntries(
    Object.keys(small).map((key) => [key, `× ${rounded(large[key] / small[key])}`]),
  );
  yield { title: 'Reading OSM XML', rows: [small, large, ratio] };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const bytes = townXml(Number(process.argv[2]));
  const before = process.memoryUsage().rss;
  const [{ features }, ms] = await timed(() => readOsmFile({ name: 'town.osm', bytes }));
  const peak = process.resourceUsage().maxRSS * 1024 - before;
  console.log(
    JSON.stringify({
      'file MB': rounded(bytes.length / 1e6),
      features: features.length,
      seconds: rounded(ms / 1000),
      'peak MB added': Math.round(peak / 1e6),
    }),
  );
}
