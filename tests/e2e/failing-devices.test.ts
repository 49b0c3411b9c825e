import { expect, test } from 'vitest';
import { plantsWithin } from '../../src/compute/reference/plants.ts';
import { chunkAt, chunksWithin } from '../../src/geo/chunk.ts';
import { DEFAULT_VIEW_SETTINGS } from '../../src/view/settings.ts';
import { ASTANA, openPlace } from '../support/data.ts';
import { press, ready, sees, usePhone } from '../support/phone.ts';

const open = usePhone();
const PARK = { lat: 51.1545, lon: 71.4215 };
const SETTINGS = { ...DEFAULT_VIEW_SETTINGS, radiusMetres: 250, batterySaver: true };
/** What a shader that does not compile is logged as. */
const expectedErrors = /GPU rule: (Error while parsing WGSL|.*Invalid ShaderModule|PopDebugGroup)/;

const inRange = chunksWithin(PARK, 250).map(({ id }) => id);
const rightPlants = (await plantsWithin(await openPlace(ASTANA), PARK, 800, SETTINGS)).filter(({ position }) =>
  inRange.includes(chunkAt(position).id),
).length;

/** A driver that misreads shaders: each fault is a shader's label, a text in it, and what it takes that for. */
const driverWith = (...faults) => `if (isSecureContext) {
  const { createShaderModule } = GPUDevice.prototype;
  GPUDevice.prototype.createShaderModule = function ({ label, code }) {
    for (const [name, from, to] of ${JSON.stringify(faults)}) if (name === label) code = code.replace(from, to);
    return createShaderModule.call(this, { label, code });
  };
}`;
const wrongHash = (label) => [label, '0x7feb352du', '0x7feb352fu'];

async function openWith(init, quality) {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const page = await open(`?at=${PARK.lat},${PARK.lon}`, {
    init,
    expectedErrors,
    permissions,
    viewport: { width: 320, height: 480 },
  });
  await page.waitForFunction(() => window.wildwalk?.view || document.body.dataset.state === 'error');
  await page.evaluate((settings) => window.wildwalk.view?.configure(settings), { ...SETTINGS, quality });
  return page;
}

test('a chunk stage that miscalculates is replaced by its CPU twin, and wrong grass costs a quality level', async () => {
  const page = await openWith(driverWith(wrongHash('scatter'), wrongHash('grass')), 'medium');
  await sees(page, /so it loads more slowly and it is drawn at a lower quality/);
  expect(await ready(page)).toMatchObject({ plants: rightPlants, quality: 'low' });
});

test('a chunk stage that does not compile is replaced too, and wrong culling costs the plants alone', async () => {
  const page = await openWith(driverWith(['masks', 'fn measure', 'fn'], wrongHash('cull')), 'low');
  await sees(page, /so it loads more slowly and it has no plants/);
  expect(await ready(page)).toMatchObject({ plants: rightPlants, buildings: expect.toSatisfy((count) => count > 0) });
});

test('a pipeline that does not compile costs the qualities that need it, and diagnostics tell of it', async () => {
  const page = await openWith(driverWith(['modelShadows', 'fn shadowMain', 'fn']), 'high');
  await sees(page, /so it is drawn at a lower quality\./);
  expect(await ready(page)).toMatchObject({ plants: rightPlants, quality: 'low' });

  await press(page, 'Menu');
  await page.getByLabel('Your name on leaderboards').fill('Player 7');
  await press(page, 'Copy diagnostics');
  await sees(page, 'Copied');
  const report = await page.evaluate(() => navigator.clipboard.readText());
  const wanted = [
    /Version: \d/,
    /Browser: Mozilla/,
    /Adapter: \w+ \w+/,
    /maxBindGroups 4/,
    /Quality: low, set to high/,
    /until finished: median \d/,
    /errors: \n- .*modelShadows/,
  ];
  for (const pattern of wanted) expect(report).toMatch(pattern);
  expect(report).not.toMatch(/51\.1|71\.4|Player 7|astana/i);
});

test('frames that the GPU refuses cost a quality level each, and at last the world, with the map in its place', async () => {
  const page = await openWith([], 'medium');
  await ready(page);
  const refuseFrames = (label) =>
    page.evaluate((refused) => {
      const { view } = window.wildwalk;
      const { beginRenderPass } = GPUCommandEncoder.prototype;
      GPUCommandEncoder.prototype.beginRenderPass = function (descriptor) {
        if (descriptor.label === refused) this.popDebugGroup();
        return beginRenderPass.call(this, descriptor);
      };
      view.setMarkers([]);
    }, label);
  await refuseFrames('shadows');
  await sees(page, /lower quality/);
  expect((await ready(page)).quality).toBe('low');
  await refuseFrames('picture');
  await sees(page, /cannot draw the world.*You can still play on this map/s);
  await page.getByRole('img', { name: 'You' }).waitFor();
});

test('a pipeline that every quality needs costs the world, and the map takes over', async () => {
  const page = await openWith(driverWith(['dryGround', 'fn fragmentMain', 'fn']), 'low');
  await sees(page, /could not start.*You can still play on this map/s);
  await page.getByRole('img', { name: 'You' }).waitFor();
  expect(await page.getAttribute('body', 'data-state')).toBe('error');
});
