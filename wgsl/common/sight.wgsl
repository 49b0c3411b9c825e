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
