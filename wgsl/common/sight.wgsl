// The frame that a picture is drawn in: metres east and north of the player, and above sea level.

@group(0) @binding(0) var<uniform> sight: Sight;

// Subtracting in integers keeps a point exact however far the world has been walked.
fn toWorld(origin: vec2u, point: vec2f) -> vec2f {
  return (vec2f(vec2i(origin - sight.focus)) + point) * sight.metresPerUnit;
}

// From 0 to 1 as a new chunk eases in. Where nothing moves, it is there at once.
fn presence(placement: Placement) -> f32 {
  return select(1, smoothstep(0.0, 0.7, sight.time - placement.shownAt), sight.wind > 0);
}

// How far the pavement reaches from kerbs and walls, at a point of the chunk. Twin of src/world/built-up.ts.
fn pavingCm(grid: texture_2d<u32>, point: vec2i) -> i32 {
  let cell = (point >> vec2u(ELEVATION_BITS, ELEVATION_BITS + 1)) + 1;
  let within = point - toUnits(cell - 1, ELEVATION_BITS);
  let west = vec2i(vec2u(textureLoad(grid, cell, 0).x, textureLoad(grid, cell + vec2i(0, 1), 0).x));
  let east = vec2i(vec2u(textureLoad(grid, cell + vec2i(1, 0), 0).x, textureLoad(grid, cell + 1, 0).x));
  let rows = ((west << vec2u(ELEVATION_BITS)) + (east - west) * within.x) >> vec2u(4);
  let level = (rows.x + (((rows.y - rows.x) * within.y) >> (ELEVATION_BITS + 1))) >> 8;
  return (clamp(level, PAVED_FROM, PAVED_FULLY) - PAVED_FROM) * PAVING_CM / (PAVED_FULLY - PAVED_FROM);
}

// East and north of a direction in whole turns from north. Sines are exact only within half a turn.
fn roundTurn(turns: f32) -> vec2f {
  let angle = (fract(turns) - 0.5) * radians(360);
  return -vec2f(sin(angle), cos(angle));
}

// Small living things grow as the camera draws back, so that they can still be seen.
fn enlargement() -> f32 {
  return clamp(sqrt(distance(sight.eye, vec3f(0, 0, sight.playerHeight)) / LIFE_SIZE_METRES), 1, MOST_ENLARGEMENT);
}
