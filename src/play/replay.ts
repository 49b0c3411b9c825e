/** Follows a recorded track, faster than it was walked. */
import type { RecordedPoint } from '../game/files/gpx.ts';
import { distanceMetres, type LatLon, metresBetween, moved } from '../geo/position.ts';
import { walkingSeconds } from '../walk/graph.ts';

const REPLAY_SPEED = 5;
/** A rest in the recording is cut short: a leg takes at most this many times as long as walking it, and no less than a tenth. */
const SLOWEST = 3;

/** Gives a function that moves on by some seconds, and gives the position, or nothing after the end. */
export function replayOf(track: RecordedPoint[]): (seconds: number) => LatLon | undefined {
  let [leg, spent] = [0, 0];
  return (seconds) => {
    if (leg >= track.length - 1) return undefined;
    for (spent += seconds * REPLAY_SPEED; leg < track.length - 1; leg++) {
      const [from, to] = [track[leg], track[leg + 1]];
      const walked = walkingSeconds(distanceMetres(from, to));
      const recorded = ((to.time ?? NaN) - (from.time ?? NaN)) / 1000;
      const duration = recorded > 0 ? Math.min(SLOWEST * walked, Math.max(walked / 10, recorded)) : walked;
      if (spent < duration) {
        const [east, north] = metresBetween(from, to);
        return moved(from, (east * spent) / duration, (north * spent) / duration);
      }
      spent -= duration;
    }
    return { lat: track[leg].lat, lon: track[leg].lon };
  };
}
