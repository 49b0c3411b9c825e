/** `wildwalk export` of PBF files beside the release's: the time and the peak memory of the whole process. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DATA } from '../scripts/test-data.ts';
import { readOsmPbf } from '../src/map/osm/pbf.ts';
import { inTurns, median, type Row, rounded, type Table } from './figures.ts';
import { builtRelease, programIn, RELEASE } from './release.ts';

const MONACO = `${DATA}/osm/monaco.osm.pbf`;
const ROUNDS = 3;
const COPIES = 20;
/** Between copies: in ids, and in degrees east. */
const STEP = { ids: 2e10, degrees: 0.1 };
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Copies of a town side by side, without its coast, in a block each. */
async function repeated(file: string): Promise<Buffer> {
  const { osmPbf } = await import(new URL('../tests/support/formats.ts', import.meta.url).href);
  const { nodes, nodeTags, ways, relations } = readOsmPbf(readFileSync(file));
  const used = new Set([...nodeTags.keys(), ...[...ways.values()].flatMap((way) => way.nodes)]);
  const nodeIds = [...used].sort((a, b) => a - b);
  const copies = Array.from({ length: COPIES }, (_, copy) => {
    const moved = (id: number): number => id + copy * STEP.ids;
    return osmPbf([
      ...nodeIds.flatMap((id) => {
        const [lon, lat] = nodes.get(id) ?? [];
        return lon ? { type: 'node', id: moved(id), lat, lon: lon + copy * STEP.degrees, tags: nodeTags.get(id) } : [];
      }),
      ...[...ways]
        .filter(([, { tags }]) => tags.natural !== 'coastline')
        .map(([id, way]) => ({ type: 'way', id: moved(id), tags: way.tags, nodes: way.nodes.map(moved) })),
      ...[...relations]
        .filter(([, { tags }]) => tags.type === 'multipolygon')
        .map(([id, { tags, members }]) => ({
          type: 'relation',
          id: moved(id),
          tags,
          members: members.map(({ ref, role }) => ({ ref: moved(ref), role })),
        })),
    ]);
  });
  return Buffer.concat(copies);
}

function exportOnce(folder: string, file: string): { seconds: number; megabytes: number } {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, programIn(folder), 'export', file], {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

export async function* exportTables(): AsyncGenerator<Table> {
  const scratch = mkdtempSync(join(tmpdir(), 'wildwalk-export-'));
  const files = { Monaco: MONACO, [`Monaco × ${COPIES}`]: join(scratch, 'copies.osm.pbf') };
  writeFileSync(join(scratch, 'copies.osm.pbf'), await repeated(MONACO));
  const rows: Row[] = [];
  for (const [name, file] of Object.entries(files)) {
    const tasks = ['.', builtRelease()].map((folder) => async () => exportOnce(folder, file));
    const runs = await inTurns(ROUNDS, tasks);
    for (const measure of ['seconds', 'megabytes'] as const) {
      const [now, before] = runs.map((results) => median(results.map((result) => result[measure])));
      rows.push({
        file: `${name}, ${rounded(statSync(file).size / 1e6)} MB`,
        measure,
        now: rounded(now, 2),
        [`release ${RELEASE}`]: rounded(before, 2),
        share: rounded(now / before, 2),
      });
    }
  }
  rmSync(scratch, { recursive: true });
  yield { title: `Export of a PBF file, the median of ${ROUNDS} runs`, rows };
}
