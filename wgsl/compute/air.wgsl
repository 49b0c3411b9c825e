// Lists the snowflakes, leaves and other motes in the part of a chunk that lies in a window around the player.

@group(0) @binding(1) var<uniform> placement: Placement;
@group(0) @binding(2) var<storage> terrain: array<TerrainPoint>;
@group(0) @binding(3) var<storage> biomes: array<BiomePoint>;
@group(0) @binding(4) var plotMask: texture_2d<f32>;
@group(0) @binding(5) var<storage, read_write> draws: array<CountedDraw>;
@group(0) @binding(6) var<storage, read_write> motes: array<Mote>;

fn poseMote(air: i32, foot: vec3f, luck: u32) -> Mote {
  let age = fract(sight.time / f32(LIFETIMES[air]) + f32(luck & 1023) / 1024);
  let flutter = roundTurn(age * FLUTTERS_PER_LIFE + f32((luck >> 10) & 255) / 256) * f32(FLUTTERS[air]);
  let nearness = 1 - smoothstep(AIR_FADE, 1, length(foot.xy) / AIR_METRES);
  return Mote(
    foot.x + (age - 0.5) * f32(DRIFTS[air]) + flutter.x,
    foot.y + flutter.y,
    foot.z + mix(f32(STARTS[air]), f32(ENDS[air]), age),
    f32(MOTE_SIZES[air]) * (0.75 + f32(luck >> 24) / 512) * enlargement(),
    f32(OPACITIES[air]) * nearness * saturate(min(age, 1 - age) / LIFE_FADE),
    age * f32(TURNS[air]),
    u32(air),
  );
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn stir(@builtin(global_invocation_id) id: vec3u) {
  let focus = vec2i(sight.focus - placement.origin);
  let cell = (focus >> vec2u(MOTE_BITS)) + cellOf(id.x, AIR_COLUMNS) - vec2i(AIR_COLUMNS, AIR_ROWS) / 2;
  let corner = vec2u(cell << vec2u(MOTE_BITS));
  if (id.x >= AIR_COLUMNS * AIR_ROWS || any(corner > vec2u(65535))) { return; }
  let luck = hash(placement.origin + corner, AIR_SALT);
  let point = vec2i(corner + (vec2u(luck, luck >> 9) & vec2u(511)));
  let nearest = nearestCell(point, TERRAIN_BITS);
  let life = LIVES[biomes[nearest.y * TERRAIN_COLUMNS + nearest.x].biome];
  let place = toWorld(placement.origin, vec2f(point));
  if (life < 0 || length(place) >= AIR_METRES) { return; }

  let air = AIRS[2 * life + i32(sight.partOfDay == NIGHT)];
  let isIndoors = textureLoad(plotMask, nearestCell(point, MASK_BITS), 0).x < 0.5;
  let share = AIR_SHARES[air] * chunkWidthCm(i32(placement.origin.y >> 16)) / EQUATOR_CHUNK_WIDTH_CM;
  if (isIndoors || i32(luck >> 22) >= share) { return; }
  let foot = vec3f(place, f32(triangleAt(point).z) / 100);
  motes[atomicAdd(&draws[AIR_LIST].instances, 1)] = poseMote(air, foot, scramble(luck));
}
