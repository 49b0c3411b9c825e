/** Chooses which labels show, so that they never overlap and never flicker. Lengths are CSS pixels. */

/** A rectangle by its middle, turned clockwise by radians. */
export interface Patch {
  x: number;
  y: number;
  width: number;
  height: number;
  angle: number;
}

export interface Candidate {
  text: string;
  isLandmark: boolean;
  /** Where it would be now. Nothing while it is off the screen. */
  patch(): Patch | undefined;
  /** Whether what it names can be seen. One that shows is judged more kindly. It may be slow. */
  isFit(isShown: boolean): boolean;
}

/** A new label keeps further from the others than one that shows must, so that a small movement changes nothing. */
const GAP = { coming: 9, staying: 0.5 };
/** A label stays this long unless it would overlap, and its name stays away this long once it has gone. */
const HOLD_MS = 1500;
const MOST = { streets: 7, landmarks: 4 };

/** By separating axes: two rectangles overlap unless a side of one of them parts them. */
export function overlap(a: Patch, b: Patch, gap: number): boolean {
  const reachOf = ({ width, height, angle }: Patch, axis: number): number =>
    (width * Math.abs(Math.cos(angle - axis)) + height * Math.abs(Math.sin(angle - axis))) / 2;
  return [a.angle, a.angle + Math.PI / 2, b.angle, b.angle + Math.PI / 2].every(
    (axis) =>
      Math.abs((a.x - b.x) * Math.cos(axis) + (a.y - b.y) * Math.sin(axis)) < reachOf(a, axis) + reachOf(b, axis) + gap,
  );
}

export class LabelLayout {
  /** The longest shown first, which prevails where two meet. */
  readonly shown = new Map<Candidate, { patch: Patch; sinceMs: number }>();
  /** What labels keep clear of, such as the controls. */
  obstacles: Patch[] = [];
  readonly #goneAt = new Map<string, number>();

  /** For every frame: moves those that show, and drops any that must go at once. */
  move(nowMs: number): void {
    const taken = [...this.obstacles];
    for (const [candidate, showing] of this.shown) {
      const patch = candidate.patch();
      if (!patch || taken.some((other) => overlap(patch, other, GAP.staying))) this.#drop(candidate, nowMs);
      else taken.push(Object.assign(showing.patch, patch));
    }
  }

  /** Now and then, with the best candidates first. It says whether a later call could change more by itself. */
  choose(candidates: Candidate[], nowMs: number): boolean {
    this.move(nowMs);
    let isHolding = false;
    for (const [candidate, { sinceMs }] of this.shown) {
      if (candidate.isFit(true)) continue;
      if (nowMs - sinceMs < HOLD_MS) isHolding = true;
      else this.#drop(candidate, nowMs);
    }
    for (const [text, atMs] of this.#goneAt) if (nowMs - atMs >= HOLD_MS) this.#goneAt.delete(text);
    for (const candidate of candidates) {
      const patch = this.#hasPlaceFor(candidate) && candidate.patch();
      if (!patch) continue;
      const taken = [...this.obstacles, ...[...this.shown.values()].map((showing) => showing.patch)];
      if (!taken.some((other) => overlap(patch, other, GAP.coming)) && candidate.isFit(false))
        this.shown.set(candidate, { patch, sinceMs: nowMs });
    }
    return isHolding || this.#goneAt.size > 0;
  }

  #hasPlaceFor({ text, isLandmark }: Candidate): boolean {
    const shown = [...this.shown.keys()];
    if (this.#goneAt.has(text) || shown.some((other) => other.text === text)) return false;
    return shown.filter((other) => other.isLandmark === isLandmark).length < MOST[isLandmark ? 'landmarks' : 'streets'];
  }

  #drop(candidate: Candidate, nowMs: number): void {
    this.shown.delete(candidate);
    this.#goneAt.set(candidate.text, nowMs);
  }
}
