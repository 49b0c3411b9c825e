// What every stage knows of the chunk that it works on. Twin of src/world/segments.ts, and of the mask readers.

@group(0) @binding(0) var<uniform> chunk: ChunkParams;

const MASK_IMAGE_WORDS = MASK_STRIDE * MASK_ROWS;

fn toGlobal(point: vec2i) -> vec2u {
  return chunk.origin + vec2u(point);
}

// The row of chunks that a point lies in.
fn chunkRowAt(y: i32) -> i32 {
  return i32(chunk.origin.y >> 16) + (y >> 16);
}

fn binAt(point: vec2i) -> i32 {
  return ((point.y >> (BIN_BITS + 1)) + 1) * BIN_COLUMNS + (point.x >> BIN_BITS) + 1;
}

fn distanceAlong(segment: Segment, point: vec2i) -> i32 {
  return dot(point - vec2i(segment.x, segment.y), vec2i(segment.alongX, segment.alongY)) >> 16;
}

fn distanceTo(segment: Segment, point: vec2i) -> i32 {
  let along = distanceAlong(segment, point);
  let across = dot(point - vec2i(segment.x, segment.y), vec2i(segment.acrossX, segment.acrossY)) >> 16;
  let beyond = max(0, max(-along, along - segment.length));
  return wholeRoot(beyond * beyond + across * across);
}

fn crossesRow(edge: Edge, y: i32) -> bool {
  return y >= edge.fromY && y < edge.toY;
}

fn crossingX(edge: Edge, y: i32) -> i32 {
  return edge.fromX + (y - edge.fromY) * (edge.toX - edge.fromX) / (edge.toY - edge.fromY);
}

// Where in the masks the first word of the texel nearest to a point is.
fn texelAt(point: vec2i) -> i32 {
  let cell = nearestCell(point, MASK_BITS);
  return cell.y * MASK_STRIDE + cell.x;
}

// Where a cell of the scatter's sampling grid is stored.
fn cellIndex(cell: vec2i) -> i32 {
  return (cell.y + STEPS) * SCATTER_STRIDE + cell.x + 2 * STEPS;
}

fn bytesOf(word: u32) -> vec4i {
  return vec4i((vec4u(word) >> vec4u(0, 8, 16, 24)) & vec4u(255));
}

fn wordOf(bytes: vec4i) -> u32 {
  return dot(vec4u(bytes), vec4u(1, 0x100, 0x10000, 0x1000000));
}
