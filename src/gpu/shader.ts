/** Assembles shaders from WGSL files and from the tables that the host shares with them. */

/**
 * Flags, numbers and lists of numbers as WGSL constants. Numbers are abstract, so each takes the type of its context.
 * Nothing is an `override`: Safari 26 fails a pipeline whose stage is given one that it does not read.
 */
export function wgslConstants(table: Record<string, boolean | number | readonly number[]>): string {
  return Object.entries(table)
    .map(([name, value]) => `const ${name} = ${typeof value === 'object' ? `array(${value.join(', ')})` : value};`)
    .join('\n');
}

export function createShader(device: GPUDevice, label: string, parts: string[]): GPUShaderModule {
  return device.createShaderModule({ label, code: parts.join('\n') });
}
