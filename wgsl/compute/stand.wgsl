// Stands a chunk's buildings and road markings on its finished terrain, and tells each its biome.

struct ProbedFooting { lowest: atomic<i32>, highest: atomic<i32>, tallest: i32, x: i32, y: i32 }

@group(0) @binding(1) var<storage> terrain: array<TerrainPoint>;
@group(0) @binding(2) var<storage, read_write> footings: array<ProbedFooting>;
@group(0) @binding(3) var<storage, read_write> vertices: array<StructureVertex>;
@group(0) @binding(4) var<storage> biomes: array<BiomePoint>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn probe(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&vertices)) { return; }
  let point = clamp(vec2i(vertices[id.x].x, vertices[id.x].y), vec2i(0), vec2i(65535));
  let ground = vertices[id.x].ground + triangleAt(point).z;
  vertices[id.x].ground = ground;
  let number = vertices[id.x].footing;
  if (number < 0) { return; }
  atomicMin(&footings[number].lowest, ground);
  atomicMax(&footings[number].highest, ground);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn stand(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&vertices)) { return; }
  let number = vertices[id.x].footing;
  let rise = vertices[id.x].z;
  var z = rise + select(0, vertices[id.x].ground, number == ON_GROUND);
  var lowZ = z;
  var site = vec2i(vertices[id.x].x, vertices[id.x].y);
  if (number >= 0) {
    site = vec2i(footings[number].x, footings[number].y);
    let lowest = atomicLoad(&footings[number].lowest);
    let highest = atomicLoad(&footings[number].highest);
    let tallest = footings[number].tallest;
    // One base for all parts, or they would come apart on a slope.
    let base = max(lowest, highest + min(tallest, LEAST_SHOWING_CM) - tallest);
    if (rise < 0) {
      z = lowest - FOUNDATION_CM;
      lowZ = z;
      vertices[id.x].patternY += base - z;
    } else {
      let lowHeight = max(LOW_BUILDING_CM, highest - lowest + LEAST_SHOWING_CM);
      z = base + rise;
      lowZ = lowest + ((rise * 1024 / tallest * lowHeight) >> 10);
    }
  }
  let cell = nearestCell(clamp(site, vec2i(0), vec2i(65535)), TERRAIN_BITS);
  vertices[id.x].normal |= biomes[cell.y * TERRAIN_COLUMNS + cell.x].biome << 24;
  vertices[id.x].z = z;
  vertices[id.x].lowZ = lowZ;
}
