/** Reads vector tiles out of a PMTiles archive, by byte range. */
import { EtagMismatch, FileSource, PMTiles, ResolvedValueCache, type Source, TileType } from 'pmtiles';
import type { LatLon } from '../../geo/position.ts';
import { naming } from '../files/bytes.ts';
import type { Network } from '../net/network.ts';
import { TILE_ZOOM } from './schema.ts';
import type { TileReader } from './source.ts';

/** At bytes 8 and 16, it holds where the root directory starts and how long it is. */
const HEADER_BYTES = 127;

function rangeSource(url: string, network: Network): Source {
  return {
    getKey: () => url,
    async getBytes(offset, length, signal, knownEtag) {
      const init = { headers: { Range: `bytes=${offset}-${offset + length - 1}` } };
      const { status, headers, bytes } = await network.download({ url, init }, signal);
      if (status === 404) throw new Error('there is no such file');
      // Across origins the ETag is hidden unless the host exposes it, and the date never is.
      const etag = headers.get('ETag') ?? headers.get('Last-Modified') ?? undefined;
      if (knownEtag && etag && etag !== knownEtag) throw new EtagMismatch('the archive has been replaced');
      // A server that ignores ranges sends the whole archive.
      return { data: (status === 206 ? bytes : bytes.slice(offset, offset + length)).buffer, etag };
    },
  };
}

/** The first read asks for more than a small archive holds. Any other that comes up short has met a cut. */
function wholeReads(source: Source): Source {
  return {
    getKey: () => source.getKey(),
    async getBytes(offset, length, ...rest) {
      const reply = await source.getBytes(offset, length, ...rest);
      const start = new DataView(reply.data);
      const isHeader = offset === 0 && start.byteLength >= HEADER_BYTES;
      if (isHeader && new TextDecoder().decode(reply.data.slice(0, 7)) !== 'PMTiles')
        throw new Error('this is no PMTiles archive');
      const needed = isHeader ? start.getUint32(8, true) + start.getUint32(16, true) : length;
      if (start.byteLength < needed) throw new Error('the archive is truncated');
      return reply;
    },
  };
}

export function openArchive(file: string | File, network: Network): { read: TileReader; centre(): Promise<LatLon> } {
  const source = wholeReads(typeof file === 'string' ? rangeSource(file, network) : new FileSource(file));
  // The default cache would remember a failed request for good.
  const archive = new PMTiles(source, new ResolvedValueCache());
  const name = decodeURIComponent(source.getKey().split('/').pop() ?? '');
  const centre = (): Promise<LatLon> =>
    naming(name, async () => {
      const header = await archive.getHeader();
      if (header.tileType !== TileType.Mvt) throw new Error('the archive holds no vector tiles');
      if (header.maxZoom < TILE_ZOOM)
        throw new Error(`the tiles end at zoom ${header.maxZoom}, and zoom ${TILE_ZOOM} is needed`);
      return { lat: header.centerLat, lon: header.centerLon };
    });
  return {
    centre,
    async read({ z, x, y }, signal) {
      await centre();
      return naming(
        name,
        async () => new Uint8Array((await archive.getZxy(z, x, y, signal))?.data ?? new ArrayBuffer(0)),
      );
    },
  };
}
