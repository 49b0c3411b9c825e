/** Compute shaders whose buffers and textures are bound by the names that their WGSL gives them. */
import { bindingsOf, type Resources } from './bindings.ts';
import { createShader } from './shader.ts';

/** Within compatibility mode's 128 invocations. Kernels declare `@workgroup_size(WORKGROUP_SIZE)`. */
export const WORKGROUP_SIZE = 64;

export interface Kernel<Entry extends string> {
  bind(resources: Resources): GPUBindGroup;
  /** Runs at least `invocations` threads; the shader ignores the surplus. */
  dispatch(pass: GPUComputePassEncoder, entry: Entry, bindings: GPUBindGroup, invocations: number): void;
}

export async function createKernel<Entry extends string>(
  device: GPUDevice,
  label: string,
  parts: string[],
  entries: Entry[],
): Promise<Kernel<Entry>> {
  const { layout, bind } = bindingsOf(device, label, parts.join('\n'), 0, GPUShaderStage.COMPUTE);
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
    bind,
    dispatch(pass, entry, bindings, invocations) {
      if (invocations === 0) return;
      pass.setPipeline(pipelines[entries.indexOf(entry)]);
      pass.setBindGroup(0, bindings);
      pass.dispatchWorkgroups(Math.ceil(invocations / WORKGROUP_SIZE));
    },
  };
}
