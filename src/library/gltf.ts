/** Reads a glTF model as flat triangles with a colour at each corner. The library that parses it loads with this file. */
import {
  type Accessor,
  type JSONDocument,
  Logger,
  type Node,
  type Primitive,
  type Texture,
  WebIO,
} from '@gltf-transform/core';
import { mat4, vec3 } from 'wgpu-matrix';
import { textOf } from '../map/files/bytes.ts';
import { parseJson } from '../map/files/checked.ts';
import type { Corner } from '../render/models/meshes.ts';
import type { ModelSource } from './look.ts';

export type Picture = Pick<ImageData, 'data' | 'width' | 'height'>;

const MOST_BYTES = 8_000_000;
/** A model that needs one of these still reads right, or is only plainer. */
const HARMLESS = /^KHR_(materials_|mesh_quantization|texture_transform|lights_)/;
const MODES = { triangles: 4, strip: 5, fan: 6 };
const PICTURE_SIDE = 256;

async function decodePicture(bytes: Uint8Array): Promise<Picture> {
  const bitmap = await createImageBitmap(new Blob([bytes.slice()]));
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.min(side, PICTURE_SIDE));
  const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.drawImage(bitmap, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

async function bytesOf(source: ModelSource): Promise<Uint8Array<ArrayBuffer>> {
  const isAddress = typeof source === 'string' || source instanceof URL;
  if (!(isAddress || source instanceof Blob || source instanceof ArrayBuffer || source instanceof Uint8Array))
    throw new Error('it must be an address, a Blob or bytes');
  const response = isAddress ? await fetch(source) : new Response(source as BodyInit);
  if (!response.ok) throw new Error(`${source} answered with ${response.status}`);
  let size = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, stream) {
      size += piece.length;
      if (size > MOST_BYTES) stream.error(new Error(`it is over the limit of ${MOST_BYTES / 1e6} MB`));
      else stream.enqueue(piece);
    },
  });
  const pieces: Uint8Array[] = [];
  await response.body?.pipeThrough(limited).pipeTo(new WritableStream({ write: (piece) => void pieces.push(piece) }));
  return new Uint8Array(await new Blob(pieces as BlobPart[]).arrayBuffer());
}

