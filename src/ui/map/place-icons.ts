/** The 2D map's icons: those of Maki (CC0), in white on a disc of their group's colour. */

import sight from '@mapbox/maki/icons/attraction.svg?raw';
import stop from '@mapbox/maki/icons/bus.svg?raw';
import cafe from '@mapbox/maki/icons/cafe.svg?raw';
import castle from '@mapbox/maki/icons/castle.svg?raw';
import other from '@mapbox/maki/icons/circle.svg?raw';
import school from '@mapbox/maki/icons/college.svg?raw';
import water from '@mapbox/maki/icons/drinking-water.svg?raw';
import hospital from '@mapbox/maki/icons/hospital.svg?raw';
import lodging from '@mapbox/maki/icons/lodging.svg?raw';
import monument from '@mapbox/maki/icons/monument.svg?raw';
import peak from '@mapbox/maki/icons/mountain.svg?raw';
import museum from '@mapbox/maki/icons/museum.svg?raw';
import park from '@mapbox/maki/icons/park.svg?raw';
import sport from '@mapbox/maki/icons/pitch.svg?raw';
import worship from '@mapbox/maki/icons/place-of-worship.svg?raw';
import playground from '@mapbox/maki/icons/playground.svg?raw';
import station from '@mapbox/maki/icons/rail.svg?raw';
import food from '@mapbox/maki/icons/restaurant.svg?raw';
import shop from '@mapbox/maki/icons/shop.svg?raw';
import theatre from '@mapbox/maki/icons/theatre.svg?raw';
import toilets from '@mapbox/maki/icons/toilet.svg?raw';
import civic from '@mapbox/maki/icons/town-hall.svg?raw';
import type { Map as MapLibre } from 'maplibre-gl';
import type { PlaceGroup } from '../../map/model/landmarks.ts';
import { PLACE_COLOURS } from './place-colours.ts';

const DRAWINGS: Record<PlaceGroup, string> = {
  castle,
  worship,
  museum,
  theatre,
  civic,
  station,
  hospital,
  school,
  sport,
  park,
  peak,
  sight,
  monument,
  stop,
  playground,
  water,
  toilets,
  lodging,
  food,
  cafe,
  shop,
  other,
};

/** In CSS pixels. A drawing is 15 units wide. */
const ICON = { side: 22, drawing: 12.5, pixelRatio: 3 };

function iconOf(group: PlaceGroup): ImageData | undefined {
  const side = ICON.side * ICON.pixelRatio;
  const context = Object.assign(document.createElement('canvas'), { width: side, height: side }).getContext('2d', {
    willReadFrequently: true,
  });
  if (!context) return undefined;
  context.translate(side / 2, side / 2);
  context.scale(ICON.pixelRatio, ICON.pixelRatio);
  for (const [colour, radius] of [
    ['white', ICON.side / 2],
    [PLACE_COLOURS[group], ICON.side / 2 - 1],
  ] as const) {
    context.fillStyle = colour;
    context.beginPath();
    context.arc(0, 0, radius, 0, 2 * Math.PI);
    context.fill();
  }
  context.scale(ICON.drawing / 15, ICON.drawing / 15);
  context.translate(-7.5, -7.5);
  context.fillStyle = 'white';
  for (const [, path] of DRAWINGS[group].matchAll(/\sd="([^"]+)"/g))
    context.fill(new Path2D(path.replace(/&#x\w+;/g, ' ')));
  return context.getImageData(0, 0, side, side);
}

/** Each under the name of its group. */
export function addPlaceIcons(map: MapLibre): void {
  for (const group of Object.keys(DRAWINGS) as PlaceGroup[]) {
    const icon = iconOf(group);
    if (icon) map.addImage(group, icon, { pixelRatio: ICON.pixelRatio });
  }
}
