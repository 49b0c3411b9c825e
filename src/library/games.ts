/** Courses, transposition and matching, for programs. */
import type { CourseRequest } from '../game/course/brief.ts';
import { type Course, generateCourse as generate } from '../game/course/generate.ts';
import { checkAreas } from '../game/files/areas.ts';
import type { Game, Matrix } from '../game/game.ts';
import { type Match, type MatchOptions, solve } from '../game/transposition/match.ts';
import { checkProblem } from '../game/transposition/problem.ts';
import {
  type TransposeRequest,
  type Transposition,
  transposeGame as transpose,
} from '../game/transposition/transpose.ts';
import type { MapData } from '../map/sources/open.ts';
import { checkPosition } from './checks.ts';

function checkRequest<Request extends CourseRequest | TransposeRequest>(request: Request): Request {
  return {
    ...request,
    at: checkPosition(request.at, 'at'),
    avoidAreas: request.avoidAreas && checkAreas(request.avoidAreas),
  };
}

/** The same map and request give the same course. */
export async function generateCourse(map: MapData, request: CourseRequest): Promise<Course> {
  return generate(map, checkRequest(request));
}

/** Moves a game to the streets around `request.at`, at the same difficulty. */
export async function transposeGame(map: MapData, game: Game, request: TransposeRequest): Promise<Transposition> {
  return transpose(map, game, checkRequest(request));
}

/** Gives each goal of `target` a place of its own in `space`, so that the legs differ as little as can be found. */
export async function match(problem: { target: Matrix; space: Matrix }, options: MatchOptions = {}): Promise<Match> {
  return solve(checkProblem(problem), options);
}
