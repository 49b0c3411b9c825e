// Sorts the plants and the furniture that can be seen, or can cast a shadow, into one list per detail level.

struct PlantList { count: u32, items: array<Plant> }
struct PieceList { count: u32, items: array<Piece> }

@group(0) @binding(1) var<uniform> placement: Placement;
@group(0) @binding(2) var<storage> plants: PlantList;
@group(0) @binding(3) var<storage, read_write> draws: array<CountedDraw>;
@group(0) @binding(4) var<storage, read_write> instances: array<Instance>;
@group(0) @binding(5) var<storage> furniture: PieceList;

fn distanceToWay(point: vec2f, way: vec4f) -> f32 {
  let run = way.zw - way.xy;
  return distance(point, way.xy + run * saturate(dot(point - way.xy, run) / max(dot(run, run), 1e-6)));
}

fn distanceToSight(point: vec3f, toEye: vec3f) -> f32 {
  return distance(point, toEye * saturate(dot(point, toEye) / dot(toEye, toEye)));
}

// The share of its size that a plant keeps, so that its crown hides neither the player nor the ways around them.
fn roomFor(foot: vec3f, size: f32) -> f32 {
  let toEye = sight.eye - vec3f(0, 0, sight.playerHeight);
  let crown = foot + vec3f(0, 0, size * CROWN_HEIGHT - sight.playerHeight);
  let aside = min(distanceToSight(crown, toEye), distanceToSight(crown - vec3f(0, 0, size * SKIRT_DEPTH), toEye));
  let forPlayer = mix(SIZE_FOR_PLAYER, 1, smoothstep(CROWN_HIDING, CROWN_CLEAR, aside / size));

  // The point of the ground that lies behind the crown, as the eye sees it.
  let hidden = foot.xy + (foot.xy - toEye.xy) * size * CROWN_HEIGHT / max(1, toEye.z - crown.z);
  let nearness = 1 - smoothstep(WAYS_CLEAR_METRES, WAYS_FADE_METRES, length(hidden));
  var gap = 1e6;
  for (var i = 0u; nearness > 0 && i < sight.wayCount; i++) { gap = min(gap, distanceToWay(hidden, sight.ways[i])); }
  return min(forPlayer, mix(1, SIZE_FOR_WAY, nearness * (1 - smoothstep(CROWN_HIDING, CROWN_CLEAR, gap / size))));
}

fn footOf(x: i32, y: i32, height: i32) -> vec3f {
  return vec3f(toWorld(placement.origin, vec2f(f32(x), f32(y))), f32(height) / 100);
}

fn posePlant(plant: Plant) -> Instance {
  let foot = footOf(plant.x, plant.y, plant.height);
  let size = f32(plant.radius) / 100;
  let luck = scramble(u32(plant.x + (plant.y << 16)));
  let shade = 114 + ((luck >> 16) & 31);
  let warmth = ((luck >> 21) & 15) - 8;
  let gust = fract(sight.time * 0.22 + f32(luck >> 25) / 256 + f32(plant.x) / 8192) - 0.5;
  return Instance(
    foot.x, foot.y, foot.z,
    size * roomFor(foot, size),
    sight.wind * sin(gust * radians(360)),
    plant.species | ((luck & 255) << 8) | ((110 + ((luck >> 10) & 63)) << 16),
    ((shade + warmth) << 16) | (shade << 8) | (shade - warmth),
  );
}

fn posePiece(piece: Piece) -> Instance {
  let foot = footOf(piece.x, piece.y, piece.height);
  let pose = (FIRST_FURNITURE + piece.model) | (piece.turn << 8) | (128u << 16);
  return Instance(foot.x, foot.y, foot.z, FURNITURE_SIZE, 0, pose, 0x808080);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn cull(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= plants.count + furniture.count) { return; }
  let isPlant = id.x < plants.count;
  var instance: Instance;
  var leastLevel = 0u;
  if (isPlant) {
    instance = posePlant(plants.items[id.x]);
  } else {
    instance = posePiece(furniture.items[id.x - plants.count]);
    leastLevel = u32(furniture.items[id.x - plants.count].model < PLAIN_FURNITURE);
  }
  let foot = vec3f(instance.x, instance.y, instance.z);
  let fromEye = distance(foot, sight.eye) / sight.detail;
  let out = max(length(foot.xy) / sight.radius, select(fromEye / FURNITURE_METRES, 0, isPlant));
  if (out >= 1) { return; }
  instance.size *= presence(placement) * (1 - smoothstep(DWINDLING_FROM, 1, out));
  var level = 0u;
  for (var i = 0; i < LEVEL_COUNT - 1; i++) { level += u32(fromEye > f32(LEVEL_REACHES[i])); }
  level = max(level, leastLevel);
  let isMesh = isPlant && (instance.pose & 255) >= FIRST_OWN_SPECIES && level < MESH_LEVELS;
  show(instance, select(level, MESH_LIST, isMesh), select(LEVEL_COUNT + level, MESH_LIST + 1, isMesh));
}
