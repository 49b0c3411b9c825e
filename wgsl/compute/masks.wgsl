// Rasterises signed distances to roads, water and buildings, and the land cover.

@group(0) @binding(1) var<storage> areas: array<Area>;
@group(0) @binding(2) var<storage> edges: array<Edge>;
@group(0) @binding(3) var<storage> segments: array<Segment>;
@group(0) @binding(4) var<storage> bins: array<i32>;
// For each run of 32 texels in a row, one word per layer with a bit for each texel inside it.
@group(0) @binding(5) var<storage, read_write> inside: array<array<u32, LAYER_COUNT>>;
@group(0) @binding(6) var<storage, read_write> masks: array<u32>;

// Each crossing to the west of a texel flips it. Areas are filled one by one, so they may overlap and run either way.
@compute @workgroup_size(WORKGROUP_SIZE)
fn fillAreas(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= RUNS_PER_ROW * MASK_ROWS) { return; }
  let start = toUnits(cellOf(id.x, RUNS_PER_ROW) * vec2i(32, 1), MASK_BITS);
  for (var layer = 0; layer < LAYER_COUNT; layer++) { inside[id.x][layer] = 0; }
  for (var a = 0; a < chunk.areaCount; a++) {
    if (start.y < areas[a].south || start.y > areas[a].north) { continue; }
    let area = areas[a];
    if (start.x > area.east || start.x + (32 << MASK_BITS) < area.west) { continue; }
    var bits = 0u;
    for (var e = area.firstEdge; e < area.firstEdge + area.edgeCount; e++) {
      let edge = edges[e];
      if (!crossesRow(edge, start.y)) { continue; }
      let first = (crossingX(edge, start.y) - start.x + (1 << MASK_BITS) - 1) >> MASK_BITS;
      if (first < 32) { bits ^= 0xffffffffu << u32(max(0, first)); }
    }
    inside[id.x][area.layer] |= bits;
  }
}

// The distances of four layers at once.
struct Nearest { line: vec4i, outline: vec4i }

fn nearer(known: Nearest, isOwn: vec4<bool>, isLine: bool, distance: i32) -> Nearest {
  return Nearest(
    select(known.line, min(known.line, vec4i(distance)), isOwn & vec4(isLine)),
    select(known.outline, min(known.outline, vec4i(distance)), isOwn & vec4(!isLine)),
  );
}

fn toBytes(nearest: Nearest, layers: u32) -> vec4i {
  let isInside = (vec4u(layers) & vec4u(1, 2, 4, 8)) != vec4u(0);
  let signed = min(nearest.line, select(nearest.outline, -nearest.outline, isInside));
  return (max(signed, vec4i(-MASK_RANGE_CM)) + 128 * MASK_STEP_CM) / MASK_STEP_CM;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn measure(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= MASK_COLUMNS * MASK_ROWS) { return; }
  let cell = cellOf(id.x, MASK_COLUMNS);
  let point = toUnits(cell, MASK_BITS);
  var low = Nearest(vec4i(MASK_RANGE_CM), vec4i(MASK_RANGE_CM));
  var high = low;
  let bin = binAt(point);
  let end = bins[bin + 1];
  for (var i = bins[bin]; i < end; i++) {
    let segment = segments[bins[i]];
    let distance = distanceTo(segment, point) - segment.halfWidth;
    low = nearer(low, vec4i(segment.layer) == vec4i(0, 1, 2, 3), segment.halfWidth > 0, distance);
    high = nearer(high, vec4i(segment.layer) == vec4i(4, 5, 6, 7), segment.halfWidth > 0, distance);
  }

  var layers = 0u;
  let run = cell.y * RUNS_PER_ROW + (cell.x >> 5);
  for (var layer = 0u; layer < LAYER_COUNT; layer++) {
    layers |= ((inside[run][layer] >> u32(cell.x & 31)) & 1) << layer;
  }
  let cover = 32 - i32(countLeadingZeros(layers >> FIRST_COVER));
  let texel = cell.y * MASK_STRIDE + cell.x;
  masks[texel] = wordOf(toBytes(low, layers));
  masks[MASK_IMAGE_WORDS + texel] = wordOf(vec4i(toBytes(high, layers >> 4).xyz, cover));
}
