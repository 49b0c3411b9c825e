/** Fetches bytes over a bad network: time-outs, retries with back-off, and respect for `Retry-After`. */

import { type Bytes, checkSize, messageOf } from '../files/bytes.ts';
import { spanning } from '../spans.ts';
import { pause } from './pause.ts';

export interface DownloadRequest {
  url: string;
  init?: RequestInit;
  /** How long the server may stay silent. A slow download that keeps moving never times out. */
  silenceSeconds?: number;
  tries?: number;
  /** The least wait after a 429, whatever `Retry-After` says. */
  restSeconds?: number;
}

export interface Reply {
  status: number;
  headers: Headers;
  /** Empty where the server has no such thing (204, 404 or 416). */
  bytes: Bytes;
}

export type Download = (request: DownloadRequest, signal?: AbortSignal) => Promise<Reply>;

const DEFAULTS = { silenceSeconds: 10, tries: 3, restSeconds: 0 };
/** No such file, and no such range of one. */
const NOTHING_THERE = [404, 416];
const FIRST_BACK_OFF_MS = 300;
/** Across origins `Retry-After` is hidden. A 429 without it starts a rest that doubles with each one in a row. */
const BLIND_REST_MS = { first: 1000, longest: 60_000 };
/** Rather than wait longer than this, a download fails, so that the world can appear without it for now. */
const LONGEST_WAIT_MS = 3000;

/** A failure that asking again at once will not mend. */
class FinalError extends Error {}

/** `Retry-After` holds seconds or a date. */
function retryAfterMs(headers: Headers): number {
  const value = headers.get('Retry-After') ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

async function attempt(
  fetchFrom: typeof fetch,
  request: DownloadRequest & typeof DEFAULTS,
  signal?: AbortSignal,
): Promise<Reply> {
  const silence = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const heard = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => silence.abort(), request.silenceSeconds * 1000);
  };
  try {
    heard();
    const response = await fetchFrom(request.url, {
      ...request.init,
      signal: AbortSignal.any([silence.signal, ...(signal ? [signal] : [])]),
    });
    const pieces: Bytes[] = [];
    const reader = response.body?.getReader();
    for (let size = 0, piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
      heard();
      size += piece.value.length;
      checkSize(size, 'the reply');
      if (response.ok) pieces.push(piece.value);
    }
    return {
      status: response.status,
      headers: response.headers,
      bytes: new Uint8Array(await new Blob(pieces).arrayBuffer()),
    };
  } catch (cause) {
    signal?.throwIfAborted();
    if (silence.signal.aborted) throw new FinalError(`no answer within ${request.silenceSeconds} s`);
    throw cause instanceof TypeError ? new Error('the connection failed', { cause }) : new FinalError(messageOf(cause));
  } finally {
    clearTimeout(timer);
  }
}

export function createDownload(fetchFrom: typeof fetch): Download {
  /** By host: the time before which it asked not to be called. */
  const restingUntil = new Map<string, number>();
  const blindRests = new Map<string, number>();

  const restAfter = ({ status, headers }: Reply, host: string, leastSeconds: number): number => {
    if (status !== 429) return retryAfterMs(headers);
    // Requests that were sent together are refused together, and count once.
    const isNews = (restingUntil.get(host) ?? 0) <= Date.now();
    const longer = Math.max(BLIND_REST_MS.first, (isNews ? 2 : 1) * (blindRests.get(host) ?? 0));
    blindRests.set(host, Math.min(BLIND_REST_MS.longest, longer));
    return Math.max(retryAfterMs(headers) || (blindRests.get(host) ?? 0), leastSeconds * 1000);
  };

  return async (partial, signal) => {
    const request = { ...DEFAULTS, ...partial };
    const { host } = new URL(request.url);
    let wasEmpty = false;
    for (
      let tried = 1, backOff = 0;
      ;
      tried++, backOff = FIRST_BACK_OFF_MS * 2 ** (tried - 2) * (1 + Math.random() / 2)
    ) {
      const rest = (restingUntil.get(host) ?? 0) - Date.now();
      if (rest > LONGEST_WAIT_MS)
        throw new Error(`${host} is busy, and asked for a pause of ${Math.ceil(rest / 1000)} s`);
      if (Math.max(rest, backOff) > 0) await pause(Math.max(rest, backOff), signal);
      try {
        const reply = await spanning('fetch', () => attempt(fetchFrom, request, signal));
        const { status, bytes } = reply;
        if (status === 429 || status >= 500) {
          const until = Date.now() + restAfter(reply, host, request.restSeconds);
          restingUntil.set(host, Math.max(until, restingUntil.get(host) ?? 0));
          throw new Error(`the server answered ${status}`);
        }
        blindRests.delete(host);
        if (status >= 400 && !NOTHING_THERE.includes(status)) throw new FinalError(`the server answered ${status}`);
        // An empty 200 is how some servers say "nothing here", and how others fail. It is believed the second time.
        if (status !== 200 || bytes.length > 0 || wasEmpty) return reply;
        wasEmpty = true;
      } catch (error) {
        signal?.throwIfAborted();
        if (error instanceof FinalError || tried >= request.tries) {
          throw new Error(`${host || request.url}: ${messageOf(error)}`, { cause: error });
        }
      }
    }
  };
}
