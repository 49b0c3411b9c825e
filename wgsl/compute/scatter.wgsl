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

// Whether the disc overlaps another, in the grid that starts at `grid`, whose key is at least `rank`.
fn isBlocked(disc: Disc, own: i32, row: i32, grid: i32, rank: u32, width: i32, columns: vec3i) -> bool {
  var blocked = false;
  for (var r = row - 1; r <= row + 1 && !blocked; r++) {
    let middle = grid + cellIndex(vec2i((disc.x * ofRow(columns, r)) >> 16, r));
    for (var at = middle - 1; at <= middle + 1; at++) {
      let other = discs[at];
      let offset = (abs(vec2i(other.x - disc.x, other.y - disc.y)) * vec2i(width, CHUNK_HEIGHT_CM)) >> vec2u(16);
      let apart = disc.radius + other.radius + GAP_CM;
      blocked |= (other.radius > 0) & (at != own) & (other.key >= rank) & (dot(offset, offset) < apart * apart);
    }
  }
  return blocked;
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
  var disc: Disc;
  var blocked = true;
  for (var dart = 0; dart < DARTS && blocked; dart++) {
    let spot = scramble(key + 1);
    key = scramble(spot);
    disc = Disc(
      floorDivide((cell.x << 16) + i32(((spot & 65535) * u32(65536 - columns)) >> 16) + columns - 1, columns),
      floorDivide((cell.y << 16) + i32(spot >> 16), CELL_ROWS),
      radii.x + ((i32(key & 255) * radii.y) >> 8),
      key,
    );
    blocked = false;
    for (var earlier = 0; earlier < round && !blocked; earlier++) {
      blocked = isBlocked(disc, -1, cell.y, earlier * SCATTER_CELLS, 0, ofRow(widths, cell.y), allColumns);
    }
  }
  disc.radius = select(disc.radius, 0, blocked);
  discs[PROPOSALS + cellIndex(cell.xy)] = disc;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn resolve(@builtin(global_invocation_id) id: vec3u) {
  let widths = chunkWidths();
  let allColumns = widths / CELL_CM;
  let cell = cellOfStep(id.x, allColumns.y);
  if (cell.z == 0) { return; }
  let at = cellIndex(cell.xy);
  var disc = discs[PROPOSALS + at];
  if (disc.radius > 0 && isBlocked(disc, PROPOSALS + at, cell.y, PROPOSALS, disc.key, ofRow(widths, cell.y), allColumns)) {
    disc.radius = 0;
  }
  discs[step.number / 2 * SCATTER_CELLS + at] = disc;
}
