// Lays each biome's dunes, drifts and hummocks on open ground. They add up to nothing.

@group(0) @binding(1) var<storage> segments: array<Segment>;
@group(0) @binding(2) var<storage> bins: array<i32>;
@group(0) @binding(3) var<storage> masks: array<u32>;
@group(0) @binding(4) var<storage> biomes: array<BiomePoint>;
@group(0) @binding(5) var<storage> smoothed: array<TerrainPoint>;
@group(0) @binding(6) var<storage, read_write> terrain: array<TerrainPoint>;

// Every distance is at the end of its range. The last byte is the land cover.
fn isOpen(point: vec2i) -> bool {
  let texel = texelAt(point);
  return (masks[texel] & (masks[MASK_IMAGE_WORDS + texel] | 0xff000000u)) == 0xffffffffu;
}

// From 0 near a way or a shore, to 1024.
fn roomAt(point: vec2i) -> i32 {
  var least = SHAPED_CM;
  let bin = binAt(point);
  for (var i = bins[bin]; i < bins[bin + 1]; i++) {
    let segment = segments[bins[i]];
    least = min(least, distanceTo(segment, point) - segment.halfWidth);
  }
  return (max(0, least - UNSHAPED_CM) << 10) / (SHAPED_CM - UNSHAPED_CM);
}

// The heights are those of ridges and of lumps.
fn liftAt(point: vec2u, heights: vec2i) -> i32 {
  let wound = point.y + u32(noise(point, WINDING_BITS, SHAPE_SALT) >> 3);
  let phase = i32(((wound % RIDGE_UNITS) << 10) / RIDGE_UNITS);
  let ridge = ease(min((phase << 10) / WINDWARD, ((1024 - phase) << 10) / (1024 - WINDWARD)));
  let lump = noise(point, LUMP_BITS, SHAPE_SALT + 1) >> 6;
  return dot(vec2i(ridge, lump) - 512, heights) >> 9;
}

fn heightsOf(biome: u32) -> vec2i {
  return vec2i(RIDGES_CM[biome], LUMPS_CM[biome]);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn shape(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= TERRAIN_COLUMNS * TERRAIN_ROWS) { return; }
  let cell = cellOf(id.x, TERRAIN_COLUMNS);
  let point = toUnits(cell, TERRAIN_BITS);
  var result = smoothed[id.x];
  if (isOpen(point)) {
    let here = biomes[id.x];
    let mixed = heightsOf(here.biome) * i32(256 - here.mixing) + heightsOf(here.neighbour) * i32(here.mixing);
    let heights = (mixed * roomAt(point)) >> vec2u(18);
    // Here, a point to the east, and one to the north. As a loop, the noise is compiled once.
    var lifts = vec3i(0);
    for (var i = 0; i < 3; i++) { lifts[i] = liftAt(toGlobal(toUnits(cell + vec2i(i & 1, i >> 1), TERRAIN_BITS)), heights); }
    result.height += lifts.x;
    result.slopeEast += (lifts.y - lifts.x) * 1024 * (TERRAIN_COLUMNS - 1) / chunkWidthCm(chunkRowAt(point.y));
    result.slopeNorth += (lifts.z - lifts.x) * 1024 * (TERRAIN_ROWS - 1) / CHUNK_HEIGHT_CM;
  }
  terrain[id.x] = result;
}
