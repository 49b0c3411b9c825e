import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { photograph } from '../../scripts/photograph.ts';
import { usePhone } from '../support/phone.ts';

const open = usePhone();
const settings = { radiusMetres: 250 };
const POSES = {
  street: { at: { lat: 51.1635, lon: 71.4255 }, orbit: { bearing: 30, pitch: 30, distanceMetres: 70 }, settings },
  night: {
    at: { lat: 51.1635, lon: 71.4255 },
    orbit: { bearing: 200, pitch: 14, distanceMetres: 30 },
    settings: { ...settings, hour: 23 },
  },
  river: { at: { lat: 51.1585, lon: 71.4215 }, orbit: { bearing: 0, pitch: 45, distanceMetres: 200 }, settings },
};

/** Adapters differ a little along edges. */
function changedShare(...files) {
  const [a, b] = files.map((file) => decode(file).data);
  return a.filter((value, i) => Math.abs(value - b[i]) > 12).length / a.length;
}

test('the world looks as it did; if it should not, copy the pictures from test-output to tests/fixtures/pictures', async () => {
  const page = await open('?at=51.1635,71.4255', { viewport: { width: 160, height: 280 } });
  mkdirSync('test-output', { recursive: true });
  for (const [name, pose] of Object.entries(POSES)) {
    const [picture, known] = [await photograph(page, pose), `tests/fixtures/pictures/${name}.png`];
    writeFileSync(`test-output/${name}.png`, picture);
    expect.soft(existsSync(known) ? changedShare(picture, readFileSync(known)) : 1, name).toBeLessThan(0.02);
  }
});

test('a tower that is lost in the fog leaves no outline on the sky', async () => {
  const [width, height, skyRows] = [456, 144, 24];
  const page = await open('?at=51.1545,71.4215', { viewport: { width, height } });
  const skyWith = async (realHeights) => {
    const { data, channels } = decode(
      await photograph(page, {
        at: { lat: 51.1545, lon: 71.4215 },
        settings: { radiusMetres: 300, quality: 'low', realHeights },
      }),
    );
    return data.subarray(0, skyRows * width * channels);
  };
  const [tall, low] = [await skyWith(true), await skyWith(false)];
  expect(tall.filter((value, i) => value !== low[i]).length).toBe(0);
});