/** With the files that it names, where it has an address to find them by. */
async function documentOf(source: ModelSource, io: WebIO): Promise<JSONDocument> {
  const bytes = await bytesOf(source);
  if (new TextDecoder().decode(bytes.subarray(0, 4)) === 'glTF') {
    if (bytes.length < 20 || new DataView(bytes.buffer).getUint32(8, true) > bytes.length)
      throw new Error('it is cut short');
    return io.binaryToJSON(bytes);
  }
  const text = textOf({ name: 'model', bytes });
  const json = (/^\s*(\{|$)/.test(text) ? parseJson(text) : undefined) as JSONDocument['json'] | undefined;
  if (!json?.asset) throw new Error('it is no glTF file');
  const resources: JSONDocument['resources'] = {};
  for (const { uri } of [...(json.buffers ?? []), ...(json.images ?? [])]) {
    if (!uri || uri.startsWith('data:')) continue;
    if (!(typeof source === 'string' || source instanceof URL) || String(source).startsWith('data:'))
      throw new Error(`it names the file ${uri}. Give its address, or save it as .glb`);
    resources[uri] = await bytesOf(new URL(uri, new URL(source, globalThis.location?.href)));
  }
  return { json, resources };
}

function triangleCount(primitive: Primitive): number {
  const count = (primitive.getIndices() ?? primitive.getAttribute('POSITION'))?.getCount() ?? 0;
  const mode = primitive.getMode();
  if (mode === MODES.triangles) return Math.floor(count / 3);
  return mode > MODES.triangles ? Math.max(0, count - 2) : 0;
}

function verticesOf(primitive: Primitive, triangle: number): number[] {
  const mode = primitive.getMode();
  const first = mode === MODES.triangles ? 3 * triangle : triangle;
  const places = [mode === MODES.fan ? 0 : first, first + 1, first + 2];
  return places.map((place) => primitive.getIndices()?.getScalar(place) ?? place);
}

/** A skinned mesh stands in the pose that it was bound in. */
function matrixOf(node: Node): Float32Array {
  const skin = node.getSkin();
  const [joint] = skin?.listJoints() ?? [];
  if (!joint) return new Float32Array(node.getWorldMatrix());
  return mat4.multiply(
    joint.getWorldMatrix(),
    skin?.getInverseBindMatrices()?.getElement<number[]>(0, []) ?? mat4.identity(),
  );
}

const toLinear = (byte: number): number => (byte / 255) ** 2.2;
const toByte = (linear: number): number => Math.round(255 * Math.min(1, Math.max(0, linear)) ** (1 / 2.2));
const elementOf = (accessor: Accessor | null | undefined, vertex: number, or: number[]): number[] =>
  accessor?.getElement<number[]>(vertex, []) ?? or;

/** A triangle takes the one colour at its middle, which is all that a palette or a far view needs. */
function texelOf(primitive: Primitive, vertices: number[], { data, width, height }: Picture): number[] {
  const set = primitive.getAttribute(`TEXCOORD_${primitive.getMaterial()?.getBaseColorTextureInfo()?.getTexCoord()}`);
  const [column, row] = [width, height].map((side, axis) => {
    const middle = vertices.reduce((sum, vertex) => sum + elementOf(set, vertex, [0, 0])[axis], 0) / 3;
    return Math.floor((middle - Math.floor(middle)) * side);
  });
  return [0, 1, 2].map((channel) => toLinear(data[4 * (row * width + column) + channel]));
}

function cornersOf(node: Node, primitive: Primitive, picture: Picture | undefined): Corner[] {
  const matrix = matrixOf(node);
  const material = primitive.getMaterial();
  const base = material?.getBaseColorFactor() ?? [1, 1, 1];
  const glows = Math.max(...(material?.getEmissiveFactor() ?? [0])) > 0 && !material?.getEmissiveTexture();
  return Array.from({ length: triangleCount(primitive) }).flatMap((_, triangle) => {
    const vertices = verticesOf(primitive, triangle);
    const texel = picture ? texelOf(primitive, vertices, picture) : [1, 1, 1];
    return vertices.map((vertex): Corner => {
      const [x, y, z] = vec3.transformMat4(elementOf(primitive.getAttribute('POSITION'), vertex, []), matrix);
      if (!Number.isFinite(x + y + z)) throw new Error('a triangle has a corner that is missing, or no number');
      const own = elementOf(primitive.getAttribute('COLOR_0'), vertex, [1, 1, 1]);
      const [red, green, blue] = texel.map((value, channel) => toByte(value * base[channel] * own[channel]));
      // In glTF, Y is up and the front faces +Z.
      return { point: [-x, z, y], colour: (red << 16) | (green << 8) | blue, glows };
    });
  });
}

/** Three corners for each triangle of the default scene. */
export async function readModel(source: ModelSource, mostTriangles: number, decode = decodePicture): Promise<Corner[]> {
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const { json, resources } = await documentOf(source, io);
  const needed = json.extensionsRequired?.find((name) => !HARMLESS.test(name));
  if (needed) throw new Error(`it needs the extension ${needed}. Export it without compression`);
  if (json.accessors?.some(({ count }) => count > MOST_BYTES / 4))
    throw new Error('it states more vertices than it holds');
  const root = (await io.readJSON({ json: { ...json, extensionsRequired: [] }, resources })).getRoot();
  const drawn: [Node, Primitive][] = [];
  (root.getDefaultScene() ?? root.listScenes().at(0))?.traverse((node) => {
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) drawn.push([node, primitive]);
  });
  const triangles = drawn.reduce((sum, [, primitive]) => sum + triangleCount(primitive), 0);
  if (triangles === 0) throw new Error('its scene holds no triangles');
  if (triangles > mostTriangles) throw new Error(`it has ${triangles} triangles, and the limit is ${mostTriangles}`);
  const pictures = new Map<Texture | null | undefined, Picture>();
  for (const [, primitive] of drawn) {
    const texture = primitive.getMaterial()?.getBaseColorTexture();
    const image = texture?.getImage();
    if (image && !pictures.has(texture)) pictures.set(texture, await decode(image));
  }
  return drawn.flatMap(([node, primitive]) =>
    cornersOf(node, primitive, pictures.get(primitive.getMaterial()?.getBaseColorTexture())),
  );
}
