// What walls, roofs and the things on ways share: where a vertex stands, how it sinks, and what grows on it.

// A building sinks to let the player be seen.
fn sinkOf(building: i32) -> f32 {
  let isListed = building >= 0 && building < MOST_SINKING;
  let at = u32(select(0, building, isListed));
  return select(0, smoothstep(0, 255, f32((sinks[at >> 4][(at >> 2) & 3] >> (8 * (at & 3))) & 255)), isListed);
}

// So does all at the edge of the loaded world, which would else cut its outline out of the clouds and the hills.
fn worldOf(vertex: StructureVertexIn) -> vec3f {
  let point = toWorld(placement.origin, vec2f(vec2i(vertex.x, vertex.y)));
  let standing = select(vertex.lowZ, vertex.z, scene.realHeights > 0);
  let sunk = min(standing, vertex.ground + FOOTPRINT_CM);
  let share = max(sinkOf(vertex.footing), smoothstep(DWINDLING_FROM, 1, length(point) / sight.radius));
  return vec3f(point, mix(f32(standing), f32(sunk), share) / 100);
}

// Each rank is drawn this share of the way towards the eye, which changes nothing but what hides what.
const RANK_STEP = 0.0002;

fn clipOf(world: vec3f, ranks: u32) -> vec4f {
  return scene.viewProjection * vec4f(mix(world, sight.eye, f32(ranks) * RANK_STEP), 1);
}

fn normalOf(vertex: StructureVertexIn) -> vec3f {
  return unpack4x8snorm(vertex.normal).xyz;
}

// How much of a pixel a repeating stripe covers. Far away, that is the stripe's share of the whole.
fn stripe(at: f32, share: f32, pixel: f32) -> f32 {
  return mix(within(abs(fract(at) - 0.5) - share / 2, pixel), share, ramp(BLURRING, pixel));
}

// The two colours are a biome's.
fn overgrowth(colours: vec2u, grain: vec4f) -> vec3f {
  return mix(rgb(colours.x) * (0.78 + 0.45 * grain.g), rgb(colours.y), ramp(BLOSSOM_GRAIN, grain.b));
}

fn growthColoursOf(biome: u32) -> vec2u {
  return vec2u(u32(GROWTH_COLOURS[biome]), u32(BLOSSOM_COLOURS[biome]));
}

@vertex
fn shadowMain(vertex: StructureVertexIn) -> @builtin(position) vec4f {
  return scene.sunProjection * vec4f(worldOf(vertex), 1);
}
