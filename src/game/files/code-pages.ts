/** A spreadsheet saves CSV in the code page of its Windows, and does not say which. Where its points lie tells. */
import type { LatLon } from '../../geo/position.ts';

type Region = [encoding: string, west: number, south: number, east: number, north: number];

/** The first that holds the position counts. Neighbours whose letters are the same in two pages need no exact border. */
const EAST_ASIA: Region[] = [
  ['euc-kr', 124.5, 33, 129.6, 39],
  ['shift_jis', 127, 24, 146, 42.5],
  ['shift_jis', 139, 42.5, 146, 45.6],
  ['big5', 119.5, 21.5, 122.5, 25.5],
  ['gbk', 98, 22, 127, 47],
];
const OTHER_SCRIPTS: Region[] = [
  ['windows-1253', 19.3, 34.5, 34, 41.2],
  ['windows-1255', 34.2, 29.4, 35.7, 33.3],
  ['windows-1256', -17, 12, 63, 37.5],
  ['windows-874', 97, 5, 106, 21],
];
const LATIN: Region[] = [
  ['windows-1257', 20.9, 54.2, 28.3, 59.7],
  ['windows-1254', 26, 36, 45, 42.1],
  ['windows-1250', 12.1, 47, 30, 55],
  ['windows-1250', 13.6, 42, 30, 47],
];

/** In a Latin script, letters beyond ASCII stand alone among the others. */
function isLatin(bytes: Uint8Array): boolean {
  let [high, paired] = [0, 0];
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 128) continue;
    high++;
    if (bytes[i - 1] >= 128) paired++;
  }
  return paired <= high / 2;
}

/** Without a position, one in which the headings and the numbers can be read. */
export function codePageOf(bytes: Uint8Array, at?: LatLon): string {
  const [regions, usual] = isLatin(bytes) ? [LATIN, 'windows-1252'] : [OTHER_SCRIPTS, 'windows-1251'];
  const holds = ([, west, south, east, north]: Region): boolean =>
    at !== undefined && at.lon >= west && at.lon <= east && at.lat >= south && at.lat <= north;
  return [...EAST_ASIA, ...regions].find(holds)?.[0] ?? usual;
}
