// Sorts the plants that can be seen, or can cast a shadow, into one list per detail level, and counts the draws.

struct PlantList { count: u32, items: array<Plant> }

@group(0) @binding(1) var<uniform> placement: Placement;
@group(0) @binding(2) var<storage> plants: PlantList;
@group(0) @binding(3) var<storage, read_write> draws: array<CountedDraw>;
@group(0) @binding(4) var<storage, read_write> instances: array<Instance>;

fn isWithin(sides: mat4x4f, instance: Instance) -> bool {
  let middle = vec4f(instance.x, instance.y, instance.z + instance.size * BOUND_HEIGHT, 1);
  return all(middle * sides >= vec4f(-instance.size * BOUND));
}

fn append(list: u32, instance: Instance) {
  let at = atomicAdd(&draws[list].instances, 1);
  if (at < LIST_CAPACITY) {
    instances[list * LIST_CAPACITY + at] = instance;
  } else {
    atomicSub(&draws[list].instances, 1);
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn cull(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= plants.count) { return; }
  let plant = plants.items[id.x];
  let foot = vec3f(toWorld(placement.origin, vec2f(f32(plant.x), f32(plant.y))), f32(plant.height) / 100);
  if (length(foot.xy) > sight.radius) { return; }

  let luck = scramble(u32(plant.x + (plant.y << 16)));
  let shade = 114 + ((luck >> 16) & 31);
  let warmth = ((luck >> 21) & 15) - 8;
  let gust = fract(sight.time * 0.22 + f32(luck >> 25) / 256 + f32(plant.x) / 8192) - 0.5;
  let instance = Instance(
    foot.x, foot.y, foot.z,
    f32(plant.radius) / 100 * presence(placement),
    sight.wind * sin(gust * radians(360)),
    plant.species | ((luck & 255) << 8) | ((110 + ((luck >> 10) & 63)) << 16),
    ((shade + warmth) << 16) | (shade << 8) | (shade - warmth),
  );
  var level = 0u;
  for (var i = 0; i < LEVEL_COUNT - 1; i++) { level += u32(distance(foot, sight.eye) > f32(LEVEL_REACHES[i]) * sight.detail); }
  if (isWithin(sight.sides, instance)) { append(level, instance); }
  if (isWithin(sight.sunSides, instance)) { append(LEVEL_COUNT + level, instance); }
}
