// Interpolates the elevation grid to the padded terrain grid, and adds a little hashed detail.

@group(0) @binding(1) var<storage> elevation: array<i32>;
@group(0) @binding(2) var<storage, read_write> dense: array<i32>;

// Catmull-Rom interpolation at t eighths between the middle two heights. Its weights are exact in 1/1024.
fn spline(h: vec4i, t: i32) -> i32 {
  let t2 = 8 * t * t;
  let t3 = t * t * t;
  return h.y + ((dot(h.xzw - h.y, vec3i(2 * t2 - t3 - 64 * t, 64 * t + 4 * t2 - 3 * t3, t3 - t2)) + 512) >> 10);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn densify(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= PADDED_COLUMNS * PADDED_ROWS) { return; }
  let cell = cellOf(id.x, PADDED_COLUMNS) - 1;
  let first = (cell >> vec2u(3)) + ELEVATION_MARGIN - 1;
  var rows: vec4i;
  for (var step = 0; step < 4; step++) {
    let at = (first.y + step) * ELEVATION_COLUMNS + first.x;
    rows[step] = spline(vec4i(elevation[at], elevation[at + 1], elevation[at + 2], elevation[at + 3]), cell.x & 7);
  }
  let detail = ((noise(toGlobal(toUnits(cell, TERRAIN_BITS)), DETAIL_BITS, DETAIL_SALT) - 32768) * DETAIL_CM) >> 15;
  dense[id.x] = spline(rows, cell.y & 7) + detail;
}
