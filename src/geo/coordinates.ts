/** Reads a position as people type or paste it: decimal, degrees-minutes-seconds, a `geo:` URI or a map link. */
import { type LatLon, MAX_LATITUDE } from './position.ts';

const NUMBER = String.raw`[-+]?\d+(?:\.\d+)?`;

/** Where links keep their position, most exact first: a pin comes before the centre of the view. */
const LINK_PATTERNS = [
  // Of several, the first are those of an earlier search.
  `^.*!3d(?<lat>${NUMBER})!4d(?<lon>${NUMBER})`,
  `[?&]mlat=(?<lat>${NUMBER}).*?&mlon=(?<lon>${NUMBER})`,
  `yandex\\..*[?&](?:ll|pt)=(?<lon>${NUMBER}),(?<lat>${NUMBER})`,
  `[?&](?:q|query|ll|sll|at|center|coordinate|destination|daddr)=(?:loc:)?(?<lat>${NUMBER}),[ +]*(?<lon>${NUMBER})`,
  `[?&]cp=(?<lat>${NUMBER})~(?<lon>${NUMBER})`,
  `[?&]lat=(?<lat>${NUMBER}).*?&(?:lon|lng)=(?<lon>${NUMBER})`,
  `[?&]x=(?<lon>${NUMBER})&y=(?<lat>${NUMBER})`,
  `#(?:map=)?[\\d.]+/(?<lat>${NUMBER})/(?<lon>${NUMBER})`,
  `(?:^geo:|@|/(?:place|search)/)(?<lat>${NUMBER}),[ +]*(?<lon>${NUMBER})`,
].map((source) => new RegExp(source, 'i'));

const ANGLE =
  /^([-+]?)(\d+(?:\.\d+)?)(?:(?:\s*°\s*|[\s:]+)(?:(\d+(?:\.\d+)?)(?:(?:\s*'\s*|[\s:]+)(?:(\d+(?:\.\d+)?)\s*"?)?)?)?)?$/;
const LONGEST_TYPED_POSITION = 100;

function fromLink(link: string): LatLon | undefined {
  const text = link.replace(/%(2C|20|40|7E|3A)/gi, decodeURIComponent);
  const groups = LINK_PATTERNS.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  const position = groups && { lat: Number(groups.lat), lon: Number(groups.lon) };
  // Apps fill in 0,0 where a link holds only an address to search for.
  const isPlaceholder =
    position?.lat === 0 && position.lon === 0 && /[?&](q|query)=/i.test(text) && !/[?&](q|query)=0(\.0*)?,/i.test(text);
  if (isPlaceholder) throw new Error(`"${link}" holds an address, not a position: drop a pin there, and share that`);
  return position;
}

function parseAngle(text: string): number {
  const match = ANGLE.exec(text.trim().replace(/(\d),(\d)/, '$1.$2'));
  if (!match) return NaN;
  const [degrees, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  if (minutes >= 60 || seconds >= 60 || (match[3] && !Number.isInteger(degrees))) return NaN;
  return (match[1] === '-' ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

/** Two angles with a hemisphere letter before or after each, in either order. */
function fromHemispheres(text: string): LatLon | undefined {
  const leading = /^([NSEW])([^NSEW]+?)[\s,;]*([NSEW])([^NSEW]+)$/.exec(text);
  const trailing = /^([^NSEW]+)([NSEW])[\s,;]*([^NSEW]+)([NSEW])$/.exec(text);
  const parts = leading?.slice(1) ?? (trailing && [trailing[2], trailing[1], trailing[4], trailing[3]]);
  if (!parts || /[-+]/.test(text)) return undefined;
  const position = { lat: NaN, lon: NaN };
  for (const [letter, angle] of [parts.slice(0, 2), parts.slice(2)]) {
    position['NS'.includes(letter) ? 'lat' : 'lon'] = ('SW'.includes(letter) ? -1 : 1) * parseAngle(angle);
  }
  return position;
}

/** Latitude, then longitude. A comma can be the separator or a decimal mark, so clearer separators come first. */
function fromSignedAngles(text: string): LatLon | undefined {
  const separators = [/;/, /\s*,\s+|\s+,/, /(?<!°)\s+(?=[-+]?[\d.,]+°)/, /\s+/, /,/, /(?<=^[^,]*,[^,]*),/];
  const halves = separators.map((separator) => text.split(separator)).find((parts) => parts.length === 2);
  return halves && { lat: parseAngle(halves[0]), lon: parseAngle(halves[1]) };
}

function fromTyped(typed: string): LatLon | undefined {
  if (typed.length > LONGEST_TYPED_POSITION) return undefined;
  const text = typed
    .toUpperCase()
    .replace(/^[([]\s*|\s*[)\]]$/g, '')
    .replace(/[−–]/g, '-')
    .replace(/[º˚]/g, '°')
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]|''/g, '"');
  return /[NSEW]/.test(text) ? fromHemispheres(text) : fromSignedAngles(text);
}

export function parsePosition(input: string): LatLon {
  const text = input.trim();
  const position = /^(geo:|https?:|www\.)/i.test(text) ? fromLink(text) : fromTyped(text);
  if (!position || Number.isNaN(position.lat + position.lon)) {
    throw new Error(`"${text}" holds no position: give latitude, then longitude, such as 51.157,71.424`);
  }
  if (Math.abs(position.lat) > MAX_LATITUDE) {
    throw new Error(`Latitude ${position.lat} is out of range: the world reaches ${MAX_LATITUDE}° north and south`);
  }
  if (Math.abs(position.lon) > 180)
    throw new Error(`Longitude ${position.lon} is out of range: it runs from -180 to 180`);
  return position;
}
