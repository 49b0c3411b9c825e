/** CPU twin of `score.wgsl`: scores a run of one-to-one mappings from goals to places, and finds the best. */

/** All in whole numbers, with sums that fit 31 bits. */
export interface ScoreTables {
  goalCount: number;
  siteCount: number;
  /** Goal by goal, and place by place. A weight of 0 means no such leg. */
  target: Int32Array<ArrayBuffer>;
  space: Int32Array<ArrayBuffer>;
  /** Goal by place: what it adds to put the goal there. */
  penalties: Int32Array<ArrayBuffer>;
  /** For each goal, a row of `placeCount + 1`: how many places it may take, then those places. */
  choices: Int32Array<ArrayBuffer>;
}

/** A prefix is a number that places all goals but the last. */
export interface Best {
  score: number;
  prefix: number;
  last: number;
}

/** Finds the best among `count` prefixes from `first`. Of equals, the earliest counts. */
export type ScoreRun = (first: number, count: number) => Promise<Best>;
export type Scorer = <Result>(tables: ScoreTables, use: (run: ScoreRun) => Promise<Result>) => Promise<Result>;

export const SCORE = { NO_SCORE: 2 ** 31 - 1, MOST_GOALS: 64 };

/** How many places are left for each goal, at most, once those before it have theirs. */
export function radicesOf({ goalCount, siteCount, choices }: ScoreTables): number[] {
  return Array.from({ length: goalCount }, (_, goal) => Math.min(choices[goal * (siteCount + 1)], siteCount - goal));
}

function isTaken(mapping: Int32Array, goal: number, site: number): boolean {
  for (let earlier = 0; earlier < goal; earlier++) if (mapping[earlier] === site) return true;
  return false;
}

/** Each digit of the prefix picks among the goal's choices that are still free. False where too few are. */
export function decodePrefix(
  { goalCount, siteCount, choices }: ScoreTables,
  prefix: number,
  mapping: Int32Array,
): boolean {
  for (let goal = 0, rest = prefix; goal < goalCount - 1; goal++) {
    const row = goal * (siteCount + 1);
    const radix = Math.min(choices[row], siteCount - goal);
    let skip = rest % radix;
    rest = (rest - skip) / radix;
    for (let i = 1; i <= choices[row] && skip >= 0; i++) {
      mapping[goal] = choices[row + i];
      if (!isTaken(mapping, goal, mapping[goal])) skip--;
    }
    if (skip >= 0) return false;
  }
  return true;
}

/** What a goal at a place adds to those before it, or -1 if it needs a leg that cannot be walked. */
function added(
  { goalCount, siteCount, target, space, penalties }: ScoreTables,
  mapping: Int32Array,
  goal: number,
  site: number,
): number {
  let sum = penalties[goal * siteCount + site];
  for (let earlier = 0; earlier < goal; earlier++) {
    const there = target[earlier * goalCount + goal];
    const back = target[goal * goalCount + earlier];
    const walkThere = space[mapping[earlier] * siteCount + site];
    const walkBack = space[site * siteCount + mapping[earlier]];
    if (mapping[earlier] === site || (there > 0 && walkThere === 0) || (back > 0 && walkBack === 0)) return -1;
    sum += (there > 0 ? Math.abs(there - walkThere) : 0) + (back > 0 ? Math.abs(back - walkBack) : 0);
  }
  return sum;
}

export function scorePrefixes(tables: ScoreTables, first: number, count: number): Best {
  const mapping = new Int32Array(tables.goalCount);
  const lastGoal = tables.goalCount - 1;
  const row = lastGoal * (tables.siteCount + 1);
  const best = { score: SCORE.NO_SCORE, prefix: 0, last: 0 };
  for (let prefix = first; prefix < first + count; prefix++) {
    let sum = decodePrefix(tables, prefix, mapping) ? 0 : -1;
    for (let goal = 0; goal < lastGoal && sum >= 0; goal++) {
      const more = added(tables, mapping, goal, mapping[goal]);
      sum = more < 0 ? -1 : sum + more;
    }
    for (let i = 1; i <= tables.choices[row] && sum >= 0; i++) {
      const last = tables.choices[row + i];
      const more = added(tables, mapping, lastGoal, last);
      if (more >= 0 && sum + more < best.score) Object.assign(best, { score: sum + more, prefix, last });
    }
  }
  return best;
}

export const cpuScorer: Scorer = (tables, use) => use(async (first, count) => scorePrefixes(tables, first, count));
