import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { downloadOf, pickFile, press, savedRecords, sees, usePhone, withoutDrawing } from '../support/phone.ts';
import { inSafari, onHomeScreen, trackConnections } from '../support/safari.ts';

const open = usePhone();
const FIXTURE = readFileSync('tests/fixtures/format-1/save.json', 'utf8');

/** With the first quest accepted. */
async function playing(...scripts) {
  const page = await open('', { init: [withoutDrawing, ...scripts] });
  await press(page, 'Explore a sample city');
  await press(page, 'A quest is waiting for you');
  await press(page, 'Yes, I will');
  await expect
    .poll(() => savedRecords(page))
    .toMatchObject({ quest: { stage: 'active' }, whereabouts: { map: 'astana' } });
  return page;
}

async function mute(page) {
  await press(page, 'Menu');
  await page.getByLabel('Sound').uncheck();
}

test('a save is imported, kept over a reload, and exported whole', async () => {
  const page = await playing();
  await press(page, 'Menu');
  await pickFile(page, 'Import', 'cut.json', FIXTURE.slice(0, 99));
  await sees(page, /cut.json: .*cut short/);
  await pickFile(page, 'Import', 'save.json', FIXTURE);
  await expect.poll(async () => (await savedRecords(page)).player.id).toBe('p1');
  await page.reload();
  await press(page, 'Menu');
  const { whereabouts: _, ...kept } = JSON.parse(FIXTURE);
  expect(JSON.parse(await downloadOf(page, 'Export'))).toMatchObject(kept);
});

test('a damaged record is reported and kept, and the rest is loaded', async () => {
  const page = await playing();
  await savedRecords(page, { settings: 'garbled' });
  await page.reload();
  await sees(page, /save is damaged \(settings\)/);
  await mute(page);
  await expect.poll(async () => (await savedRecords(page)).settings?.sound).toBe(false);
  const records = await savedRecords(page);
  expect([records.quest.stage, Object.values(records)]).toEqual(['active', expect.arrayContaining(['garbled'])]);
});

test('a newer format is left as it is', async () => {
  const page = await playing();
  const stored = await savedRecords(page, { format: 2 });
  await page.reload();
  await sees(page, /from a newer Wildwalk/);
  await press(page, 'Explore a sample city');
  await mute(page);
  expect(await savedRecords(page)).toEqual(stored);
});

test('a full disk is reported, and what was saved stays', async () => {
  const page = await playing();
  const stored = await savedRecords(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await mute(page);
  await sees(page, /storage is full/);
  expect(await savedRecords(page)).toEqual(stored);
});

test('storage that was closed under the page is opened again, even if it was erased', async () => {
  const page = await playing(trackConnections);
  await page.evaluate('closeConnections()');
  await mute(page);
  await expect.poll(async () => (await savedRecords(page)).settings.sound).toBe(false);
  await page.evaluate(
    () => new Promise((resolve) => indexedDB.deleteDatabase('wildwalk').addEventListener('success', resolve)),
  );
  await page.getByLabel('Vibration').uncheck();
  await page.waitForFunction(async () => (await indexedDB.databases()).some(({ name }) => name === 'wildwalk'));
  await expect
    .poll(() => savedRecords(page))
    .toMatchObject({ quest: { stage: 'active' }, settings: { sound: false, vibration: false } });
  expect(await page.getByText(/could not be saved/).count()).toBe(0);
});

test('storage that stays closed is named as the cause, and catches up when it is back', async () => {
  const page = await playing(trackConnections);
  await page.evaluate(() => {
    window.closeConnections();
    indexedDB.open = () => {
      throw new DOMException('Connection to Indexed Database server lost', 'UnknownError');
    };
  });
  await mute(page);
  await sees(page, /browser has closed its storage/);
  expect(await page.getByText(/space|full/).count()).toBe(0);
  await page.evaluate(() => delete indexedDB.open && document.dispatchEvent(new Event('visibilitychange')));
  await page.getByText(/browser has closed its storage/).waitFor({ state: 'detached' });
  expect((await savedRecords(page)).settings.sound).toBe(false);
});

test('on an iPhone, a player is told once how to take their save to the Home Screen, and that works', async () => {
  const safari = await playing(inSafari);
  await press(safari, 'Take it along');
  const file = await downloadOf(safari, 'Export');
  await safari.reload();
  await press(safari, 'Menu');
  await sees(safari, 'Add to Home Screen, with your save');
  expect(await safari.getByText('Take it along').count()).toBe(0);
  const installed = await open('', { init: [withoutDrawing, onHomeScreen] });
  await pickFile(installed, 'Import my save from Safari', 'wildwalk-save.json', file);
  await expect.poll(() => savedRecords(installed)).toMatchObject({ quest: { stage: 'active' } });
});

async function twoTabs() {
  const first = await playing();
  const second = await first.context().newPage();
  await second.goto(first.url());
  await sees(second, /open in another tab/);
  await mute(second);
  return [first, second];
}

test('a second tab saves nothing until it takes over', async () => {
  const [first, second] = await twoTabs();
  expect((await savedRecords(second)).settings.sound).toBe(true);
  await Promise.all([second.waitForEvent('load'), press(second, 'Play here')]);
  await sees(first, /open in another tab/);
  await mute(second);
  await expect.poll(async () => (await savedRecords(second)).settings.sound).toBe(false);
});

test('a tab saves after all when the page before it is merely slow to go', async () => {
  const [first, second] = await twoTabs();
  await first.close();
  await expect.poll(async () => (await savedRecords(second)).settings.sound).toBe(false);
  expect(await second.getByText(/open in another tab/).count()).toBe(0);
});

test('a tab does not overwrite what the page before it saved as it went', async () => {
  const [first, second] = await twoTabs();
  const { quest } = await savedRecords(first);
  const stored = await savedRecords(first, { quest: { ...quest, number: 3 } });
  await first.close();
  await expect.poll(() => second.evaluate(async () => (await navigator.locks.query()).pending)).toEqual([]);
  await second.getByLabel('Vibration').uncheck();
  expect(await savedRecords(second)).toEqual(stored);
  await sees(second, /open in another tab/);
});
