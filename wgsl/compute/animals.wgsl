// Finds the homes of animals in a chunk, and lists those near the player. An animal's place is a function of the time and
// of where the player is: it goes from its home towards a goal, in steps that the masks say are free.

@group(0) @binding(1) var<uniform> placement: Placement;
@group(0) @binding(2) var<storage> terrain: array<TerrainPoint>;
@group(0) @binding(3) var<storage> biomes: array<BiomePoint>;
@group(0) @binding(4) var roadMask: texture_2d<f32>;
@group(0) @binding(5) var plotMask: texture_2d<f32>;
@group(0) @binding(6) var<storage, read_write> draws: array<CountedDraw>;
@group(0) @binding(7) var<storage, read_write> instances: array<Instance>;

// Without members, the cell has none.
struct Home { point: vec2i, animal: i32, members: i32, luck: u32 }
// From the home.
struct Place { offset: vec2f, facing: vec2f, fear: f32 }

fn flies(animal: i32) -> bool {
  return animal % KIND_COUNT == 0;
}

fn chunkCm() -> vec2i {
  return vec2i(chunkWidthCm(i32(placement.origin.y >> 16)), CHUNK_HEIGHT_CM);
}

// Birds mind only buildings.
fn roomCm(animal: i32, texel: vec2i) -> i32 {
  let roads = textureLoad(roadMask, texel, 0);
  let least = min(textureLoad(plotMask, texel, 0).x, select(min(roads.x, min(roads.z, roads.w)), 1, flies(animal)));
  return (i32(round(least * 255)) - 128) * MASK_STEP_CM;
}

fn homeIn(corner: vec2i) -> Home {
  let luck = hash(placement.origin + vec2u(corner), ANIMAL_SALT);
  let isLivedIn = i32(luck & 1023) < HOME_SHARE * chunkCm().x / EQUATOR_CHUNK_WIDTH_CM;
  var kind = 0;
  while (i32(luck >> 24) >= KINDS_UNTIL[kind]) { kind++; }
  for (var tried = 0u; isLivedIn && tried < HOME_TRIES; tried++) {
    // Within the middle three quarters of the cell.
    let jitter = scramble(luck + tried);
    let point = corner + vec2i(512, 1024) + vec2i((vec2u(jitter & 4095, jitter >> 19) * 3) >> vec2u(2));
    let nearest = nearestCell(point, TERRAIN_BITS);
    let animal = LIVES[biomes[nearest.y * TERRAIN_COLUMNS + nearest.x].biome] * KIND_COUNT + kind;
    if (animal < 0 || roomCm(animal, nearestCell(point, MASK_BITS)) < HOME_ROOM_CM) { continue; }
    let members = GROUPS[animal] - i32((luck >> 10) & 255) % ((GROUPS[animal] + 1) >> 1);
    return Home(point, animal, members * ((HOURS[animal] >> sight.partOfDay) & 1), luck);
  }
  return Home();
}

// Metres from a point in metres to the nearest obstacle. The masks end at the chunk's border, so that is one too.
fn roomAround(animal: i32, size: vec2f, point: vec2f) -> f32 {
  let at = point / size * vec2f(MASK_COLUMNS - 1, MASK_ROWS - 1);
  var cm = vec4f(0);
  for (var i = 0; i < 4; i++) { cm[i] = f32(roomCm(animal, vec2i(at) + vec2i(i & 1, i >> 1))); }
  let rows = mix(cm.xz, cm.yw, fract(at.x));
  let toBorder = min(point, size - point);
  return min(mix(rows.x, rows.y, fract(at.y)) / 100, min(toBorder.x, toBorder.y));
}

fn spotOf(luck: u32, spell: u32) -> vec2f {
  let draw = scramble(luck + spell);
  return (vec2f(vec2u(draw & 255, draw >> 24)) / 128 - 1) * PASTURE;
}

