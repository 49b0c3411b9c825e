/** Reads points from CSV as spreadsheets save it, and writes results for them. */
import Papa from 'papaparse';
import { parsePosition } from '../../geo/coordinates.ts';
import type { LatLon } from '../../geo/position.ts';
import type { Warn } from '../../map/files/bytes.ts';
import { type Game, labelOf } from '../game.ts';
import { leaderboard, placeOf, type Result, statusOf } from '../runs/results.ts';
import { type FileCourse, type FilePoint, isOnEarth, numberIn } from './points.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** The header is looked for in so many rows, and a file read up to so many. */
const ROWS = { beforeHeader: 20, most: 5000 };

/** Folded headings, the more certain first. */
const HEADINGS = {
  lat: 'lat latitude latitud latitudine breite breitengrad sirka szerokosc leveysaste широта y north northing',
  lon: 'lon lng long longitude longitud longitudine lange laenge langengrad laengengrad delka dlugosc pituusaste долгота x east easting',
  position: 'position coordinates coordinate coords latlon latlng latlong location gps koordinaten wkt geometry',
  name: 'name title nom nombre nome naam nazev nazwa nimi название bezeichnung label goal place description control code id',
  points: 'points score value punkte',
};
type Columns = Partial<Record<keyof typeof HEADINGS, number>>;

/** `Latitude (°N)`, `GPS_Lat` and `Länge` all name their column by one of their words. */
function columnsOf(row: string[]): Columns {
  const cells = row.map(
    (cell) =>
      cell
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .toLowerCase()
        .match(/\p{L}+/gu) ?? [],
  );
  const columns: Columns = {};
  for (const [key, headings] of Object.entries(HEADINGS) as [keyof Columns, string][]) {
    const isFree = (words: string[], i: number): boolean => words.length <= 4 && !Object.values(columns).includes(i);
    const isBoth = (words: string[]): boolean =>
      words.some((word) => /^lat/.test(word)) && words.some((word) => /^lo?ng?/.test(word));
    const holds = (words: string[], heading: string): boolean =>
      isBoth(words) ? key === 'position' : heading.length > 1 ? words.includes(heading) : words[0] === heading;
    const found = headings
      .split(' ')
      .map((heading) => cells.findIndex((words, i) => isFree(words, i) && holds(words, heading)));
    const column = found.find((index) => index >= 0);
    if (column !== undefined) columns[key] = column;
  }
  return columns;
}

function placesPoints({ lat, lon, position }: Columns): boolean {
  return (lat !== undefined && lon !== undefined) || position !== undefined;
}

/** With a decimal comma, a typographic minus, a degree sign, or the quote that keeps a cell text. */
function decimalIn(cell = ''): number {
  return numberIn(
    cell
      .normalize('NFKC')
      .replace(/^\s*['’]|°/g, '')
      .replace(/[−–]/, '-')
      .replace(',', '.'),
  );
}

function positionIn(text: string): LatLon {
  const [, lon, lat] = /^\s*POINT\s*Z?\s*\(\s*(\S+)\s+([^\s)]+)/i.exec(text) ?? [];
  try {
    return lon ? { lat: numberIn(lat), lon: numberIn(lon) } : parsePosition(text);
  } catch {
    return { lat: Number.NaN, lon: Number.NaN };
  }
}

function pointIn(row: string[], columns: Columns): FilePoint {
  const cell = (key: keyof Columns): string | undefined => row[columns[key] ?? -1];
  const hasPair = columns.lat !== undefined && columns.lon !== undefined;
  const decimal = { lat: decimalIn(cell('lat')), lon: decimalIn(cell('lon')) };
  const isWritten = hasPair && /[NSEW°]/i.test(`${cell('lat')}`) && Number.isNaN(decimal.lat + decimal.lon);
  const position =
    hasPair && !isWritten ? decimal : positionIn(hasPair ? `${cell('lat')} ${cell('lon')}` : (cell('position') ?? ''));
  return { ...position, name: cell('name'), points: decimalIn(cell('points')) };
}

function rowsOf(text: string, delimiter: string, most: number): string[][] {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: most });
  if (most > ROWS.beforeHeader && errors.some(({ code }) => code === 'MissingQuotes'))
    throw new Error('a quote is never closed, so the file may be cut short');
  return data.filter((row) => row.some((cell) => cell.trim() !== ''));
}

