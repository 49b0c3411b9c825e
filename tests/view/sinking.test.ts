import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { chunkAt, fromLocal } from '../../src/geo/chunk.ts';
import { moved } from '../../src/geo/position.ts';
import { fileSource } from '../../src/map/sources/file-source.ts';
import { Sinking } from '../../src/view/sinking.ts';
import { createChunkBuilder } from '../../src/worker/builder.ts';
import { drawingAt, terrainAt } from '../support/town.ts';

const CHUNK = chunkAt({ lat: 50, lon: 14 });
const HOME = fromLocal(CHUNK, 32768, 32768);
const NAMES = ['tower to the south', 'shed to the north', 'tower to the east'];
let built;

beforeAll(async () => {
  const { box } = drawingAt(HOME);
  const features = [
    box({ building: 'yes', height: '40' }, -10, -20, 10, -10),
    box({ building: 'yes', height: '3' }, -10, 20, 10, 25),
    box({ building: 'yes', height: '40' }, 30, -10, 40, 10),
  ].flat();
  const flat = terrainAt(HOME, () => 0);
  built = await createChunkBuilder(fileSource(features), flat).build(CHUNK);
});

function sinksOf(sinking, eye, seconds, player = HOME) {
  const sinks = sinking.update([built], { player, height: 0, camera: { eye }, groundAt: () => 0 }, [], seconds);
  return NAMES.map((_, building) => sinks.get(CHUNK.id)?.[building] ?? 0);
}

test.each([
  ['a tower in the way sinks, and nothing else', [0, -60, 40], HOME, [255, 0, 0]],
  ['a shed that the camera looks over stays', [0, 60, 40], HOME, [0, 0, 0]],
  ['a tower behind the camera stays', [20, 0, 15], HOME, [0, 0, 0]],
  ['a building sinks around a player inside it', [0, 60, 40], moved(HOME, 35, 0), [0, 0, 255]],
])('%s', (_, eye, player, expected) => {
  expect(sinksOf(new Sinking(), eye, 0, player)).toEqual(expected);
});

test('as the camera turns, one building rises and another sinks, a little in each frame', () => {
  const sinking = new Sinking();
  sinksOf(sinking, [0, -60, 40], 0);
  const frames = Array.from({ length: 15 }, (_, frame) => sinksOf(sinking, [60, 0, 40], 100 + frame / 30));
  expect(frames.at(-1)).toEqual([0, 0, 255]);
  expect(sinking.isMoving).toBe(false);
  expect(Math.max(...frames.map((sinks, i) => sinks[2] - (frames[i - 1]?.[2] ?? 0)))).toBeLessThan(25);
});

test('the buildings’ shader has no discard, which would cost a tile GPU its early depth test', () => {
  for (const name of ['structures', 'walls', 'roofs', 'scene'])
    expect(readFileSync(`wgsl/render/${name}.wgsl`, 'utf8')).not.toMatch(/\bdiscard\s*;/);
});
