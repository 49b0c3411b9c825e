/** What `import … from 'wildwalk'` gives. Programs rely on every name here, so the list stays short. */
export type { GrownPlant } from '../compute/reference/plants.ts';
export type { Course, CourseRequest } from '../game/course/generate.ts';
export { fromGameFile, toGameFile } from '../game/files/game-file.ts';
export type { Game, Goal } from '../game/game.ts';
export { type Hazards, hazardLines } from '../game/hazards.ts';
export { SAMPLE_GAMES } from '../game/samples.ts';
export type { Match, MatchOptions } from '../game/transposition/match.ts';
export type { TransposeRequest, Transposition } from '../game/transposition/transpose.ts';
export type { Box, LatLon } from '../geo/position.ts';
export type { Feature } from '../map/model/features.ts';
export type { Marker } from '../view/marker.ts';
export type { BiomeName } from '../world/biomes.ts';
export { generateCourse, match, transposeGame } from './games.ts';
export { type MapOptions, openMap, type WorldMap } from './map.ts';
export { type ReferenceWorld, referenceWorld } from './reference.ts';
export { mountWorld, type World, type WorldOptions } from './world.ts';
