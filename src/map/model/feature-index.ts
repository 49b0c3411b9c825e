/** Finds things by their bounds. */
import Flatbush from 'flatbush';
import { type Box, splitAtAntimeridian } from '../../geo/position.ts';
import { boundsOf, type Geometry } from './features.ts';

/** A search that gives the items whose bounds meet a box, in their original order. In a `plane`, nothing wraps. */
export function indexByBounds<Item>(items: Item[], boxOf: (item: Item) => Box, space?: 'plane'): (box: Box) => Item[] {
  if (items.length === 0) return () => [];
  const index = new Flatbush(items.length);
  for (const item of items) {
    const { west, south, east, north } = boxOf(item);
    index.add(west, south, east, north);
  }
  index.finish();
  const search = ({ west, south, east, north }: Box): number[] => index.search(west, south, east, north);
  return (box) => {
    const isInOnePiece = space === 'plane' || (box.west > -180 && box.east < 180);
    const found = isInOnePiece ? search(box) : [...new Set(splitAtAntimeridian(box).flatMap(search))];
    return found.sort((a, b) => a - b).map((at) => items[at]);
  };
}

export function indexFeatures<Kind extends Geometry>(features: Kind[]): (box: Box) => Kind[] {
  return indexByBounds(features, boundsOf);
}
