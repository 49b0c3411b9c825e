/** Keeps the page's own text over the streets and landmarks of the 3D world. */
import { chunkBox, chunksWithin } from '../../geo/chunk.ts';
import { distanceMetres, type LatLon } from '../../geo/position.ts';
import { onScreen, type Sight } from '../../view/sight-lines.ts';
import type { MapJobs } from '../../worker/map-worker.ts';
import type { Label } from '../../world/labels.ts';
import { PLACE_COLOURS } from '../map/place-colours.ts';
import { type Placeable, placeable, type Screen } from './candidates.ts';
import { type Candidate, LabelLayout, type Patch } from './layout.ts';

const CHOOSE_MS = 400;
/** Labels are fetched this far around the player, anew after a step of this length. */
const FETCH_METRES = { reach: 440, step: 40 };
const PLAYER_PIXELS = { width: 30, height: 44 };
/** Those are the controls, which would cover a label. */
const CONTROLS = '.hud :is(button, .joystick, .notice, .tracker, .scale, .credits, .world-panel)';
/** Patches of this thickness lie just outside the screen. */
const BORDER_PIXELS = 1000;

function elementOf(label: Label): HTMLElement {
  const element = Object.assign(document.createElement('span'), {
    className: 'label',
    dir: 'auto',
    textContent: label.text,
  });
  if (!('group' in label)) return element;
  element.classList.add('landmark');
  element.style.setProperty('--colour', PLACE_COLOURS[label.group]);
  return element;
}

function patchOf({ x, y, width, height }: Pick<DOMRect, 'x' | 'y' | 'width' | 'height'>): Patch {
  return { x: x + width / 2, y: y + height / 2, width, height, angle: 0 };
}

export class LabelOverlay {
  readonly #container: HTMLElement;
  readonly #map: MapJobs;
  readonly #layout = new LabelLayout();
  readonly #byChunk = new Map<number, Placeable[]>();
  readonly #elements = new Map<Candidate, HTMLElement>();
  readonly #sizes = new WeakMap<Label, number[]>();
  readonly #stopped = new AbortController();
  #screen: Screen | undefined;
  #fetchedAt: LatLon | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(container: HTMLElement, map: MapJobs) {
    this.#container = container;
    this.#map = map;
  }

  /** For every frame. */
  show(sight: Sight): void {
    const size = [innerWidth, innerHeight];
    this.#screen = Object.assign(this.#screen ?? { sizeOf: (label: Label) => this.#sizeOf(label) }, { sight, size });
    this.#fetch(this.#screen);
    this.#layout.move(performance.now());
    this.#draw();
    this.chooseSoon();
  }

  chooseSoon(): void {
    if (!this.#stopped.signal.aborted) this.#timer ??= setTimeout(() => this.#choose(), CHOOSE_MS);
  }

  stop(): void {
    this.#stopped.abort();
    clearTimeout(this.#timer);
    this.#container.replaceChildren();
  }

  #fetch(screen: Screen): void {
    const { player } = screen.sight;
    if (this.#fetchedAt && distanceMetres(this.#fetchedAt, player) < FETCH_METRES.step) return;
    this.#fetchedAt = player;
    const wanted = chunksWithin(player, FETCH_METRES.reach);
    for (const id of this.#byChunk.keys()) if (!wanted.some((chunk) => chunk.id === id)) this.#byChunk.delete(id);
    for (const chunk of wanted.filter(({ id }) => !this.#byChunk.has(id))) {
      const found: Placeable[] = [];
      this.#byChunk.set(chunk.id, found);
      this.#map.ask('labelsIn', [chunkBox(chunk)], this.#stopped.signal).then(
        (labels) => {
          found.push(...labels.map((label) => placeable(label, screen)));
          this.chooseSoon();
        },
        // The world tells of a map that fails, and the next step asks again.
        () => this.#byChunk.delete(chunk.id),
      );
    }
  }

  #sizeOf(label: Label): number[] {
    let size = this.#sizes.get(label);
    if (!size) {
      const probe = this.#container.appendChild(elementOf(label));
      size = [probe.offsetWidth, probe.offsetHeight];
      probe.remove();
      // A street has many anchors, and measuring lays the page out.
      const namesakes = [...this.#byChunk.values()].flat().filter((other) => other.text === label.text);
      for (const other of namesakes) if (other.isLandmark === 'group' in label) this.#sizes.set(other.label, size);
    }
    return size;
  }

  #obstacles({ sight, size: [width, height] }: Screen): Patch[] {
    const controls = [...document.querySelectorAll(CONTROLS)].map((control) => control.getBoundingClientRect());
    const borders = [
      { x: -BORDER_PIXELS, y: 0, width: BORDER_PIXELS, height },
      { x: width, y: 0, width: BORDER_PIXELS, height },
      { x: 0, y: -BORDER_PIXELS, width, height: BORDER_PIXELS },
      { x: 0, y: height, width, height: BORDER_PIXELS },
    ];
    const [x, y] = onScreen([0, 0, sight.height], sight.camera) ?? [-1, -1];
    const player = { ...PLAYER_PIXELS, x: x * width, y: y * height - PLAYER_PIXELS.height / 2, angle: 0 };
    return [...[...controls.filter((box) => box.width > 0), ...borders].map(patchOf), player];
  }

  #choose(): void {
    this.#timer = undefined;
    if (!this.#screen) return;
    const near = [...this.#byChunk.values()]
      .flat()
      .map((candidate) => ({ candidate, remoteness: candidate.remoteness() }))
      .filter(({ remoteness }) => remoteness < 1)
      .sort((a, b) => a.remoteness - b.remoteness);
    this.#layout.obstacles = this.#obstacles(this.#screen);
    const candidates = near.map(({ candidate }) => candidate);
    if (this.#layout.choose(candidates, performance.now())) this.chooseSoon();
    this.#draw();
  }

  #draw(): void {
    const { shown } = this.#layout;
    for (const [candidate, element] of this.#elements) {
      if (shown.has(candidate)) continue;
      element.remove();
      this.#elements.delete(candidate);
    }
    for (const [candidate, { patch }] of shown) {
      const element =
        this.#elements.get(candidate) ?? this.#container.appendChild(elementOf((candidate as Placeable).label));
      this.#elements.set(candidate, element);
      element.style.transform = `translate(${patch.x - patch.width / 2}px, ${patch.y - patch.height / 2}px) rotate(${patch.angle}rad)`;
    }
  }
}
