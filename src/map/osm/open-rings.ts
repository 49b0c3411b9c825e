/** Closes shores that run off the edge of the data: the sea from its coastline, and areas that lack members. */
import { boxRing, clipLine, clipPolygons } from '../../geo/clip.ts';
import { isClosed, type Point, type Polygon, polygonContains, type Ring, signedArea } from '../../geo/polygon.ts';
import { type Box, distanceMetres, grownBox, toLatLon } from '../../geo/position.ts';
import { type Joined, joinLines, nestRings } from './rings.ts';

/** A shore that stops this close to the edge of the data was cut there. One that stops further in is broken. */
const CUT_TOLERANCE_METRES = 150;
/** Two coastlines whose ends are this close are one coastline with a gap. */
const COAST_GAP_METRES = 100;

interface End {
  point: Point;
  /** 0 to 4, clockwise round the frame from its south-west corner. */
  along: number;
  /** The line leaves here. */
  isExit: boolean;
}

interface Arc {
  from: End;
  line: Point[];
  sides: number;
}

function metresApart(a: Point, b: Point): number {
  return distanceMetres(toLatLon(a), toLatLon(b));
}

/** The point moved straight onto each side of the box, clockwise from the west. */
function onSides([x, y]: Point, box: Box): Point[] {
  return [
    [box.west, y],
    [x, box.north],
    [box.east, y],
    [x, box.south],
  ];
}

function endOnFrame(point: Point, box: Box, frame: Box, isExit: boolean): End {
  const distances = onSides(point, box).map((onSide) => metresApart(point, onSide));
  const side = distances.indexOf(Math.min(...distances));
  const x = (point[0] - frame.west) / (frame.east - frame.west);
  const y = (point[1] - frame.south) / (frame.north - frame.south);
  return { point: onSides(point, frame)[side], along: side + [y, x, 1 - y, 1 - x][side], isExit };
}

/** Runs each chain out to the frame, and cuts the frame into clockwise arcs between the ends. */
function reachFrame(chains: Point[][], box: Box, frame: Box): { lines: Point[][]; arcs: Arc[] } {
  const ends: End[] = [];
  const lines = chains.map((chain) => {
    const entry = endOnFrame(chain[0], box, frame, false);
    const exit = endOnFrame(chain[chain.length - 1], box, frame, true);
    ends.push(entry, exit);
    return [entry.point, ...chain, exit.point];
  });
  ends.sort((a, b) => a.along - b.along);
  const corners = boxRing(frame);
  const arcs = ends.map((from, i): Arc => {
    const to = ends[(i + 1) % ends.length];
    const until = to.along + (i + 1 === ends.length ? 4 : 0);
    const line = [from.point];
    for (let corner = Math.floor(from.along) + 1; corner < until; corner++) line.push(corners[corner % 4]);
    return { from, line: [...line, to.point], sides: until - from.along };
  });
  return { lines, arcs };
}

function enclose(lines: Point[][], arcs: Arc[]): Ring[] {
  return joinLines([...lines, ...arcs.map((arc) => arc.line)]).rings;
}

/** Joins coastlines head to tail, keeping their direction. */
function joinCoastlines(lines: Point[][]): Point[][] {
  const unused = new Set(lines);
  const byStart = new Map(lines.map((line) => [line[0].join(), line]));
  const ends = new Set(lines.map((line) => line[line.length - 1].join()));
  const heads = lines.filter((line) => !ends.has(line[0].join()));
  const after = (end: Point): Point[] | undefined =>
    byStart.get(end.join()) ?? heads.find((head) => metresApart(end, head[0]) < COAST_GAP_METRES);
  const followers = new Set(lines.map((line) => after(line[line.length - 1])));
  const chains: Point[][] = [];
  for (const first of [...lines.filter((line) => !followers.has(line)), ...lines]) {
    const pieces: Point[][] = [];
    let line: Point[] | undefined = first;
    for (; line && unused.delete(line); line = after(line[line.length - 1])) pieces.push(line);
    if (pieces.length > 0) chains.push(line === first ? [...pieces.flat(), first[0]] : pieces.flat());
  }
  return chains;
}

/**
 * The sea lies to the right of a coastline. The data is complete within `box`; coasts that leave it run straight on
 * for `beyondMetres`, so that the sea does not end within sight.
 */
export function buildSea(coastlines: Point[][], box: Box, beyondMetres: number): Polygon[] {
  const frame = grownBox(box, beyondMetres);
  const pieces = joinCoastlines(coastlines).flatMap((chain) => {
    const inside = clipLine(chain, box);
    return isClosed(chain) ? joinCutRing(inside) : inside;
  });
  const islands = pieces.filter(isClosed);
  const { lines, arcs } = reachFrame(
    pieces.filter((piece) => !isClosed(piece)),
    box,
    frame,
  );
  const rings = [
    ...islands,
    ...enclose(
      lines,
      arcs.filter((arc) => arc.from.isExit),
    ),
  ];
  const largest = islands.map(signedArea).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
  return nestRings(lines.length === 0 && largest > 0 ? [boxRing(frame), ...rings] : rings);
}

/** A ring that starts inside the box is also cut at its start, which is no real end. */
function joinCutRing(pieces: Point[][]): Point[][] {
  const last = pieces[pieces.length - 1];
  if (pieces.length < 2 || pieces[0][0].join() !== last[last.length - 1].join()) return pieces;
  return [[...last, ...pieces[0]], ...pieces.slice(1, -1)];
}

/**
 * The part within `box` of an area whose outline is open because members lie outside the data. The outline splits the
 * box in two. The area is the side that holds its islands, or else the side that clearly touches less of the box's
 * edge. Where neither tells, or the outline is broken inside the box, there is no answer.
 */
export function closeAlongBox({ rings, open }: Joined, holes: Ring[], box: Box): Polygon[] | undefined {
  const chains = open.flatMap((chain) => clipLine(chain, box));
  const wasCut = (point: Point): boolean =>
    onSides(point, box).some((onSide) => metresApart(point, onSide) < CUT_TOLERANCE_METRES);
  if (chains.length === 0 || !chains.every((chain) => wasCut(chain[0]) && wasCut(chain[chain.length - 1]))) {
    return undefined;
  }
  const { lines, arcs } = reachFrame(chains, box, grownBox(box, 1));
  const options = [0, 1].map((parity) => {
    const chosen = arcs.filter((_, i) => i % 2 === parity);
    return { rings: enclose(lines, chosen), sides: chosen.reduce((sum, arc) => sum + arc.sides, 0) };
  });
  const islands = clipPolygons(
    holes.map((hole) => [hole]),
    box,
  ).map(([ring]) => ring[0]);
  const withIslands = options.filter((option) => islands.some((point) => polygonContains(option.rings, point)));
  const answer = withIslands.length === 1 ? withIslands[0] : options.find((option) => option.sides < 4 / 3);
  return (
    answer &&
    nestRings([
      ...answer.rings,
      ...clipPolygons(
        rings.map((ring) => [ring]),
        box,
      ).flat(),
    ])
  );
}
