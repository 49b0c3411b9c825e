// Levels the ground under roads and water, then takes its slopes.

@group(0) @binding(1) var<storage> areas: array<Area>;
@group(0) @binding(2) var<storage> edges: array<Edge>;
@group(0) @binding(3) var<storage> segments: array<Segment>;
@group(0) @binding(4) var<storage> bins: array<i32>;
@group(0) @binding(5) var<storage> dense: array<i32>;
@group(0) @binding(6) var<storage, read_write> heights: array<i32>;
@group(0) @binding(7) var<storage, read_write> smoothed: array<TerrainPoint>;

fn bounded(rise: i32) -> i32 {
  return clamp(rise, -MAX_RISE_CM, MAX_RISE_CM);
}

fn contains(area: Area, point: vec2i) -> bool {
  if (any(point < vec2i(area.west, area.south)) || any(point > vec2i(area.east, area.north))) { return false; }
  var inside = false;
  for (var e = area.firstEdge; e < area.firstEdge + area.edgeCount; e++) {
    let edge = edges[e];
    if (crossesRow(edge, point.y) && point.x >= crossingX(edge, point.y)) { inside = !inside; }
  }
  return inside;
}

// Only sums and a maximum are taken, so the order of the segments does not matter.
fn pulled(height: i32, layer: i32, point: vec2i) -> i32 {
  var strongest = 0;
  var totalSay = 0;
  var totalRise = 0;
  let bin = binAt(point);
  for (var i = bins[bin]; i < bins[bin + 1]; i++) {
    if (segments[bins[i]].layer != layer) { continue; }
    let segment = segments[bins[i]];
    let distance = distanceTo(segment, point);
    let beyond = max(0, distance - segment.halfWidth);
    if (beyond >= segment.fade) { continue; }
    let strength = 1024 - ease((beyond << 10) / segment.fade);
    let along = clamp(distanceAlong(segment, point), -RUN_ON_CM, segment.length + RUN_ON_CM);
    let steps = distance / SAY_STEP_CM;
    let say = 1 + strength * 64 / (16 + steps * steps);
    strongest = max(strongest, strength);
    totalSay += say;
    totalRise += say * bounded(segment.height + ((along * segment.rise) >> 12) - height);
  }
  return height + ((totalRise / max(1, totalSay) * strongest) >> 10);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn level(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= PADDED_COLUMNS * PADDED_ROWS) { return; }
  let point = toUnits(cellOf(id.x, PADDED_COLUMNS) - 1, TERRAIN_BITS);
  // Areas with a level come first. Where they overlap, the lowest counts.
  var height = -NO_LEVEL;
  for (var a = 0; a < chunk.areaCount && areas[a].level != NO_LEVEL; a++) {
    if (contains(areas[a], point)) { height = min(height, areas[a].level); }
  }
  if (height == -NO_LEVEL) {
    height = dense[id.x];
    for (var layer = PULL_SHORE; layer <= PULL_STREET; layer++) { height = pulled(height, layer, point); }
  }
  heights[id.x] = height;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn takeSlopes(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= TERRAIN_COLUMNS * TERRAIN_ROWS) { return; }
  let cell = cellOf(id.x, TERRAIN_COLUMNS);
  let at = (cell.y + 1) * PADDED_COLUMNS + cell.x + 1;
  let width = chunkWidthCm(chunkRowAt(toUnits(cell, TERRAIN_BITS).y));
  smoothed[id.x] = TerrainPoint(
    heights[at],
    bounded(heights[at + 1] - heights[at - 1]) * 512 * (TERRAIN_COLUMNS - 1) / width,
    bounded(heights[at + PADDED_COLUMNS] - heights[at - PADDED_COLUMNS]) * 512 * (TERRAIN_ROWS - 1) / CHUNK_HEIGHT_CM,
  );
}