/** Decimal commas between commas would shift every column, and put a goal in another country. */
function isShifted(row: string[], header: string[] | undefined): boolean {
  return header !== undefined && row.slice(header.length).some((cell) => cell.trim() !== '');
}

/** The first two columns of fractions, where the first row has no headings. */
function guessedColumns([row = []]: string[][]): Columns {
  const [lat, lon] = [...row.keys()].filter((i) => /\d[.,]\d/.test(row[i]) && Number.isFinite(decimalIn(row[i])));
  const name = row.findIndex((_, i) => i !== lat && i !== lon);
  return { lat, lon, name };
}

export function csvCourses(whole: string, warn: Warn): FileCourse[] {
  const text = whole.replace(/\r\n?/g, '\n').replace(/^"?sep=.+\n/i, '');
  const tables = DELIMITERS.map((delimiter) => {
    const top = rowsOf(text, delimiter, ROWS.beforeHeader);
    const isHeader = (row: string[], needsPair: boolean): boolean => {
      const columns = columnsOf(row);
      return needsPair ? placesPoints({ ...columns, position: undefined }) : row.length > 1 && placesPoints(columns);
    };
    const [pair, single] = [true, false].map((needsPair) => top.findIndex((row) => isHeader(row, needsPair)));
    const header = pair < 0 ? single : pair;
    const columns = header < 0 ? guessedColumns(top) : columnsOf(top[header]);
    const found = top
      .slice(header + 1)
      .filter((row) => !isShifted(row, top[header]) && isOnEarth(pointIn(row, columns)));
    return { delimiter, header, columns, merit: (header < 0 ? 0 : ROWS.beforeHeader) + found.length };
  });
  const table = tables.reduce((best, other) => (other.merit >= best.merit ? other : best));
  if (table.merit === 0)
    throw new Error(
      'it is not JSON, GPX, KML or IOF XML, and as CSV it has no columns headed “latitude” and “longitude”',
    );
  const { delimiter, header, columns } = table;
  const rows = rowsOf(text, delimiter, ROWS.most + 2);
  if (rows.length > ROWS.most) throw new Error(`it has over ${ROWS.most} rows`);
  if (header < 0)
    warn('it has no headings, so its first number is taken for the latitude and its second for the longitude');
  const body = rows.slice(header + 1).filter((row) => header < 0 || String(row) !== String(rows[header]));
  const points = body.map((row) =>
    isShifted(row, rows[header]) ? { ...pointIn(row, columns), lat: Number.NaN } : pointIn(row, columns),
  );
  return [{ points }];
}

function clock(seconds: number): string {
  const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  return `${two(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
}

/** Real runs, with a column of splits for each goal. No name can act as a formula, and the mark at the start tells Excel of UTF-8. */
export function writeResultsCsv(game: Game, results: Result[]): string {
  const { ranked, later, failed } = leaderboard(results, false, game.score !== undefined);
  const fields = [
    'Place',
    'Name',
    'Status',
    'Time',
    'Seconds',
    'Score',
    'Metres',
    'Attempt',
    'Author',
    'Start (UTC)',
    'Reason',
    'Ruling',
  ];
  const rows = [...ranked, ...later, ...failed].map((result) => [
    placeOf(ranked, result),
    result.player,
    statusOf(result),
    clock(result.seconds),
    result.seconds,
    result.score,
    result.metres,
    result.attempt,
    result.isAuthor ? 'yes' : '',
    new Date(result.startedAt).toISOString(),
    result.reason,
    result.ruling,
    ...game.goals
      .map((_, goal) => result.splits?.find((split) => split.goal === goal))
      .map((split) => split && clock(split.seconds)),
  ]);
  const table = [[...fields, ...game.goals.map(labelOf)], ...rows];
  return `\ufeff${Papa.unparse(table, { escapeFormulae: /^[\s]*[=+\-@＝＋－＠]|^[\t\r]/, quotes: (value) => typeof value === 'string' })}\r\n`;
}
