/** Reads the placemarks of KML and KMZ files, and writes a game as KML. */
import { unzipSync } from 'fflate';
import { interiorPoint, type Ring } from '../../geo/polygon.ts';
import { type LatLon, toLatLon } from '../../geo/position.ts';
import type { Bytes, Warn } from '../../map/files/bytes.ts';
import type { Game } from '../game.ts';
import { embedded, NAMESPACE, writtenPoints } from './embedded.ts';
import { type FileCourse, type FilePoint, numberIn } from './points.ts';
import { DECLARATION, descendantsOf, type Element, escaped, tag, textIn } from './xml.ts';

const MOST_ENTRIES = 2000;

/** The main document of a KMZ file. Nothing else in it is unpacked, and never more than it says that it holds. */
export function kmlIn(zip: Bytes, mostBytes: number): Bytes {
  const sizes = new Map<string, number>();
  const unzipped = (isWanted: (name: string, size: number) => boolean): Record<string, Uint8Array> => {
    try {
      return unzipSync(zip, { filter: ({ name, originalSize }) => isWanted(name, originalSize) });
    } catch (cause) {
      throw new Error('the zip data is cut short, damaged or locked', { cause });
    }
  };
  unzipped((name, size) => sizes.size <= MOST_ENTRIES && !sizes.set(name, size));
  if (sizes.size > MOST_ENTRIES) throw new Error(`it is a zip of over ${MOST_ENTRIES} files`);
  if (sizes.has('[Content_Types].xml') || sizes.has('content.xml'))
    throw new Error('this is a spreadsheet or a document: save its points as CSV');
  const names = [...sizes.keys()].filter((name) => /\.kml$/i.test(name) && !name.startsWith('__MACOSX'));
  const main = names.find((name) => !name.includes('/')) ?? names[0];
  if (!main) throw new Error('it is a zip with no KML file in it');
  if ((sizes.get(main) ?? 0) > mostBytes) throw new Error(`unpacked, it is over the limit of ${mostBytes / 1e6} MB`);
  return unzipped((name, size) => name === main && size <= mostBytes)[main] as Bytes;
}

/** Some tools put a space after each comma. */
function coordinatesIn(shape: Element): Ring {
  const text = textIn(descendantsOf(shape, 'coordinates')[0]) ?? '';
  return text
    .split(',')
    .map((part) => part.trim())
    .join(',')
    .split(/\s+/)
    .map((tuple) => tuple.split(','))
    .map(([lon, lat]) => [numberIn(lon), numberIn(lat)]);
}

export function kmlCourses(kml: Element, warn: Warn): FileCourse[] {
  const points = descendantsOf(kml, 'Placemark').flatMap((placemark): FilePoint[] => {
    const name = textIn(placemark, 'name');
    const [[point], [polygon]] = [descendantsOf(placemark, 'Point'), descendantsOf(placemark, 'outerBoundaryIs')];
    if (point) return [{ name, ...toLatLon(coordinatesIn(point)[0]) }];
    if (polygon) return [{ name, ...toLatLon(interiorPoint([coordinatesIn(polygon)])) }];
    if (textIn(placemark, 'styleUrl') !== '#tour')
      warn(`${name ? `“${name}”` : 'a placemark'} is no point or area, and is left out`);
    return [];
  });
  const title = textIn(kml, 'Document', 'name') ?? textIn(kml, 'Folder', 'name');
  return [{ title: title?.replace(/\.km[lz]$/i, ''), points }];
}

function coordinates(positions: LatLon[]): string {
  return tag('coordinates', positions.map(({ lat, lon }) => `${lon.toFixed(6)},${lat.toFixed(6)},0`).join(' '));
}

/** The start is `S1` and the finish `F1`, as orienteering apps expect. A description is HTML, so it is escaped twice. */
export function writeKml(game: Game): string {
  const { title, description, route } = game;
  return [
    DECLARATION,
    `<kml xmlns="http://www.opengis.net/kml/2.2" ${NAMESPACE}>`,
    `<Document>${tag('name', title)}${tag('description', description && escaped(description))}`,
    '<Style id="tour"><LineStyle><color>ffd626a6</color><width>3</width></LineStyle></Style>',
    `<ExtendedData>${embedded(game)}</ExtendedData>`,
    ...writtenPoints(game).map(
      (point) => `<Placemark>${tag('name', point.name)}<Point>${coordinates([point])}</Point></Placemark>`,
    ),
    ...(route
      ? [
          `<Placemark>${tag('name', 'Reference tour')}<styleUrl>#tour</styleUrl><LineString>${coordinates(route)}</LineString></Placemark>`,
        ]
      : []),
    '</Document>',
    '</kml>\n',
  ].join('\n');
}
