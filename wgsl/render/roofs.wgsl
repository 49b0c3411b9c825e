// Roofs, and the plain faces of buildings, bridges, walls and hedges, with what the biome lays on them.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) world: vec3f,
  // In the face's own frame, and then in the chunk's.
  @location(1) pattern: vec4f,
  @location(2) fog: vec4f,
  // The normal, the paint, and the colours of the growth.
  @location(3) @interpolate(flat, either) words: vec4u,
  @location(4) @interpolate(flat, either) daylight: vec4f,
  // With the share of the face that is overgrown.
  @location(5) @interpolate(flat, either) colour: vec4f,
}

const TILE_ROWS_PER_METRE = 2.6;
const SHEET_METRES = vec2f(5, 7);
// The growth's grain repeats after this many metres.
const MOSS_METRES = 48.0;
// A footprint is hatched, as on a plan, so many times over that length.
const HATCHES = 30.0;

@vertex
fn vertexMain(vertex: StructureVertexIn) -> Varying {
  let world = worldOf(vertex);
  let sunk = sinkOf(vertex.footing);
  let normal = mix(normalOf(vertex), UP, sunk);
  let biome = vertex.normal >> 24;
  let site = vec2f(vec2i(vertex.x, vertex.y)) * sight.metresPerUnit + f32(vertex.z) / 200;
  let paint = select(vertex.paint, u32(HATCHED) << 24, sunk > 0.5);
  let colour = mix(rgb(vertex.paint), rgb(FOOTPRINT), sunk * (1 - FOOTPRINT_TINT));
  return Varying(
    clipOf(world, vertex.facade >> RANK_BIT),
    world,
    vec4f(vec2f(vec2i(vertex.patternX, vertex.patternY)) / 100, site / MOSS_METRES),
    fogAt(world, presence(placement)),
    vec4u(pack4x8snorm(vec4f(normal, 0)), paint, growthColoursOf(biome)),
    daylightOn(normal),
    vec4f(colour, f32(ROOF_SHARES[biome]) / 1024 * saturate(0.4 + normal.z) * (1 - sunk)),
  );
}

// Seams and the odd skylight.
fn sheets(in: Varying, pixel: vec2f) -> vec3f {
  let at = in.pattern.xy / SHEET_METRES;
  let size = pixel / SHEET_METRES;
  let hasSkylight = f32(hash(vec2u(vec2i(floor(at))), in.words.y)) < SKYLIGHT_SHARE * 0x100000000;
  let skylight = stripe(at.x, 0.25, size.x) * stripe(at.y, 0.3, size.y) * f32(hasSkylight);
  return mix(in.colour.rgb * (1 - 0.1 * stripe(at.y * 2, 0.06, size.y * 2)), rgb(SKYLIGHT), skylight * 0.8);
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let material = in.words.y >> 24;
  let grain = grainAt(in.pattern.zw);
  let rows = select(in.world.z * TILE_ROWS_PER_METRE, (in.pattern.z - in.pattern.w) * HATCHES, material == HATCHED);
  let lines = stripe(rows, 0.25, fwidth(rows) + 0.0001) * f32(material == TILES || material == MASONRY || material == HATCHED);
  var colour = select(in.colour.rgb, sheets(in, fwidth(in.pattern.xy) + 0.0001), material == SHEETS);
  colour *= (1 - 0.2 * lines) * (1.02 + (grain.b - 0.5) * select(0.16, 1, material == LEAVES));
  // The sum of these grains lies between 0.25 and 0.75, mostly.
  let grown = saturate((in.colour.a * 0.5 + 0.25 - (grain.r * 0.55 + grain.g * 0.2 + grain.b * 0.25)) * 40) * f32(in.colour.a > 0);
  colour = mix(colour, overgrowth(in.words.zw, grain), grown);
  return throughFog(colour * lightFrom(in.daylight, in.world, sunlit(in.world, unpack4x8snorm(in.words.x).xyz)), in.fog);
}
