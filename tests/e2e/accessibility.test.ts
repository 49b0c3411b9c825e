import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { hostApp } from '../../scripts/hosted.ts';
import { toFragment } from '../../src/game/files/link.ts';
import { useFolder } from '../support/cli.ts';
import { JUDGED_RESULT, SCORE_LOOP } from '../support/games.ts';
import { keepPicture, pickFile, press, sees, usePhone, withoutDrawing } from '../support/phone.ts';
import { fitFile, runAlong } from '../support/tracks.ts';

const open = usePhone();
const { folder } = useFolder();
let host;
beforeAll(async () => {
  host = await hostApp(['--database', join(folder, 'server.sqlite')]);
});
afterAll(() => host?.stop());

/** In the page: the controls and texts that reach beyond its sides or their own, or that cannot be scrolled into view. */
function cutOff() {
  const root = document.querySelector('dialog') ?? document.querySelector('#app');
  const body = root.querySelector('.sheet-body');
  const parts = [...root.querySelectorAll('button, select, input, p, td, th, output')].filter(
    (part) => part.checkVisibility() && !part.closest('.flat-map'),
  );
  const isOutside = (part) => {
    const { left, right, bottom } = part.getBoundingClientRect();
    const spills = part.matches('.button') && part.scrollWidth > part.clientWidth + 1;
    return (
      spills ||
      left < -1 ||
      right > innerWidth + 1 ||
      (Boolean(part.closest('footer, .tabs')) && bottom > innerHeight + 1)
    );
  };
  const hasNoRoom = body && body.clientHeight < Math.min(120, body.scrollHeight);
  return [
    ...parts.filter(isOutside).map((part) => part.outerHTML.slice(0, 90)),
    ...(hasNoRoom ? ['no room to read'] : []),
  ];
}

test.each([
  ['narrow', { width: 320, height: 568 }, '16px'],
  ['large', { width: 390, height: 844 }, '32px'],
])('every screen passes axe, and fits a %s view: %o with text of %s', async (kind, viewport, fontSize) => {
  const page = await open(`${host.url}?place=astana${toFragment({ game: SCORE_LOOP })}`, {
    init: withoutDrawing,
    viewport,
  });
  await page.evaluate(axe.source);
  await page.evaluate((size) => Object.assign(document.documentElement.style, { fontSize: size }), fontSize);
  const faults = [];
  const check = async (name, text, ...buttons) => {
    for (const button of buttons) await press(page, button);
    await sees(page, text);
    const { violations } = await page.evaluate(() => window.axe.run());
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html.slice(0, 90)}`));
    faults.push(...[...found, ...(await page.evaluate(cutOff))].map((fault) => `${name}: ${fault}`));
    await keepPicture(page, `${kind}-${name}`);
  };
  await check('course', 'Hold an event');
  await page.getByLabel('A nickname').fill('Player 1');
  await check('published', 'Shared leaderboard', 'Publish');
  await check('share', 'Game file', 'Share');
  await check('print', 'Print at 100%', 'Back', 'Print');
  await check('editor', 'Role in a story', 'Back', 'Edit', 'More of goal 1');
  await check('hand-in', 'Whose run', 'Back', 'Hand in a run');
  await pickFile(page, 'Choose a GPX or FIT file', 'run.fit', fitFile(runAlong(JUDGED_RESULT.track)));
  await check('results', 'Splits');
  await check('copy', 'copy: a leg', 'Back', 'Play this here');
  await check('new-event', 'Closes', 'Back', 'Hold an event');
  await check('event', 'Run it too', 'Make the event');
  await check('entrant', 'one attempt', 'Run it too');
  await check('standings', 'Not started', 'Standings');
  await check('race', 'the organiser sees you', 'Back', 'Share and start');
  await check('goals', 'Stop for good', 'Goals');
  await check('courses', 'Start empty', 'Close', 'Courses');
  await check('together', 'Published by you', 'Play together');
  await check('join', 'Joining sends no position', 'Join an event');
  await check('account', 'Write it down', 'Back', 'Account', 'Make a recovery code');
  await check('menu', 'Battery saver', 'Close', 'Menu');
  for (const button of ['Close', 'Goals', 'Stop for good']) await press(page, button);
  await page.locator('.button.danger').tap();
  await check('start', 'A quest is waiting');
  await check('walking', 'to go', 'Daily walk');
  await check('walk', 'new to you', /^Daily walk/);
  await check('journal', 'First seen', 'Walk on', 'Journal');
  expect(faults).toEqual([]);
});
