/** Derives a bind group's layout from the WGSL that declares it, and binds resources by the names that it gives them. */

export type Resources = Record<string, GPUBuffer | GPUBufferBinding | GPUTexture | GPUSampler>;

export interface Bindings {
  layout: GPUBindGroupLayout;
  /** Resources that the WGSL does not name are ignored. */
  bind(resources: Resources): GPUBindGroup;
}

/** By address space, or else by type. `f32` textures are filtered, so exact data goes in `u32` ones. */
const KINDS: Record<string, Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>> = {
  uniform: { buffer: { type: 'uniform' } },
  storage: { buffer: { type: 'read-only-storage' } },
  'storage, read_write': { buffer: { type: 'storage' } },
  'texture_2d<f32>': { texture: { sampleType: 'float' } },
  'texture_2d<u32>': { texture: { sampleType: 'uint' } },
  texture_depth_2d: { texture: { sampleType: 'depth' } },
  sampler: { sampler: { type: 'filtering' } },
  sampler_comparison: { sampler: { type: 'comparison' } },
};

const DECLARATION = /@group\((\d)\) @binding\((\d+)\) var(?:<([^>]+)>)? (\w+): ([^;]+);/g;

function toBinding(resource: Resources[string]): GPUBindingResource {
  if (resource instanceof GPUBuffer) return { buffer: resource };
  return resource instanceof GPUTexture ? resource.createView() : resource;
}

export function bindingsOf(
  device: GPUDevice,
  label: string,
  wgsl: string,
  group: number,
  visibility: GPUShaderStageFlags,
): Bindings {
  const slots = [...wgsl.matchAll(DECLARATION)]
    .filter((match) => Number(match[1]) === group)
    .map(([, , binding, space, name, type]) => ({ name, binding: Number(binding), kind: KINDS[space ?? type] }));
  const layout = device.createBindGroupLayout({
    label,
    entries: slots.map(({ binding, kind }) => ({ binding, visibility, ...kind })),
  });
  return {
    layout,
    bind: (resources) =>
      device.createBindGroup({
        label,
        layout,
        entries: slots.map(({ binding, name }) => ({ binding, resource: toBinding(resources[name]) })),
      }),
  };
}
