/** Keeps, for every goal and place, what the goal would cost there given the goals that are placed. */
import { type Problem, weightsOf } from './problem.ts';

export class Ledger {
  readonly goalCount: number;
  readonly siteCount: number;
  /** Goal by place, before any goal is placed. */
  readonly penalties: Float64Array;
  /** Stands for infinity, which could not be subtracted again. Any score this high is that of an invalid mapping. */
  readonly forbidden: number;
  readonly #target: Float64Array;
  readonly #outward: Float64Array;
  readonly #inward: Float64Array;

  constructor({ target, space, penalties }: Problem) {
    [this.goalCount, this.siteCount] = [target.length, space.length];
    const largest = [weightsOf(target), ...space, ...(penalties ?? [])]
      .flat()
      .reduce((a, b) => (b < Infinity ? Math.max(a, b) : a), 1e-9);
    this.forbidden = 2 * largest * (target.length + 1) ** 2;
    const walk = (from: number, to: number): number =>
      space[from][to] > 0 && from !== to ? space[from][to] : 2 * this.forbidden;
    const size = { length: space.length ** 2 };
    this.#target = Float64Array.from(target.flat());
    this.#outward = Float64Array.from(size, (_, i) => walk(Math.floor(i / space.length), i % space.length));
    this.#inward = Float64Array.from(size, (_, i) => walk(i % space.length, Math.floor(i / space.length)));
    this.penalties = Float64Array.from({ length: target.length * space.length }, (_, i) =>
      Math.min(this.forbidden, penalties?.[Math.floor(i / space.length)][i % space.length] ?? 0),
    );
  }

  /** The cost of the legs between two goals at two places. */
  between(goal: number, site: number, other: number, otherPlace: number): number {
    const there = this.#target[goal * this.goalCount + other];
    const back = this.#target[other * this.goalCount + goal];
    const at = site * this.siteCount + otherPlace;
    return (there > 0 ? Math.abs(there - this.#outward[at]) : 0) + (back > 0 ? Math.abs(back - this.#inward[at]) : 0);
  }

  /** Adds to the row of `other` what a goal at a place means for it. With a sign of -1, takes it out again. */
  post(costs: Float64Array, goal: number, site: number, other: number, sign: number): void {
    const { goalCount, siteCount } = this;
    const [outward, inward] = [this.#outward, this.#inward];
    const there = this.#target[goal * goalCount + other];
    const back = this.#target[other * goalCount + goal];
    if (there <= 0 && back <= 0) return;
    const [thereSign, backSign] = [there > 0 ? sign : 0, back > 0 ? sign : 0];
    for (let i = other * siteCount, at = site * siteCount, end = at + siteCount; at < end; i++, at++) {
      costs[i] += thereSign * Math.abs(there - outward[at]) + backSign * Math.abs(back - inward[at]);
    }
  }
}
