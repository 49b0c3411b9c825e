// Sows tufts of grass and flowers in the part of a chunk that lies in a window around the player.

@group(0) @binding(1) var<uniform> placement: Placement;
@group(0) @binding(2) var<storage> terrain: array<TerrainPoint>;
@group(0) @binding(3) var<storage> biomes: array<BiomePoint>;
@group(0) @binding(4) var roadMask: texture_2d<f32>;
@group(0) @binding(5) var plotMask: texture_2d<f32>;
@group(0) @binding(6) var<storage, read_write> draws: array<CountedDraw>;
@group(0) @binding(7) var<storage, read_write> tufts: array<Tuft>;
@group(0) @binding(8) var builtUp: texture_2d<u32>;

fn isOpenGround(point: vec2i) -> bool {
  let texel = nearestCell(point, MASK_BITS);
  let roads = (vec4i(round(textureLoad(roadMask, texel, 0) * 255)) - 128) * MASK_STEP_CM;
  let plots = (vec4i(round(textureLoad(plotMask, texel, 0) * 255)) - 128) * MASK_STEP_CM;
  let hasCover = plots.w > -128 * MASK_STEP_CM;
  let isPaved = !hasCover && min(min(roads.x, roads.y), plots.x) < pavingCm(builtUp, point);
  return !isPaved && all(min(roads - vec4i(PAVEMENT_CM, 0, 0, 0), plots.xyxy) >= vec4i(VERGE_CM));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn sow(@builtin(global_invocation_id) id: vec3u) {
  let focus = vec2i(sight.focus - placement.origin);
  let cell = (focus >> vec2u(TUFT_BITS)) + cellOf(id.x, WINDOW_COLUMNS) - vec2i(WINDOW_COLUMNS, WINDOW_ROWS) / 2;
  let corner = vec2u(cell << vec2u(TUFT_BITS));
  if (id.x >= WINDOW_COLUMNS * WINDOW_ROWS || any(corner > vec2u(65535))) { return; }
  let luck = hash(placement.origin + corner, GRASS_SALT);
  let point = vec2i(corner + (vec2u(luck, luck >> 7) & vec2u(127)));
  let row = i32(placement.origin.y >> 16);
  let width = chunkWidthCm(row);
  let offset = ((point - focus) * vec2i(width, CHUNK_HEIGHT_CM)) >> vec2u(16);
  if (dot(offset, offset) > GRASS_REACH_CM * GRASS_REACH_CM) { return; }

  let nearest = nearestCell(point, TERRAIN_BITS);
  let here = biomes[nearest.y * TERRAIN_COLUMNS + nearest.x];
  if (i32((luck >> 14) & 1023) >= GRASS_SHARES[here.biome] * width / EQUATOR_CHUNK_WIDTH_CM || !isOpenGround(point)) { return; }
  let triangle = triangleAt(point);
  if (isCliff(triangle.xy, row)) { return; }
  let flower = select(0, u32(FLOWER_COLOURS[here.biome]), (luck >> 24) < FLOWER_SHARE);
  tufts[atomicAdd(&draws[GRASS_LIST].instances, 1)] = Tuft(placement.origin + vec2u(point), triangle.z, here.colour, flower, scramble(luck));
}
