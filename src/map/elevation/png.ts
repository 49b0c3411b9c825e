/** Decodes a square PNG image to bytes. The common kind is inflated natively, which is several times as fast as a library. */
import type { Bytes } from '../files/bytes.ts';

export interface Pixels {
  side: number;
  channels: number;
  data: Uint8Array | Uint8ClampedArray;
}

const MAX_SIDE = 1024;
/** By colour type. */
const CHANNELS: Record<number, number | undefined> = { 2: 3, 6: 4 };
const IDAT = 0x49444154;
const FILTERS = { none: 0, sub: 1, up: 2, average: 3, paeth: 4 };
const DAMAGED = 'it is truncated or damaged';

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

/** Both rows begin with a pixel of zeros, which stands for what lies left of the image. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === FILTERS.sub) for (let i = step; i < row.length; i++) row[i] += row[i - step];
  else if (filter === FILTERS.up) for (let i = step; i < row.length; i++) row[i] += above[i];
  else if (filter === FILTERS.average)
    for (let i = step; i < row.length; i++) row[i] += (row[i - step] + above[i]) >> 1;
  else if (filter === FILTERS.paeth)
    for (let i = step; i < row.length; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
  else if (filter !== FILTERS.none) throw new Error(DAMAGED);
}

/** Exactly that many bytes, whose checksum holds. */
async function inflated(bytes: Bytes, size: number): Promise<Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: Bytes[] = [];
  for (let at = 8; at + 8 <= bytes.length; at += 12 + view.getUint32(at))
    if (view.getUint32(at + 4) === IDAT) pieces.push(bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
  const packed = new ReadableStream<Bytes>({
    start(controller) {
      for (const piece of pieces) controller.enqueue(piece);
      controller.close();
    },
  });
  const reader = packed.pipeThrough(new DecompressionStream('deflate')).getReader();
  const rows = new Uint8Array(size);
  let filled = 0;
  try {
    for (let piece = await reader.read(); piece.value; piece = await reader.read()) {
      rows.set(piece.value, filled);
      filled += piece.value.length;
    }
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
  if (filled < size) throw new Error(DAMAGED);
  return rows;
}

async function decodeRareKind(bytes: Bytes, side: number): Promise<Pixels> {
  const { convertIndexedToRgb, decode } = await import('fast-png');
  const image = decode(bytes, { checkCrc: true });
  const data = image.palette ? convertIndexedToRgb(image) : image.data;
  const channels = data.length / side ** 2;
  if (channels < 3 || data instanceof Uint16Array) throw new Error('it is not an 8-bit colour image');
  return { side, channels, data };
}

/** Browsers in privacy modes add noise to pixels read from a canvas, so no canvas is used. */
export async function decodePng(bytes: Bytes): Promise<Pixels> {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 29 || header.getUint32(0) !== 0x89504e47) throw new Error('it is not a PNG image');
  const side = header.getUint32(16);
  if (side !== header.getUint32(20) || side > MAX_SIDE)
    throw new Error(`it is not a square of at most ${MAX_SIDE} pixels`);
  const [depth, colourType, , , interlace] = bytes.subarray(24, 29);
  const channels = CHANNELS[colourType];
  if (!channels || depth !== 8 || interlace !== 0) return decodeRareKind(bytes, side);

  const rowBytes = side * channels;
  const filtered = await inflated(bytes, side * (1 + rowBytes));
  const data = new Uint8Array(side * rowBytes);
  const rows = [0, 1].map(() => new Uint8Array(channels + rowBytes));
  for (let y = 0; y < side; y++) {
    const start = y * (1 + rowBytes);
    const row = rows[y & 1];
    row.set(filtered.subarray(start + 1, start + 1 + rowBytes), channels);
    unfilter(filtered[start], row, rows[~y & 1], channels);
    data.set(row.subarray(channels), y * rowBytes);
  }
  return { side, channels, data };
}
