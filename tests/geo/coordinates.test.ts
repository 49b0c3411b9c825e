import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePosition } from '../../src/geo/coordinates.ts';
import { forAll, positions } from '../support/properties.ts';

test.each([
  '-3.7275,-38.5275',
  ' -3.7275, -38.5275 ',
  '-3.7275 -38.5275',
  '-3,7275; -38,5275',
  '-3,7275, -38,5275',
  '(−3.7275, −38.5275)',
  '3.7275° S, 38.5275° W',
  'W38.5275 S3.7275',
  `3°43'39"S 38°31'39"W`,
  '3° 43′ 39″ S, 38° 31′ 39″ W',
  'S 3 43.65 W 38 31.65',
  'geo:-3.7275,-38.5275;u=35',
  'https://www.openstreetmap.org/#map=17/-3.7275/-38.5275',
  'https://www.openstreetmap.org/?mlat=-3.7275&mlon=-38.5275#map=12/-3.8/-38.6',
  'https://www.google.com/maps/@-3.7275,-38.5275,15z',
  'https://www.google.com/maps/place/Square/@-3.8,-38.6,12z/data=!3d-3.7275!4d-38.5275',
  'https://maps.apple.com/?ll=-3.7275%2C-38.5275',
])('%s is Fortaleza', (text) => {
  expect(parsePosition(text)).toEqual({ lat: expect.closeTo(-3.7275, 6), lon: expect.closeTo(-38.5275, 6) });
});

test.each([
  ['', /no position/],
  ['Prague', /no position/],
  ['50.1', /no position/],
  [`50°70'N 14°10'E`, /no position/],
  ['50N 14N', /no position/],
  ['91,10', /Latitude 91/],
  ['10,190', /Longitude 190/],
])('"%s" is refused with its cause', (text, cause) => {
  expect(() => parsePosition(text)).toThrow(cause);
});

test('any position survives being written in decimals or in degrees, minutes and seconds', () => {
  const sexagesimal = (angle, letters) => {
    const thousandths = Math.round(Math.abs(angle) * 3.6e6);
    return `${Math.floor(thousandths / 3.6e6)}°${Math.floor(thousandths / 6e4) % 60}'${(thousandths % 6e4) / 1000}"${letters[Number(angle < 0)]}`;
  };
  forAll(positions, ({ lat, lon }) => {
    for (const text of [`${lat.toFixed(6)},${lon.toFixed(6)}`, `${sexagesimal(lat, 'NS')} ${sexagesimal(lon, 'EW')}`]) {
      expect(parsePosition(text)).toEqual({ lat: expect.closeTo(lat, 5), lon: expect.closeTo(lon, 5) });
    }
  });
});

test('any text gives a position on Earth or a message', () => {
  forAll(fc.string({ unit: fc.constantFrom(...`0123456789.,;- °'"NSEW`) }), (text) => {
    let position;
    try {
      position = parsePosition(text);
    } catch (error) {
      return /no position|out of range/.test(error.message);
    }
    return Math.abs(position.lat) <= 84 && Math.abs(position.lon) <= 180;
  });
});

test('of the pins in a link, the last is the place', () => {
  const link =
    'https://www.google.com/maps/place/Pin/@48.2057,11.2120,18z/data=!4m14!1m7!3m6!8m2!3d48.2301!4d11.2502!3m5!8m2!3d48.20575!4d11.2113';
  expect(parsePosition(link)).toEqual({ lat: 48.20575, lon: 11.2113 });
});

test('a link that holds only an address is refused, and one that searches for a position is not', () => {
  expect(() => parsePosition('geo:0,0?q=Owl+Lane+4,+Hareton')).toThrow('holds an address, not a position');
  expect(parsePosition('geo:0,0?q=48.2,11.2(Owl)')).toEqual({ lat: 48.2, lon: 11.2 });
  expect(parsePosition('geo:0,0')).toEqual({ lat: 0, lon: 0 });
});
