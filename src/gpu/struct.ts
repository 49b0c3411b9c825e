/** Declares a GPU struct once, and derives its WGSL text, its byte layout and its vertex attributes. */

const TYPES = {
  i32: { words: 1, align: 1, view: 'i32', format: 'sint32' },
  u32: { words: 1, align: 1, view: 'u32', format: 'uint32' },
  f32: { words: 1, align: 1, view: 'f32', format: 'float32' },
  vec2u: { words: 2, align: 2, view: 'u32', format: 'uint32x2' },
  vec2f: { words: 2, align: 2, view: 'f32', format: 'float32x2' },
  vec3f: { words: 3, align: 4, view: 'f32', format: 'float32x3' },
  vec4f: { words: 4, align: 4, view: 'f32', format: 'float32x4' },
  mat4x4f: { words: 16, align: 4, view: 'f32', format: undefined },
  'array<vec4f, 64>': { words: 256, align: 4, view: 'f32', format: undefined },
} as const;

type Fields = Record<string, keyof typeof TYPES>;

type Values<F extends Fields> = {
  -readonly [Name in keyof F]: F[Name] extends 'i32' | 'u32' | 'f32' ? number : ArrayLike<number>;
};

export interface Struct<Value> {
  wgsl: string;
  bytes: number;
  /** In 32-bit words: its size, and where each field starts. For code that writes many records in place. */
  words: number;
  at: Record<keyof Value, number>;
  pack(records: Value[]): ArrayBuffer;
  unpack(buffer: ArrayBuffer): Value[];
  /** The struct as a vertex buffer, and a WGSL struct named `<name>In` that receives it. */
  asVertices(stepMode: GPUVertexStepMode, firstLocation?: number): { layout: GPUVertexBufferLayout; wgsl: string };
}

export type ValueOf<S> = S extends Struct<infer Value> ? Value : never;

function viewsOf(buffer: ArrayBuffer): { i32: Int32Array; u32: Uint32Array; f32: Float32Array } {
  return { i32: new Int32Array(buffer), u32: new Uint32Array(buffer), f32: new Float32Array(buffer) };
}

export function defineStruct<const F extends Fields>(name: string, fields: F): Struct<Values<F>> {
  const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;
  let end = 0;
  const members = Object.entries(fields).map(([key, type]) => {
    const offset = roundUp(end, TYPES[type].align);
    end = offset + TYPES[type].words;
    return { key, type, offset, ...TYPES[type] };
  });
  const stride = roundUp(end, Math.max(...members.map((member) => member.align)));

  return {
    wgsl: `struct ${name} { ${members.map(({ key, type }) => `${key}: ${type}`).join(', ')} }`,
    bytes: stride * 4,
    words: stride,
    at: Object.fromEntries(members.map(({ key, offset }) => [key, offset])) as Record<keyof F, number>,
    pack(records) {
      const buffer = new ArrayBuffer(records.length * stride * 4);
      const views = viewsOf(buffer);
      for (const { key, offset, view } of members) {
        const target = views[view];
        records.forEach((record, i) => {
          const value = record[key];
          if (typeof value === 'number') target[i * stride + offset] = value;
          else target.set(value, i * stride + offset);
        });
      }
      return buffer;
    },
    unpack(buffer) {
      const views = viewsOf(buffer);
      return Array.from({ length: Math.floor(buffer.byteLength / 4 / stride) }, (_, i) => {
        const record: Record<string, number | ArrayLike<number>> = {};
        for (const { key, offset, view, words } of members) {
          const at = i * stride + offset;
          record[key] = words === 1 ? views[view][at] : views[view].slice(at, at + words);
        }
        return record as Values<F>;
      });
    },
    asVertices(stepMode, firstLocation = 0) {
      const attributes = members.map(({ key, offset, format }, i): GPUVertexAttribute => {
        if (!format) throw new Error(`${name}.${key} cannot be a vertex attribute`);
        return { shaderLocation: firstLocation + i, offset: offset * 4, format };
      });
      const inputs = members.map(({ key, type }, i) => `@location(${firstLocation + i}) ${key}: ${type}`);
      return {
        layout: { arrayStride: stride * 4, stepMode, attributes },
        wgsl: `struct ${name}In { ${inputs.join(', ')} }`,
      };
    },
  };
}

/** A list as a shader appends to it: a count, and then the records. */
export function packCounted<Value>(struct: Struct<Value>, records: Value[]): ArrayBuffer {
  const words = new Int32Array(1 + records.length * struct.words);
  words[0] = records.length;
  words.set(new Int32Array(struct.pack(records)), 1);
  return words.buffer;
}

export function unpackCounted<Value>(struct: Struct<Value>, buffer: ArrayBuffer): Value[] {
  return struct.unpack(buffer.slice(4, 4 + new Uint32Array(buffer)[0] * struct.bytes));
}
