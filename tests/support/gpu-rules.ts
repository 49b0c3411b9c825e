/**
 * Holds a page to what real WebGPU implementations need beyond the standard; docs/devices.md gives each rule's source.
 * A breach, and any validation error, is logged as an error, which fails the test. It runs in the page, so it stands alone.
 */
export function enforceGpuRules() {
  if (!globalThis.GPUDevice) return;
  const breach = (rule) => console.error(`GPU rule: ${rule}`);
  const before = (type, names, check) => {
    for (const name of names) {
      const original = type.prototype[name];
      type.prototype[name] = function (...values) {
        check.apply(this, values);
        return original.apply(this, values);
      };
    }
  };
  const after = (type, name, note) => {
    const original = type.prototype[name];
    type.prototype[name] = function (...values) {
      const result = original.apply(this, values);
      note.call(this, result, ...values);
      return result;
    };
  };

  const sources = new WeakMap();
  after(GPUDevice, 'createShaderModule', (module, { code, label }) => {
    const wgsl = code.replace(/\/\/.*/g, '');
    sources.set(module, wgsl);
    if (/var<(uniform|storage)[^>]*> \w+: vec3/.test(wgsl)) breach(`${label} binds a bare vec3`);
    if (/struct \w+ \{[^}]*mat\dx3/.test(wgsl)) breach(`${label} has a matrix of three rows in a struct`);
  });

  /** Every name that an entry point reaches, through the functions and constants that it uses. */
  const namesReached = ({ module, entryPoint }) => {
    const declarations = sources.get(module).split(/(?=\bfn \w|^(?:const|override|var|struct)\b)/m);
    const bodies = new Map(declarations.map((text) => [/^\w+ (\w+)/.exec(text)?.[1], text]));
    const reached = new Set([entryPoint]);
    for (const name of reached) for (const word of bodies.get(name)?.match(/\w+/g) ?? []) reached.add(word);
    return reached;
  };
  const pipelineMakers = ['Render', 'Compute'].flatMap((kind) => [
    `create${kind}Pipeline`,
    `create${kind}PipelineAsync`,
  ]);
  before(GPUDevice, pipelineMakers, ({ label, vertex, fragment, compute }) => {
    for (const stage of [vertex, fragment, compute]) {
      const unread = Object.keys(stage?.constants ?? {}).filter((name) => !namesReached(stage).has(name));
      if (unread.length > 0)
        breach(`${label} gives ${stage.entryPoint} the override ${unread}, which it does not read`);
    }
  });

  const indirectBuffers = new WeakMap();
  const indirectDraws = ['drawIndirect', 'drawIndexedIndirect'];
  before(GPURenderPassEncoder, indirectDraws, function (buffer) {
    const used = indirectBuffers.get(this) ?? new Set();
    if (used.has(buffer)) breach(`indirect draws share the buffer "${buffer.label}" in one pass`);
    indirectBuffers.set(this, used.add(buffer));
  });
  before(GPURenderBundleEncoder, indirectDraws, () => breach('a render bundle holds an indirect draw'));

  const hasRendered = new WeakSet();
  before(GPUCommandEncoder, ['beginRenderPass'], function ({ colorAttachments }) {
    hasRendered.add(this);
    if (colorAttachments.filter((target) => target?.resolveTarget).length > 1)
      breach('a pass resolves several targets');
  });
  before(GPUCommandEncoder, ['beginComputePass'], function () {
    if (hasRendered.has(this)) breach('a compute pass follows a render pass in one command buffer');
  });

  const { addEventListener } = EventTarget.prototype;
  after(GPUAdapter, 'requestDevice', (device, { requiredFeatures = [], requiredLimits = {} } = {}) => {
    const extras = [...requiredFeatures.filter((name) => name !== 'timestamp-query'), ...Object.keys(requiredLimits)];
    if (extras.length > 0) breach(`not every phone has ${extras}`);
    device.then((made) => addEventListener.call(made, 'uncapturederror', ({ error }) => breach(error.message)));
  });
  // Safari 26 does not tell the page of errors outside an error scope.
  GPUDevice.prototype.addEventListener = () => {};
}