// Where a member would be if nothing were in the way, and the way that it faces at rest.
fn goalOf(home: Home, member: i32, seconds: f32) -> Place {
  if (flies(home.animal)) {
    let rank = f32((member + 1) >> 1);
    let outward = roundTurn(seconds / CIRCLE_SECONDS + f32((home.luck >> 16) & 255) / 256 - rank * FLOCK_LAG);
    return Place(outward * (CIRCLE + rank * FLOCK_SPREAD * f32(2 * (member & 1) - 1)), vec2f(outward.y, -outward.x), 0);
  }
  let own = scramble(home.luck + 256 * u32(member + 1));
  let spells = seconds / SPELL_SECONDS + f32(own & 255) / 256;
  let start = spotOf(own, u32(spells));
  let facing = spotOf(own, u32(spells) + 1) - start;
  return Place(start + facing * smoothstep(0, WALKING_SHARE, fract(spells)), facing, 0);
}

fn reach(home: Home, member: i32, seconds: f32) -> Place {
  let size = vec2f(chunkCm()) / 100;
  let goal = goalOf(home, member, seconds);
  let away = toWorld(placement.origin, vec2f(home.point)) + goal.offset;
  let metres = max(0.01, length(away));
  let fear = saturate(1 - metres / SHY_FROM);
  let wanted = goal.offset + away * fear * SHY_BY / metres;
  var share = 0.0;
  for (var step = 0; step < STEPS; step++) {
    let room = roomAround(home.animal, size, vec2f(home.point) / 65536 * size + wanted * share);
    share = min(1, share + max(0, room - KEPT_OFF) / max(0.01, length(wanted)));
  }
  return Place(wanted * share, goal.facing + away * fear, fear);
}

fn poseAnimal(home: Home, member: i32, fromPlayer: vec2f) -> Instance {
  // Now and soon. As a loop, the steps are compiled once.
  var places: array<Place, 2>;
  for (var i = 0; i < 2; i++) { places[i] = reach(home, member, sight.time + f32(i) * GLANCE_SECONDS); }
  let now = places[0];
  let run = places[1].offset - now.offset;
  let facing = run + now.facing * 0.01;
  let turn = u32(i32(round(atan2(facing.x, facing.y + 1e-6) / radians(180) * 128)) & 255);
  let isBird = flies(home.animal);
  let effort = select(saturate(length(run) / GLANCE_SECONDS), 1, isBird);
  let spot = vec3f(fromPlayer + now.offset, select(0, FLIGHT_HEIGHT * (1 + now.fear), isBird));
  let under = vec2i(vec2f(home.point) + now.offset * 6553600 / vec2f(chunkCm()));
  let nearness = 1 - smoothstep(ANIMAL_FADE, 1, length(fromPlayer) / ANIMAL_METRES);
  let shown = nearness * smoothstep(f32(HIDDEN_WITHIN), f32(SHOWN_BEYOND), length(spot));
  return Instance(
    spot.x, spot.y, f32(triangleAt(under).z) / 100 + spot.z,
    f32(SIZES[home.animal]) * (1 - f32(member) / 32) * enlargement() * shown,
    sight.wind * effort * roundTurn(sight.time * STRIDES_PER_SECOND + f32(member) * 0.37).x,
    u32(FIRST_ANIMAL + home.animal) | (turn << 8) | (128u << 16),
    0x808080 | (u32(isBird) << 24),
  );
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn roam(@builtin(global_invocation_id) id: vec3u) {
  let member = i32(id.x % MOST_MEMBERS);
  let home = homeIn(toUnits(cellOf(id.x / MOST_MEMBERS, HOME_COLUMNS), HOME_BITS));
  let fromPlayer = toWorld(placement.origin, vec2f(home.point));
  if (member >= home.members || length(fromPlayer) >= ANIMAL_METRES) { return; }
  show(poseAnimal(home, member, fromPlayer), 0, LEVEL_COUNT);
}
