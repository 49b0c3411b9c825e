// Variable-radius Poisson-disc sampling in rounds of proposing and resolving. The CPU twin explains the method.

@group(0) @binding(1) var<uniform> step: ScatterStep;
// One grid of cells for each round's discs, then one for the proposals of the current round.
@group(0) @binding(2) var<storage, read_write> discs: array<Disc>;

const PROPOSALS = ROUNDS * SCATTER_CELLS;

// Rows of cells beyond the chunk's own belong to the row of chunks there, and have its size.
fn ofRow(values: vec3i, row: i32) -> i32 {
  return select(select(values.y, values.x, row < 0), values.z, row >= CELL_ROWS);
}

fn chunkWidths() -> vec3i {
  return vec3i(chunkWidthCm(chunkRowAt(0) - 1), chunkWidthCm(chunkRowAt(0)), chunkWidthCm(chunkRowAt(0) + 1));
}

// The cell of an invocation, and 1 if it has one.
fn cellOfStep(index: u32, columns: i32) -> vec3i {
  let margin = STEPS - 1 - step.number;
  let cell = cellOf(index, columns + 4 * margin) - vec2i(2 * margin, margin);
  return vec3i(cell, i32(cell.y < CELL_ROWS + margin));
}

// Whether the disc overlaps another proposal whose key is at least its own.
fn isOutranked(disc: Disc, own: i32, row: i32, width: i32, columns: vec3i) -> bool {
  var isHit = false;
  for (var r = row - 1; r <= row + 1; r++) {
    let middle = PROPOSALS + cellIndex(vec2i((disc.x * ofRow(columns, r)) >> 16, r));
    for (var at = middle - 1; at <= middle + 1; at++) {
      let other = discs[at];
      let offset = (abs(vec2i(other.x - disc.x, other.y - disc.y)) * vec2i(width, CHUNK_HEIGHT_CM)) >> vec2u(16);
      let apart = disc.radius + other.radius + GAP_CM;
      isHit |= (other.radius > 0) & (at != own) & (other.key >= disc.key) & (dot(offset, offset) < apart * apart);
    }
  }
  return isHit;
}

// A cell's four darts, which are tested together so that each neighbour is read once.
struct Darts { x: vec4i, y: vec4i, radius: vec4i, key: vec4u }

// Which darts overlap a disc of the rounds before.
fn hitsOf(darts: Darts, row: i32, round: i32, width: i32, columns: vec3i) -> vec4<bool> {
  var hits = vec4(false);
  let west = min(min(darts.x.x, darts.x.y), min(darts.x.z, darts.x.w));
  let east = max(max(darts.x.x, darts.x.y), max(darts.x.z, darts.x.w));
  for (var r = row - 1; r <= row + 1; r++) {
    let first = cellIndex(vec2i((west * ofRow(columns, r)) >> 16, r)) - 1;
    let last = cellIndex(vec2i((east * ofRow(columns, r)) >> 16, r)) + 1;
    for (var grid = 0; grid < round * SCATTER_CELLS; grid += SCATTER_CELLS) {
      for (var at = grid + first; at <= grid + last; at++) {
        let radius = discs[at].radius;
        let dx = (abs(darts.x - discs[at].x) * width) >> vec4u(16);
        let dy = (abs(darts.y - discs[at].y) * CHUNK_HEIGHT_CM) >> vec4u(16);
        let apart = (darts.radius + radius + GAP_CM) * i32(radius > 0);
        hits |= dx * dx + dy * dy < apart * apart;
      }
    }
  }
  return hits;
}

// Rounds down, for numerators above -65536 × 64.
fn floorDivide(numerator: i32, divisor: i32) -> i32 {
  return (numerator + (divisor << 22)) / divisor - (1 << 22);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn propose(@builtin(global_invocation_id) id: vec3u) {
  let widths = chunkWidths();
  let allColumns = widths / CELL_CM;
  let cell = cellOfStep(id.x, allColumns.y);
  if (cell.z == 0) { return; }
  let round = step.number / 2;
  let columns = ofRow(allColumns, cell.y);
  let around = columns << 16;
  let global = vec2i(chunk.origin >> vec2u(16)) * vec2i(columns, CELL_ROWS) + cell.xy;
  let radii = vec2i(SMALLEST_CM[round], LARGEST_CM[round] - SMALLEST_CM[round]);
  var key = hash(vec2u(u32((global.x + around) % around), u32(global.y)), u32(SCATTER_SALT + round));
  var darts: Darts;
  // In the first round nothing is in the way, so the first dart counts.
  for (var dart = 0; dart < select(DARTS, 1, round == 0); dart++) {
    let spot = scramble(key + 1);
    key = scramble(spot);
    let east = i32(((spot & 65535) * u32(65536 - columns)) >> 16);
    let isOwn = vec4i(dart) == vec4i(0, 1, 2, 3);
    darts.x = select(darts.x, vec4i(floorDivide((cell.x << 16) + east + columns - 1, columns)), isOwn);
    darts.y = select(darts.y, vec4i(floorDivide((cell.y << 16) + i32(spot >> 16), CELL_ROWS)), isOwn);
    darts.key = select(darts.key, vec4u(key), isOwn);
  }
  darts.radius = radii.x + ((vec4i(darts.key & vec4u(255)) * radii.y) >> vec4u(8));
  var hits = vec4(false);
  if (round > 0) { hits = hitsOf(darts, cell.y, round, ofRow(widths, cell.y), allColumns); }
  let free = select(vec4i(0, 1, 2, 3), vec4i(3), hits);
  let first = min(min(free.x, free.y), min(free.z, free.w));
  let radius = select(darts.radius[first], 0, all(hits));
  discs[PROPOSALS + cellIndex(cell.xy)] = Disc(darts.x[first], darts.y[first], radius, darts.key[first]);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn resolve(@builtin(global_invocation_id) id: vec3u) {
  let widths = chunkWidths();
  let allColumns = widths / CELL_CM;
  let cell = cellOfStep(id.x, allColumns.y);
  if (cell.z == 0) { return; }
  let at = cellIndex(cell.xy);
  var disc = discs[PROPOSALS + at];
  if (disc.radius > 0 && isOutranked(disc, PROPOSALS + at, cell.y, ofRow(widths, cell.y), allColumns)) {
    disc.radius = 0;
  }
  discs[step.number / 2 * SCATTER_CELLS + at] = disc;
}
