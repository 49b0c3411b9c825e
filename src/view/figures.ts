/** Poses the player, the markers and bursts of sparks for one frame. */
import { vec3 } from 'wgpu-matrix';
import type { Instance } from '../compute/reference/frame.ts';
import type { Camera } from '../render/camera.ts';
import { MODEL_NAMES } from '../render/models/bake.ts';
import type { FigureName } from '../render/models/figures.ts';
import type { Theme } from '../render/theme.ts';
import type { Marker } from './marker.ts';
import { onScreen, type Spot } from './sight-lines.ts';

const MARKER_COLOUR = '#ffc93c';
export const BURST_SECONDS = 1;
const SPARKS = 10;
const UNTINTED = 0x808080;
const GHOST = { tint: 0x58e0ff, beam: '#bdeeff' };
/** Beyond this distance from the eye, figures grow by this power of it, so that they never dwindle to a speck. */
const LIFE_SIZE_METRES = 20;
const GROWTH = 0.75;
/** A tap counts this far from a marker, in CSS pixels. */
const TAP_REACH_PIXELS = 44;

export function tintOf(colour = MARKER_COLOUR): number {
  return (Number.parseInt(colour.slice(1), 16) >> 1) & 0x7f7f7f;
}

/** A program's own models are numbered after ours. */
function ownModel({ figures }: Theme, name: string): number {
  return MODEL_NAMES.length + figures.indexOf(name);
}

export function figure(
  model: FigureName | number,
  [x, y, z]: Spot,
  size: number,
  degrees: number,
  glow: number,
  tint: number,
  lean = 0,
): Instance {
  const turn = Math.round((degrees / 360) * 256) & 255;
  return {
    x,
    y,
    z,
    size,
    lean,
    tint,
    pose:
      (typeof model === 'number' ? model : MODEL_NAMES.indexOf(model)) |
      (turn << 8) |
      (128 << 16) |
      (Math.round(glow * 255) << 24),
  };
}

export function sizeAt(distance: number): number {
  return Math.max(1, (distance / LIFE_SIZE_METRES) ** GROWTH);
}

function markerSize(spot: Spot, { eye }: Camera): number {
  return 1.15 * sizeAt(vec3.distance(spot, eye));
}

/** `stride` runs from -1 to 1 as the legs swing. */
export function posePlayer(
  height: number,
  heading: number,
  stride: number,
  { eye, target }: Camera,
  theme: Theme,
): Instance {
  const model = theme.player === undefined ? 'player' : ownModel(theme, theme.player);
  return figure(model, [0, 0, height], sizeAt(vec3.distance(eye, target)), heading, 0.3, UNTINTED, stride);
}

export function poseGhost(spot: Spot, heading: number, stride: number, { eye }: Camera): Instance[] {
  const size = sizeAt(vec3.distance(spot, eye));
  return [
    figure('player', spot, size, heading, 1, GHOST.tint, stride),
    figure('beam', spot, size, 0, 1, tintOf(GHOST.beam)),
  ];
}

export function poseMarker(
  { shape = 'gem', model, colour }: Marker,
  spot: Spot,
  camera: Camera,
  seconds: number,
  theme: Theme,
): Instance[] {
  const size = markerSize(spot, camera);
  const facing = (Math.atan2(spot[0] - camera.eye[0], spot[1] - camera.eye[1]) * 180) / Math.PI;
  const isOwn = model !== undefined && theme.figures.includes(model);
  const hasOwnColours = isOwn || shape === 'sword' || shape === 'shield';
  const body = figure(
    isOwn ? ownModel(theme, model) : shape,
    spot,
    size,
    facing + 35 * Math.sin(seconds * 1.6),
    0.65,
    hasOwnColours ? UNTINTED : tintOf(colour),
  );
  return shape === 'tick' ? [body] : [body, figure('beam', spot, size, 0, 1, tintOf(colour))];
}

export function poseBurst(colour: string | undefined, spot: Spot, camera: Camera, age: number): Instance[] {
  const [size, share] = [markerSize(spot, camera), age / BURST_SECONDS];
  return Array.from({ length: SPARKS }, (_, i) => {
    const angle = (i / SPARKS) * 2 * Math.PI;
    const flight = [
      Math.sin(angle) * 3 * share,
      Math.cos(angle) * 3 * share,
      1 + (7 + 3 * (i % 2)) * share * (1 - 0.8 * share),
    ];
    return figure(
      'gem',
      [...vec3.addScaled(spot, flight, size)],
      size * 0.45 * (1 - share),
      500 * share,
      1,
      tintOf(colour),
    );
  });
}

/** The marker nearest to a point of a view of that size, if any is within a finger's reach of it. */
export function markerAt(
  point: number[],
  [width, height]: number[],
  placed: [Marker, Spot][],
  camera: Camera,
): Marker | undefined {
  const gaps = placed.map(([, spot]) => {
    const shown = onScreen([spot[0], spot[1], spot[2] + 1.3 * markerSize(spot, camera)], camera);
    return shown ? Math.hypot(shown[0] * width - point[0], shown[1] * height - point[1]) : Infinity;
  });
  const least = Math.min(...gaps);
  return least <= TAP_REACH_PIXELS ? placed[gaps.indexOf(least)][0] : undefined;
}
