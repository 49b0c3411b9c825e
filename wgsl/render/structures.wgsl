// Buildings, bridges and what lies on roads. Windows, tiles and sleepers are patterns, not geometry.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) world: vec3f,
  @location(1) pattern: vec2f,
  @location(2) fog: vec4f,
  @location(3) @interpolate(flat, either) paint: u32,
  // Under a top byte for a wall's storeys.
  @location(4) @interpolate(flat, either) normal: u32,
  @location(5) @interpolate(flat, either) daylight: vec4f,
  @location(6) @interpolate(flat, either) colour: vec3f,
}

// What is left of a building that has sunk.
const FOOTPRINT_CM = 90;

// A building sinks to let the player be seen. So does all that is lost in the fog, which has the sky's colour but not
// its clouds, and would cut its outline out of them.
fn sinkOf(building: i32, point: vec2f) -> f32 {
  let isListed = building >= 0 && building < MOST_SINKING;
  let at = u32(select(0, building, isListed));
  let forPlayer = select(0, f32((sinks[at >> 4][(at >> 2) & 3] >> (8 * (at & 3))) & 255) / 255, isListed);
  return max(smoothstep(0.0, 1.0, forPlayer), smoothstep(0.96, 1.0, length(point) / sight.radius));
}

fn worldOf(vertex: StructureVertexIn) -> vec3f {
  let point = toWorld(placement.origin, vec2f(vec2i(vertex.x, vertex.y)));
  let standing = select(vertex.lowZ, vertex.z, scene.realHeights > 0);
  let sunk = min(standing, vertex.ground + FOOTPRINT_CM);
  return vec3f(point, mix(f32(standing), f32(sunk), sinkOf(vertex.footing, point)) / 100);
}

@vertex
fn vertexMain(vertex: StructureVertexIn) -> Varying {
  let world = worldOf(vertex);
  let material = vertex.paint >> 24;
  // What is draped on the ground moves towards the eye, so that coarser terrain far away does not swallow it.
  let drawn = mix(world, sight.eye, select(0.0, 0.004, material >= TRACK));
  // Storeys keep their height as a wall sinks.
  let sunkCm = f32(vertex.z) - world.z * 100;
  let inStoreys = (f32(vertex.patternY) + sunkCm) / f32(max(1, vertex.facade >> 8));
  let pattern = vec2f(f32(vertex.patternX) / 100, select(f32(vertex.patternY) / 100, inStoreys, material == WALL));
  let normal = vertex.normal | (vertex.facade << 24);
  return Varying(
    scene.viewProjection * vec4f(drawn, 1),
    world,
    pattern,
    fogAt(world, presence(placement)),
    vertex.paint,
    normal,
    daylightOn(unpack4x8snorm(normal).xyz),
    rgb(vertex.paint),
  );
}

@vertex
fn shadowMain(vertex: StructureVertexIn) -> @builtin(position) vec4f {
  return scene.sunProjection * vec4f(worldOf(vertex), 1);
}

// How much of a pixel a repeating stripe covers. Far away, that is the stripe's share of the whole.
fn stripe(at: f32, share: f32, pixel: f32) -> f32 {
  return mix(within(abs(fract(at) - 0.5) - share / 2, pixel), share, smoothstep(0.25, 0.6, pixel));
}

struct Surface { colour: vec3f, glow: vec3f }

fn wall(in: Varying, plaster: vec3f, pixel: vec2f) -> Surface {
  let storeys = f32(in.normal >> 24);
  let at = in.pattern;
  let style = scramble(in.paint + (in.normal >> 24));
  let isGroundFloor = at.y > storeys - 1;
  let size = select(vec2f(0.34 + f32(style & 3) * 0.07, 0.46), vec2f(0.62, 0.54), isGroundFloor && storeys > 2);
  let hasWindows = f32(at.x > 0 && at.y > 0 && at.y < storeys) * scene.realHeights;
  let pane = stripe(at.x, size.x, pixel.x) * stripe(at.y, size.y, pixel.y) * hasWindows;
  let frame = stripe(at.x, size.x + 0.07, pixel.x) * stripe(at.y, size.y + 0.08, pixel.y) * hasWindows;
  let room = hash(vec2u(vec2i(floor(at))), in.normal + in.paint);
  let sharpness = 1 - smoothstep(0.25, 0.6, max(pixel.x, pixel.y));
  let cornice = within(abs(at.y - 0.03) - 0.06, pixel.y) * sharpness;
  var colour = plaster * mix(1.0, 0.8, saturate(at.y - storeys + 0.9)) * select(1.0, 0.9, isGroundFloor);
  colour = mix(colour, vec3f(0.9, 0.88, 0.82), max(frame, cornice) * 0.7);
  let glass = mix(rgb(0x48627e), rgb(0x86a9c2), mix(0.4, f32(room & 3) / 8 + 0.7 - fract(at.y), sharpness));
  let isLit = mix(0.4, f32(((room >> 8) & 255) < 102), sharpness);
  return Surface(mix(colour, glass, pane), LAMPLIGHT * pane * isLit * scene.night * 1.1);
}

// Seams, weathering and the odd skylight.
fn flatRoof(in: Varying, felt: vec3f, pixel: vec2f) -> vec3f {
  let at = in.pattern / vec2f(5, 7);
  let hasSkylight = f32(hash(vec2u(vec2i(floor(at))), in.paint) < 0x24000000);
  let skylight = stripe(at.x, 0.25, pixel.x / 5) * stripe(at.y, 0.3, pixel.y / 7) * hasSkylight;
  let weathered = felt * (0.9 + 0.2 * grainAt(in.pattern / 110).r) * (1 - 0.1 * stripe(at.y * 2, 0.06, pixel.y / 3.5));
  return mix(weathered, rgb(0xd3e2ea), skylight * 0.8);
}

fn roof(in: Varying, pixel: vec2f) -> vec3f {
  let rise = fwidth(in.world.z) + 0.0001;
  switch (in.paint >> 24) {
    case TILES: { return in.colour * (1.04 - 0.2 * stripe(in.world.z * 2.6, 0.25, rise * 2.6)); }
    case SHEETS: { return flatRoof(in, in.colour, pixel); }
    default: { return in.colour; }
  }
}

fn way(in: Varying, paint: vec3f, pixel: vec2f) -> vec3f {
  let footprint = fwidth(in.world) + 0.0001;
  switch (in.paint >> 24) {
    case TRACK: {
      let sleeper = stripe(in.pattern.y * 1.3, 0.4, pixel.y * 1.3) * within(abs(in.pattern.x) - 1.15, pixel.x);
      let rail = within(abs(abs(in.pattern.x) - 0.72) - 0.06, pixel.x) * saturate(0.2 / pixel.x);
      return mix(mix(paint, rgb(0x6b5646), sleeper), rgb(0xd2d5da), rail);
    }
    case BOARDS: { return paint * (1.05 - 0.35 * stripe(in.pattern.y * 1.6, 0.22, pixel.y * 1.6)); }
    case MARKING: { return mix(rgb(0x8f8d94), paint, saturate(0.3 / length(footprint))); }
    default: { return paint; }
  }
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let pixel = fwidth(in.pattern) + 0.0001;
  var surface: Surface;
  if (IS_WALL) {
    surface = wall(in, in.colour, pixel);
  } else if (IS_WAY) {
    surface.colour = way(in, in.colour, pixel);
  } else {
    surface.colour = roof(in, pixel);
  }
  let normal = unpack4x8snorm(in.normal).xyz;
  return throughFog(surface.colour * lightFrom(in.daylight, in.world, sunlit(in.world, normal)) + surface.glow, in.fog);
}
