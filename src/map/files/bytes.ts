/** Unpacks and decodes the bytes of users' files, within stated limits. */

export type Bytes = Uint8Array<ArrayBuffer>;

export type Warn = (message: string) => void;

export interface NamedBytes {
  name: string;
  bytes: Bytes;
}

/** For a file as it is and for its unpacked contents. JavaScript's longest string is about 537 million characters. */
export const MAX_FILE_BYTES = 500_000_000;

export function checkSize(size: number, what: string): void {
  if (size > MAX_FILE_BYTES) {
    throw new Error(`${what} is over the limit of ${MAX_FILE_BYTES / 1e6} MB; cut out a smaller area`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs a reader, and puts the name of what it reads in front of any error. */
export async function naming<Result>(name: string, read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    throw new Error(`${name}: ${messageOf(cause)}`, { cause });
  }
}

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** The contents of a gzip file, or the bytes themselves if they are not one. */
export async function gunzipped(bytes: Bytes): Promise<Bytes> {
  if (!startsWith(bytes, 0x1f, 0x8b)) return bytes;
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const pieces: Bytes[] = [];
  let size = 0;
  while (size <= MAX_FILE_BYTES) {
    const { value } = await reader.read().catch(() => {
      throw new Error('the gzip data is truncated or damaged');
    });
    if (!value) break;
    pieces.push(value);
    size += value.length;
  }
  await reader.cancel();
  checkSize(size, 'the unpacked data');
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

/** As a stream, since Node 20 otherwise takes Windows-1252 for Latin-1, and loses its quotes, dashes and euro sign. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark. Editors change a file's encoding and leave its XML
 * declaration alone, so the declaration counts only when the bytes are not Unicode. Latin-1 is the last resort.
 */
export function decodeText(bytes: Uint8Array, warn: Warn = () => {}): string {
  if (startsWith(bytes, 0xff, 0xfe) || (bytes[0] !== 0 && bytes[1] === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if (startsWith(bytes, 0xfe, 0xff) || (bytes[0] === 0 && bytes[1] > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
  } catch {
    const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(new TextDecoder().decode(bytes.subarray(0, 200)))?.[1];
    if (declared && !/^utf/i.test(declared)) return decodeAs(declared, bytes);
    const damaged = new TextDecoder().decode(bytes);
    const unusual = damaged.replace(/\p{ASCII}+/gu, '');
    if (unusual.replaceAll('\ufffd', '').length > unusual.length / 2) {
      warn('a few bytes of the text are not UTF-8, and show as \ufffd');
      return damaged;
    }
    warn('the text is not UTF-8 and names no other encoding, so it was read as Latin-1');
    return decodeAs('windows-1252', bytes);
  }
}

/** A file's text. A warning about its encoding names the file. */
export function textOf({ name, bytes }: NamedBytes, warn?: Warn): string {
  return decodeText(bytes, (message) => warn?.(`${name}: ${message}`));
}
