/** Compute shaders whose buffers are bound by the names that their WGSL gives them. */
import { createShader } from './shader.ts';

/** Within compatibility mode's 128 invocations. Kernels declare `@workgroup_size(WORKGROUP_SIZE)`. */
export const WORKGROUP_SIZE = 64;

export interface Kernel<Entry extends string> {
  bind(buffers: Record<string, GPUBuffer>): GPUBindGroup;
  /** Runs at least `invocations` threads; the shader ignores the surplus. */
  dispatch(pass: GPUComputePassEncoder, entry: Entry, bindings: GPUBindGroup, invocations: number): void;
}

const DECLARATION = /@group\(0\) @binding\((\d+)\) var<(uniform|storage)(, read_write)?> (\w+)/g;

export async function createKernel<Entry extends string>(
  device: GPUDevice,
  label: string,
  parts: string[],
  entries: Entry[],
): Promise<Kernel<Entry>> {
  const slots = [...parts.join('\n').matchAll(DECLARATION)].map(([, binding, space, writable, name]) => {
    const type: GPUBufferBindingType = space === 'uniform' ? 'uniform' : writable ? 'storage' : 'read-only-storage';
    return { name, binding: Number(binding), type };
  });
  const layout = device.createBindGroupLayout({
    label,
    entries: slots.map(({ binding, type }) => ({ binding, visibility: GPUShaderStage.COMPUTE, buffer: { type } })),
  });
  const module = createShader(device, label, [`const WORKGROUP_SIZE = ${WORKGROUP_SIZE};`, ...parts]);
  const pipelines = await Promise.all(
    entries.map((entryPoint) =>
      device.createComputePipelineAsync({
        label: `${label}: ${entryPoint}`,
        layout: device.createPipelineLayout({ label, bindGroupLayouts: [layout] }),
        compute: { module, entryPoint },
      }),
    ),
  );
  return {
    bind: (buffers) =>
      device.createBindGroup({
        label,
        layout,
        entries: slots.map(({ binding, name }) => ({ binding, resource: { buffer: buffers[name] } })),
      }),
    dispatch(pass, entry, bindings, invocations) {
      if (invocations === 0) return;
      pass.setPipeline(pipelines[entries.indexOf(entry)]);
      pass.setBindGroup(0, bindings);
      pass.dispatchWorkgroups(Math.ceil(invocations / WORKGROUP_SIZE));
    },
  };
}
