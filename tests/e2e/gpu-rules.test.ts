import { expect, test } from 'vitest';
import { usePhone } from '../support/phone.ts';

const open = usePhone();

/** Breaks each rule once, and keeps the first where it is easy to take for broken. */
async function misbehave() {
  const adapter = await navigator.gpu.requestAdapter();
  const device = await adapter.requestDevice({ requiredLimits: { maxBindGroups: 4 } });
  const code = `override FAR = 1.0;
    fn depth() -> f32 { return FAR; }
    @vertex fn place() -> @builtin(position) vec4f { return vec4f(depth()); }
    @fragment fn paint() -> @location(0) vec4f { return vec4f(1); }`;
  const stage = { module: device.createShaderModule({ code }), constants: { FAR: 1 } };
  const pipeline = await device.createRenderPipelineAsync({
    label: 'Sample',
    layout: 'auto',
    vertex: { ...stage, entryPoint: 'place' },
    fragment: { ...stage, entryPoint: 'paint', targets: [{ format: 'rgba8unorm' }] },
  });
  device.createShaderModule({ label: 'Bare', code: '@group(0) @binding(0) var<uniform> colour: vec3f;' });
  device.createShaderModule({ label: 'Packed', code: 'struct Pose { turn: mat3x3f }' });
  const target = device.createTexture({ size: [1, 1], format: 'rgba8unorm', usage: GPUTextureUsage.RENDER_ATTACHMENT });
  const shared = device.createBuffer({ label: 'all', size: 32, usage: GPUBufferUsage.INDIRECT });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  for (const offset of [0, 16]) pass.drawIndirect(shared, offset);
  pass.end();
  encoder.beginComputePass().end();
  device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'] }).drawIndirect(shared, 0);
  device.createBuffer({ size: 4, usage: 0 });
  await device.queue.onSubmittedWorkDone();
}

test('the guard that every browser test runs under reports each broken rule', async () => {
  const page = await open('places/LICENSE.txt', { expectedErrors: /^GPU rule/ });
  const reports = [];
  page.on('console', (message) => message.type() === 'error' && reports.push(message.text()));
  await page.evaluate(misbehave);
  const expected = [
    /not every phone has maxBindGroups/,
    /Sample gives paint the override FAR/,
    /Bare binds a bare vec3/,
    /Packed has a matrix of three rows/,
    /share the buffer "all"/,
    /compute pass follows a render pass/,
    /render bundle holds an indirect draw/,
    /usage/i,
  ];
  await expect.poll(() => reports).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});
