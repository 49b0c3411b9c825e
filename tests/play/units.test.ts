import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceText, heightText, inUnits, roundLength, units, unitsFor } from '../../src/play/units.ts';
import { forAll } from '../support/properties.ts';

test.each([
  ['auto', 'cs-CZ', ['100 m', '5.0 km', '30 m']],
  ['auto', 'en', ['100 m', '5.0 km', '30 m']],
  ['auto', 'C', ['100 m', '5.0 km', '30 m']],
  ['auto', 'es-US', ['328 ft', '3.1 mi', '98 ft']],
  ['auto', 'en-GB', ['109 yd', '3.1 mi', '98 ft']],
  ['metric', 'en-US', ['100 m', '5.0 km', '30 m']],
  ['imperial', 'de', ['328 ft', '3.1 mi', '98 ft']],
])('%s in %s writes %j', (choice, language, texts) => {
  units.value = unitsFor(choice, language);
  expect([distanceText(100), distanceText(5000), heightText(30)]).toEqual(texts);
});

test('a scale bar has a round length that fills at least a quarter of its room', () => {
  forAll(fc.constantFrom('de', 'en-US', 'en-GB'), fc.integer({ min: 2, max: 20_000 }), (language, most) => {
    units.value = unitsFor('auto', language);
    expect(distanceText(roundLength(most))).toMatch(/^(0\.)?[125]0*(\.0)? /);
    expect(roundLength(most) / most).toSatisfy((share) => share > 0.25 && share <= 1.001);
  });
});

test('a note is put into miles, but for the names in it', () => {
  units.value = unitsFor('imperial', 'de');
  expect(inUnits('“100 m sprint” is 61 m from a way, 3.2 km off, at 5 km/h for 9 min.')).toBe(
    '“100 m sprint” is 200 ft from a way, 2.0 mi off, at 5 km/h for 9 min.',
  );
});
