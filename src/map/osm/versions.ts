/** A history file holds every version of an element, in any order. Only the last counts, and none if that is a deletion. */
import type { OsmData } from './elements.ts';

export type ElementKind = 'node' | 'way' | 'relation';

export class Versions {
  readonly #latest = new Map<string, number>();
  readonly #data: OsmData;

  constructor(data: OsmData) {
    this.#data = data;
  }

  /** Whether to read this version. If it is the latest so far, what was read of an earlier one is dropped. */
  admits(kind: ElementKind, id: number, version: number, isVisible: boolean): boolean {
    const known = this.#latest.get(`${kind} ${id}`);
    if (known !== undefined && !(version > known)) return isVisible && !(version < known);
    this.#latest.set(`${kind} ${id}`, version);
    const { nodeTags, ways, relations } = this.#data;
    ({ node: nodeTags, way: ways, relation: relations })[kind].delete(id);
    return isVisible;
  }
}
