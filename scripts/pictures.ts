/** `npm run pictures`: takes the README's pictures of the bundled place from the built app. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { launchBrowser } from './browser.ts';
import { type Pose, photograph, pose } from './photograph.ts';
import { serveApp } from './served.ts';

const FOLDER = 'docs/pictures';
const PHONE = { viewport: { width: 412, height: 800 }, deviceScaleFactor: 1.25, locale: 'en-IE' };

const RIVER: Pose = {
  at: { lat: 51.1562, lon: 71.4225 },
  orbit: { bearing: 55, pitch: 20, distanceMetres: 150 },
  settings: { quality: 'high', radiusMetres: 900, hour: 15.5 },
};
const PARK: Pose = { at: { lat: 51.1545, lon: 71.4215 }, orbit: { bearing: 20, pitch: 24, distanceMetres: 60 } };
const STREET: Pose = { at: { lat: 51.1668, lon: 71.4218 }, settings: { hour: 14 } };
const NIGHT: Pose = {
  at: { lat: 51.1635, lon: 71.4255 },
  orbit: { bearing: 200, pitch: 13, distanceMetres: 30 },
  settings: { hour: 22 },
};

const [server, browser] = [await serveApp(), await launchBrowser()];
try {
  mkdirSync(FOLDER, { recursive: true });
  const wide = await browser.newPage({ viewport: { width: 1400, height: 620 } });
  wide.setDefaultTimeout(0);
  await wide.goto(`${server.url}?place=astana`);
  writeFileSync(`${FOLDER}/astana.jpg`, await photograph(wide, RIVER, 'jpeg'));
  await wide.close();

  const street = await browser.newPage(PHONE);
  await street.goto(`${server.url}?at=${STREET.at.lat},${STREET.at.lon}`);
  await pose(street, STREET);
  await street.locator('.label').first().waitFor();
  await street.screenshot({ path: `${FOLDER}/street.jpg` });
  await street.close();

  const phone = await browser.newPage(PHONE);
  const press = (name: string): Promise<void> => phone.getByRole('button', { name }).last().click();
  await phone.goto(`${server.url}?at=${PARK.at.lat},${PARK.at.lon}`);
  await press('A quest is waiting for you');
  await press('Yes, I will');
  await phone.locator('.hint').waitFor();
  await pose(phone, PARK);
  await phone.screenshot({ path: `${FOLDER}/quest.jpg` });
  writeFileSync(`${FOLDER}/night.jpg`, await photograph(phone, NIGHT, 'jpeg'));

  await press('Courses');
  await press('Komandant');
  await phone.getByText('copy: a leg').waitFor();
  // The maps draw their streets a little later.
  await phone.waitForTimeout(5000);
  await phone.screenshot({ path: `${FOLDER}/transposition.jpg` });
} finally {
  await browser.close();
  server.stop();
}
