/** Asks the server, and turns whatever goes wrong into words for the player. */
import { API_PATH } from '../api/wire.ts';

const TIMEOUT_MS = 30_000;

export class ApiError extends Error {
  /** 0 where no answer came. */
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }

  /** The same request may succeed later. A proxy or a captive portal can answer with anything. */
  get isPassing(): boolean {
    return this.status === 0 || this.status === 408 || this.status === 429 || this.status >= 500;
  }
}

const UNREACHED = 'The server cannot be reached. Everything else works without it.';

export class Api {
  readonly #server: string;
  readonly #tokenNow: () => string | undefined;
  readonly #onRevoked: (token: string) => void;

  constructor(server: string, tokenNow: () => string | undefined, onRevoked: (token: string) => void) {
    this.#server = server;
    this.#tokenNow = tokenNow;
    this.#onRevoked = onRevoked;
  }

  async respond(
    method: string,
    path: string,
    body?: unknown,
    signal = AbortSignal.timeout(TIMEOUT_MS),
  ): Promise<Response> {
    const token = this.#tokenNow();
    const headers = {
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(body !== undefined && { 'Content-Type': 'application/json' }),
    };
    const response = await fetch(this.#server + API_PATH + path, {
      method,
      headers,
      signal,
      body: JSON.stringify(body),
    }).catch(() => undefined);
    const type = response?.headers.get('Content-Type') ?? '';
    if (response?.ok && !type.includes('html')) return response;
    const problem = type.includes('problem+json') ? await response?.json().catch(() => undefined) : undefined;
    if (response?.status === 413 && !problem) throw new ApiError(413, 'That is more than the server takes.');
    if (!response || !problem) throw new ApiError(0, UNREACHED);
    if (response.status === 401 && token) this.#onRevoked(token);
    throw new ApiError(response.status, `${problem.detail}.`);
  }

  async ask<Answer = undefined>(method: string, path: string, body?: unknown): Promise<Answer> {
    const response = await this.respond(method, path, body);
    if (response.status === 204) return undefined as Answer;
    return response.json().catch(() => Promise.reject(new ApiError(0, UNREACHED)));
  }

  get<Answer>(path: string): Promise<Answer> {
    return this.ask('GET', path);
  }
}
