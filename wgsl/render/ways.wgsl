// What lies on the ground or on a deck: tracks, steps, markings, and the floors of bridges.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) world: vec3f,
  // Metres across and along.
  @location(1) pattern: vec2f,
  @location(2) fog: vec4f,
  // The normal and the paint.
  @location(3) @interpolate(flat, either) words: vec2u,
  @location(4) @interpolate(flat, either) daylight: vec4f,
}

// So far in front that coarser terrain far away does not swallow what is draped on it.
const DRAPED_RANKS = 20u;
// Repeats in a metre.
const SLEEPERS = 1.3;
const BOARDS_OR_STEPS = 1.6;
const SLABS = 0.7;
const HALF_GAUGE = 0.72;

@vertex
fn vertexMain(vertex: StructureVertexIn) -> Varying {
  let world = worldOf(vertex);
  return Varying(
    clipOf(world, DRAPED_RANKS),
    world,
    vec2f(vec2i(vertex.patternX, vertex.patternY)) / 100,
    fogAt(world, presence(placement)),
    vec2u(vertex.normal, vertex.paint),
    daylightOn(normalOf(vertex)),
  );
}

fn surface(at: vec2f, paint: u32, pixel: vec2f, footprint: f32) -> vec3f {
  let colour = rgb(paint);
  let treads = vec2f(at.y, pixel.y) * BOARDS_OR_STEPS;
  switch (paint >> 24) {
    case TRACK: {
      let sleeper = stripe(at.y * SLEEPERS, 0.4, pixel.y * SLEEPERS) * within(abs(at.x) - 1.15, pixel.x);
      let rail = within(abs(abs(at.x) - HALF_GAUGE) - 0.06, pixel.x) * saturate(0.2 / pixel.x);
      return mix(mix(colour, rgb(SLEEPER), sleeper), rgb(STEEL), rail);
    }
    case BOARDS: { return colour * (1.05 - 0.35 * stripe(treads.x, 0.22, treads.y)); }
    case STEPS: { return colour * (1.1 - 0.6 * stripe(treads.x, 0.4, treads.y)); }
    case FLAGSTONES: { return colour * (1 - 0.14 * max(stripe(at.x * SLABS, 0.1, pixel.x * SLABS), stripe(at.y * SLABS, 0.1, pixel.y * SLABS))); }
    case MARKING: { return mix(rgb(ASPHALT), colour, saturate(0.3 / footprint)); }
    default: { return colour; }
  }
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let footprint = length(fwidth(in.world)) + 0.0001;
  let colour = surface(in.pattern, in.words.y, fwidth(in.pattern) + 0.0001, footprint);
  let sun = sunlit(in.world, unpack4x8snorm(in.words.x).xyz);
  let light = lightFrom(in.daylight, in.world, sun) + LAMPLIGHT * scene.night * WAY_GLOW * 2;
  return throughFog(markPlayer(colour * light, in.world, footprint), in.fog);
}
