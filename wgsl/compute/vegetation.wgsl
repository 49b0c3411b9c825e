// Thins the scattered discs, and gives each that is left a species. Trees from the map join them.

struct PlantList { count: atomic<u32>, items: array<Plant> }

@group(0) @binding(1) var<storage> discs: array<Disc>;
@group(0) @binding(2) var<storage> trees: array<Disc>;
@group(0) @binding(3) var<storage> terrain: array<TerrainPoint>;
@group(0) @binding(4) var<storage> masks: array<u32>;
@group(0) @binding(5) var<storage> biomes: array<BiomePoint>;
@group(0) @binding(6) var<storage, read_write> plants: PlantList;

// A scattered plant keeps its whole disc clear. A mapped tree is known to be there, so only its trunk must be.
fn hasRoom(point: vec2i, radius: i32, isMapped: bool) -> bool {
  let texel = texelAt(point);
  let high = bytesOf(masks[MASK_IMAGE_WORDS + texel]);
  let least = min(bytesOf(masks[texel]), select(high.xyzz, high.xyyy, isMapped));
  return all((least - 128) * MASK_STEP_CM >= vec4i(TEXEL_SLACK_CM + select(radius, 0, isMapped)));
}

fn grow(disc: Disc, isMapped: bool) {
  let point = vec2i(disc.x, disc.y);
  if (chunk.density == 0 || disc.radius == 0 || !hasRoom(point, disc.radius, isMapped)) { return; }
  let triangle = triangleAt(point);
  if (isCliff(triangle.xy, chunkRowAt(0))) { return; }

  let draws = hash(toGlobal(point), VEGETATION_SALT);
  let cell = nearestCell(point, TERRAIN_BITS);
  let here = biomes[cell.y * TERRAIN_COLUMNS + cell.x];
  let biome = select(here.biome, here.neighbour, (draws & 255) < here.mixing);
  var choice = biome * MOST_SPECIES;
  if (!isMapped) {
    if (i32((draws >> 8) & 1023) >= (DENSITIES[biome] * chunk.density) >> 10) { return; }
    if (evenNoise(toGlobal(point), MEADOW_BITS, VEGETATION_SALT + 1) >= chunk.lushness) { return; }
    while (i32(draws >> 22) >= SPECIES_UNTIL[choice]) { choice++; }
  }
  plants.items[atomicAdd(&plants.count, 1)] = Plant(disc.x, disc.y, triangle.z, disc.radius, u32(SPECIES_IDS[choice]), biome);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn growPlants(@builtin(global_invocation_id) id: vec3u) {
  let columns = chunkWidthCm(chunkRowAt(0)) / CELL_CM;
  let tree = i32(id.x) - ROUNDS * CELL_ROWS * columns;
  if (tree >= chunk.treeCount) { return; }
  var disc: Disc;
  if (tree >= 0) {
    disc = trees[tree];
  } else {
    let cell = cellOf(id.x, columns);
    disc = discs[cell.y / CELL_ROWS * SCATTER_CELLS + cellIndex(vec2i(cell.x, cell.y % CELL_ROWS))];
  }
  grow(disc, tree >= 0);
}
