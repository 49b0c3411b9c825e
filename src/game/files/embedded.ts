/**
 * GPX, KML and IOF XML cannot say all that a game does, so what Wildwalk writes carries the game file in an extension.
 * That counts for as long as no other tool has changed the points.
 */
import type { LatLon } from '../../geo/position.ts';
import { type Game, labelOf, tourOf, withoutPhotos } from '../game.ts';
import { fromGameFile, toGameFile } from './game-file.ts';
import type { FilePoint } from './points.ts';
import { descendantsOf, type Element, escaped, textIn } from './xml.ts';

export const NAMESPACE = 'xmlns:wildwalk="urn:wildwalk:game"';

export interface WrittenPoint extends FilePoint {
  name: string;
  /** Its index among the game's stops. */
  stop: number;
}

/** In the order of the reference tour. */
export function writtenPoints(game: Game): WrittenPoint[] {
  const { goals, ends } = game;
  return tourOf(game).map((stop) => {
    if (ends && stop === goals.length) return { ...ends.start, name: 'S1', part: 'start', stop };
    if (ends && stop > goals.length) return { ...ends.finish, name: 'F1', part: 'finish', stop };
    return { ...goals[stop].position, name: labelOf(goals[stop]), part: 'goal', points: goals[stop].points, stop };
  });
}

/** Without photos, which would swell a file for a watch. */
export function embedded(game: Game): string {
  const file = toGameFile(withoutPhotos(game));
  const json = JSON.stringify(file).replace(
    /[&<>\u007f-\uffff]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `<wildwalk:game>${json}</wildwalk:game>`;
}

export function embeddedGame(root: Element, points: FilePoint[]): Game | undefined {
  const keyOf = ({ lat, lon, name = '' }: LatLon & { name?: string }): string =>
    [lat.toFixed(6), lon.toFixed(6), escaped(name).normalize().trim()].join();
  try {
    const game = fromGameFile(JSON.parse(textIn(descendantsOf(root, 'game')[0]) ?? ''));
    return writtenPoints(game).map(keyOf).join() === points.map(keyOf).join() ? game : undefined;
  } catch {
    // There is none, or it is of a later format: the points still make a course.
    return undefined;
  }
}
