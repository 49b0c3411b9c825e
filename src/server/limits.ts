/** How much the server takes. Rates are counted in each process, and by account first, since a class shares one address. */
import ipaddr from 'ipaddr.js';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { Problem } from './problem.ts';

export const BODY_BYTES = {
  usual: 16_000,
  fixes: 120_000,
  track: 3_000_000,
  game: 6_000_000,
  event: 300_000,
  save: 4_000_000,
};

export const MOST = {
  photoBytes: 400_000,
  coursesOfPlayer: 200,
  eventsOfPlayer: 200,
  credentials: 20,
  entrants: 500,
  eventDays: 31,
  pageItems: 50,
  nearbyItems: 500,
  streams: 5000,
  streamsOfAccount: 10,
  streamsOfAddress: 100,
};

/** So many in so many seconds. */
const RATES = {
  account: { points: 600, duration: 60 },
  address: { points: 3000, duration: 60 },
  /** Whatever is large or has to be judged. */
  heavy: { points: 120, duration: 60 },
  signUp: { points: 300, duration: 3600 },
  report: { points: 30, duration: 3600 },
  wrongCodeOfAccount: { points: 10, duration: 600 },
  wrongCodeOfAddress: { points: 100, duration: 600 },
  wrongRecovery: { points: 10, duration: 600 },
};

export type RateName = keyof typeof RATES;

/** One household or phone has a whole /64 of IPv6. */
export function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return 'unknown';
  const bytes = ipaddr.process(address).toByteArray();
  return bytes.slice(0, 8).join('.');
}

export class Rates {
  readonly #limiters = new Map(Object.entries(RATES).map(([name, rate]) => [name, new RateLimiterMemory(rate)]));

  async take(name: RateName, key: string): Promise<void> {
    await this.#limiters
      .get(name)
      ?.consume(key)
      .catch((refusal) => {
        if (!(refusal instanceof RateLimiterRes)) throw refusal;
        const seconds = Math.ceil(refusal.msBeforeNext / 1000);
        throw new Problem(429, `Too many tries. Wait ${seconds} seconds`, seconds);
      });
  }

  /** A guess is counted before it is looked at, so that many at once get no further, and given back if it was right. */
  async guess<Result>(
    counts: [RateName, string][],
    look: () => Promise<Result | undefined>,
  ): Promise<Result | undefined> {
    for (const [name, key] of counts) await this.take(name, key);
    const result = await look();
    if (result !== undefined) for (const [name, key] of counts) await this.#limiters.get(name)?.reward(key);
    return result;
  }
}
