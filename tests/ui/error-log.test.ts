import { expect, test } from 'vitest';
import { anonymous, describeError } from '../../src/ui/error-log.ts';
import { forAll, positions } from '../support/properties.ts';

test('no position survives in an error’s text, however it is written', () => {
  forAll(positions, ({ lat, lon }) => {
    const [a, b] = [lat.toFixed(5), lon.toFixed(5)];
    const text = `At ${a},${b} or ${a.replace('.', ',')} in tile 14/88/55 of https://maps.example/?at=${a}, chunk 3489012`;
    expect(anonymous(text)).not.toMatch(/\d|example/);
  });
});

test('of an error in our own words only the place is kept, and of the browser’s no quotation', () => {
  const at = (error) => Object.assign(error, { stack: 'at run (https://host.example/assets/main-x1.js:3:41)' });
  expect(describeError(at(new Error('Home walk.gpx: it is not JSON')))).toBe('Error at main-x1.js:3:41');
  expect(describeError(at(new TypeError('"Home walk" is not iterable')))).toBe(
    'TypeError at main-x1.js:3:41: [text] is not iterable',
  );
});
