// Stands the mapped furniture on the ground, spaces lamps along the streets that have none, and spreads their light.

struct PieceList { count: atomic<u32>, items: array<Piece> }

@group(0) @binding(1) var<storage> mapped: array<Piece>;
@group(0) @binding(2) var<storage> ways: array<LampWay>;
@group(0) @binding(3) var<storage> terrain: array<TerrainPoint>;
@group(0) @binding(4) var<storage> masks: array<u32>;
@group(0) @binding(5) var<storage, read_write> furniture: PieceList;
@group(0) @binding(6) var<storage, read_write> lampLight: array<atomic<u32>>;

fn chunkSizeAt(y: i32) -> vec2i {
  return vec2i(chunkWidthCm(chunkRowAt(y)), CHUNK_HEIGHT_CM);
}

fn toCm(offset: vec2i, size: vec2i) -> vec2i {
  return ((offset >> vec2u(4)) * size) >> vec2u(12);
}

// A lamp stands where a street crosses a line of a lattice, to the left and the right in turn. So they are evenly spaced
// however the street is cut into pieces. The third part says whether there is one.
fn lampOn(way: LampWay) -> vec3i {
  let size = chunkSizeAt(way.fromY);
  let start = vec2i(way.fromX, way.fromY);
  let run = vec2i(way.toX, way.toY) - start;
  let axis = i32(abs(run.y) * size.y > abs(run.x) * size.x);
  let lines = max(1, size[axis] / SPACING_CM);
  let first = (start[axis] * lines + 32768) >> 16;
  let last = ((start[axis] + run[axis]) * lines + 32768) >> 16;
  if (first == last) { return vec3i(0); }
  let line = max(first, last);
  let share = ((line << 16) - 32768 - start[axis] * lines) * 256 / (run[axis] * lines);
  let side = (((line + 2 * lines) % lines) & 1) * 2 - 1;
  let point = start + ((run * share) >> vec2u(8)) + side * sign(run[axis]) * vec2i(way.asideX, way.asideY);
  for (var i = 0; i < chunk.furnitureCount; i++) {
    let gap = abs(toCm(vec2i(mapped[i].x, mapped[i].y) - point, size));
    if (mapped[i].model == LAMP && max(gap.x, gap.y) < MAPPED_CM) { return vec3i(0); }
  }
  return vec3i(point, 1);
}

fn shine(point: vec2i) {
  let size = chunkSizeAt(point.y);
  let reach = LIGHT_CM * 65536 / size;
  let low = max(vec2i(0), nearestCell(point - reach, TERRAIN_BITS));
  let high = min(vec2i(TERRAIN_COLUMNS, TERRAIN_ROWS) - 1, nearestCell(point + reach, TERRAIN_BITS));
  for (var row = low.y; row <= high.y; row++) {
    for (var column = low.x; column <= high.x; column++) {
      let gap = toCm(toUnits(vec2i(column, row), TERRAIN_BITS) - point, size);
      let nearness = max(0, 255 - dot(gap, gap) * 255 / (LIGHT_CM * LIGHT_CM));
      atomicMax(&lampLight[row * LIGHT_STRIDE + column], u32(nearness * nearness / 255));
    }
  }
}

// Nothing stands in a house. A lamp that the map does not know keeps off streets, rails and water too, and leaves its light.
fn hasRoom(point: vec2i, isMapped: bool) -> bool {
  let low = bytesOf(masks[texelAt(point)]);
  let building = bytesOf(masks[MASK_IMAGE_WORDS + texelAt(point)]).x;
  return building >= 128 && (isMapped || min(low.x, min(low.z, low.w)) >= 128);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn furnish(@builtin(global_invocation_id) id: vec3u) {
  let way = i32(id.x) - chunk.furnitureCount;
  if (way >= chunk.lampWayCount) { return; }
  var piece = mapped[min(id.x, arrayLength(&mapped) - 1)];
  if (way >= 0) {
    let lamp = lampOn(ways[way]);
    if (lamp.z == 0) { return; }
    piece = Piece(lamp.x, lamp.y, NO_LEVEL, LAMP, 0);
  }
  let point = vec2i(piece.x, piece.y);
  if (piece.model == LAMP) { shine(point); }
  if (any(vec2u(point) > vec2u(65535))) { return; }
  if (piece.height == NO_LEVEL) {
    if (!hasRoom(point, way < 0)) { return; }
    piece.height = triangleAt(point).z;
  }
  furniture.items[atomicAdd(&furniture.count, 1)] = piece;
}
