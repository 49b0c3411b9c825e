/** Assembles shaders from WGSL files and from the tables that the host shares with them. */

/** Numbers and lists of numbers as WGSL constants. They are abstract, so each takes the type of its context. */
export function wgslConstants(table: Record<string, number | readonly number[]>): string {
  return Object.entries(table)
    .map(([name, value]) => `const ${name} = ${typeof value === 'number' ? value : `array(${value.join(', ')})`};`)
    .join('\n');
}

export function createShader(device: GPUDevice, label: string, parts: string[]): GPUShaderModule {
  return device.createShaderModule({ label, code: parts.join('\n') });
}
