// Lays rings of points over the coarse elevation, from the edge of the loaded world out to the horizon.

@group(0) @binding(0) var<uniform> params: HorizonParams;
@group(0) @binding(1) var<storage> samples: array<i32>;
@group(0) @binding(2) var<storage> spokes: array<Spoke>;
@group(0) @binding(3) var<storage> radii: array<i32>;
@group(0) @binding(4) var<storage, read_write> points: array<HorizonPoint>;

// The height, and of 256 parts how many are sea and how many are known.
fn sampleAt(cell: vec2i) -> vec3i {
  let at = clamp(cell, vec2i(0), vec2i(COARSE_SIDE - 1));
  let sample = samples[at.y * COARSE_SIDE + at.x];
  if (sample == UNKNOWN) { return vec3i(params.lowest, 0, 0); }
  return select(vec3i(sample, 0, 256), vec3i(0, 256, 256), sample == SEA);
}

fn between(first: vec3i, second: vec3i, share: i32) -> vec3i {
  return first + (((second - first) * share) >> vec3u(8));
}

// At centimetres from the rings' middle.
fn groundAt(offset: vec2i) -> vec3i {
  let inCells = (vec2i(params.east, params.north) + offset) * 256 / vec2i(params.stepEast, params.stepNorth);
  let cell = inCells >> vec2u(8);
  let south = between(sampleAt(cell), sampleAt(cell + vec2i(1, 0)), inCells.x & 255);
  let north = between(sampleAt(cell + vec2i(0, 1)), sampleAt(cell + 1), inCells.x & 255);
  return between(south, north, inCells.y & 255);
}

fn along(spoke: Spoke, metres: i32) -> vec2i {
  return (((vec2i(spoke.east, spoke.north) * metres) >> vec2u(7)) * 100) >> vec2u(7);
}

fn slopeAt(offset: vec2i, step: vec2i) -> i32 {
  return (groundAt(offset + step).x - groundAt(offset - step).x) * 512 / (step.x + step.y);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn horizon(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= RINGS * SPOKES) { return; }
  let ring = id.x / SPOKES;
  let spoke = spokes[id.x % SPOKES];
  let offset = along(spoke, radii[ring]);
  let ground = groundAt(offset);
  let beyond = max(0, radii[ring] - radii[1]);
  let nearness = max(0, 256 - beyond * 256 / BLEND_METRES);
  // The sea keeps its level, except at the rim itself.
  let share = select((nearness * (256 - ground.y)) >> 8, 256, beyond == 0);
  let correction = ((spoke.rimHeight - groundAt(along(spoke, radii[1])).x) * share) >> 8;
  let curve = beyond * (radii[ring] + radii[1]) / CURVE;
  points[id.x] = HorizonPoint(
    offset.x,
    offset.y,
    ground.x + correction - curve - select(UNDER_CM, SKIRT_CM, ring == 0),
    slopeAt(offset, vec2i(params.stepEast / 2, 0)),
    slopeAt(offset, vec2i(0, params.stepNorth / 2)),
    ground.y,
    select(ground.z, 0, ring == RINGS - 1),
  );
}
