// Reads the finished `terrain`, which the shader binds. Twin of `triangleAt` and `footing` in the CPU reference.

// The terrain triangle under a point: its rise across the cell to the east and the north, and the height there.
fn triangleAt(point: vec2i) -> vec3i {
  let at = (point.y >> (TERRAIN_BITS + 1)) * TERRAIN_COLUMNS + (point.x >> TERRAIN_BITS);
  let within = vec2i(point.x * 2, point.y) & vec2i(1023);
  let southWest = terrain[at].height;
  let northEast = terrain[at + TERRAIN_COLUMNS + 1].height;
  let east = select(northEast - terrain[at + TERRAIN_COLUMNS].height, terrain[at + 1].height - southWest, within.x > within.y);
  let rise = vec2i(east, northEast - southWest - east);
  return vec3i(rise, southWest + (dot(rise, within) >> 10));
}

fn isCliff(rise: vec2i, chunkRow: i32) -> bool {
  let cells = vec2i(TERRAIN_COLUMNS - 1, TERRAIN_ROWS - 1);
  let size = vec2i(chunkWidthCm(chunkRow), CHUNK_HEIGHT_CM);
  let slope = min(vec2i(CLIFF_SLOPE), min(vec2i(1000), abs(rise)) * 1024 * cells / size);
  return dot(slope, slope) >= CLIFF_SLOPE * CLIFF_SLOPE;
}
