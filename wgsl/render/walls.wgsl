// Walls with storeys. Windows, doors, shop fronts and vines are patterns, not geometry.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) world: vec3f,
  // Bays along the wall; storeys down from the eaves; and the storeys down to the ground.
  @location(1) pattern: vec3f,
  @location(2) fog: vec4f,
  // The normal, the facade, a number that is this wall's own, and the colour of its shop signs.
  @location(3) @interpolate(flat, either) words: vec4u,
  @location(4) @interpolate(flat, either) daylight: vec4f,
  // With the height of a storey.
  @location(5) @interpolate(flat, either) colour: vec4f,
  @location(6) @interpolate(flat, either) window: vec4f,
  @location(7) @interpolate(flat, either) growthColours: vec2u,
  // How far the growth climbs from the ground and hangs from the eaves, and how much of the wall still stands.
  @location(8) @interpolate(flat, either) growth: vec3f,
}

// An opening, in shares of its bay and of its storey from the top: half its width, its top, its sill, and its arch.
const WINDOWS = array(
  vec4f(0.19, 0.25, 0.66, 0),
  vec4f(0.19, 0.22, 0.76, 0),
  vec4f(0.19, 0.22, 0.76, 0.04),
  vec4f(0.45, 0.26, 0.72, 0),
  vec4f(0.4, 0.16, 0.32, 0),
  vec4f(0.17, 0.14, 0.7, 0.13),
  vec4f(0.09, 0.26, 0.56, 0.06),
  vec4f(0.47, 0.04, 0.93, 0),
);
const SHOP_WINDOW = vec4f(0.43, 0.3, 0.9, 0);
const SIGN = vec2f(0.1, 0.25);
// Half the width in bays, and the height in metres.
const DOORWAY = vec2f(0.21, 2.4);
const GATEWAY = vec2f(0.34, 3.6);
const BAYS_PER_DOOR = 5u;
const FRAME = 0.035;
const COURSE_METRES = 0.55;
const PLANKS_PER_BAY = 7.0;
// The growth's grain repeats after this many metres.
const VINE_METRES = 19.0;

@vertex
fn vertexMain(vertex: StructureVertexIn) -> Varying {
  let world = worldOf(vertex);
  let storeyCm = f32(max(1, vertex.facade & 0xffff));
  // Storeys keep their height as a wall sinks.
  let eavesCm = f32(vertex.patternY + vertex.z);
  let storeys = (eavesCm - vec2f(world.z * 100, f32(vertex.ground))) / storeyCm;
  let luck = scramble(vertex.paint + u32(vertex.footing));
  let biome = vertex.normal >> 24;
  let widening = vec4f(f32(luck & 3) * 0.018, 0, 0, 0);
  return Varying(
    clipOf(world, vertex.facade >> RANK_BIT),
    world,
    vec3f(f32(vertex.patternX) / 100, storeys),
    fogAt(world, presence(placement)),
    vec4u(vertex.normal, vertex.facade, scramble(luck + vertex.normal), SIGNS[(luck >> 8) & 3]),
    daylightOn(normalOf(vertex)),
    vec4f(rgb(vertex.paint), storeyCm / 100),
    WINDOWS[(vertex.facade >> FACADE_BIT) & 15] + widening,
    growthColoursOf(biome),
    vec3f(f32(CLIMBS_CM[biome]) / 100, f32(HANGS_CM[biome]) / 100, 1 - sinkOf(vertex.footing)),
  );
}

// How much of a pixel an opening covers, and its frame with it. Far away, that is its share of the whole.
fn covering(opening: vec4f, cell: vec2f, pixel: vec2f, sharpness: f32) -> vec2f {
  let aside = cell.x / opening.x;
  let outside = vec2f(cell.x - opening.x, max(opening.y + opening.w * aside * aside - cell.y, cell.y - opening.z));
  let edges = saturate(0.5 - vec4f(outside, outside - FRAME) / pixel.xyxy);
  return mix(2 * opening.x * (opening.z - opening.y) * vec2f(1, 1.3), edges.xz * edges.yw, sharpness);
}

fn cladding(in: Varying, pixel: vec2f) -> f32 {
  let kind = (in.words.y >> CLADDING_BIT) & 15;
  let courses = vec2f(in.pattern.y, pixel.y) * in.colour.a / COURSE_METRES;
  let lines = select(courses, vec2f(in.pattern.x, pixel.x) * PLANKS_PER_BAY, kind == PLANKS);
  return 1 - 0.2 * stripe(lines.x, 0.18, lines.y) * f32(kind != SMOOTH);
}

struct Surface { colour: vec3f, glow: vec3f }

fn facade(in: Varying, pixel: vec2f, ground: f32) -> Surface {
  let kind = (in.words.y >> FACADE_BIT) & 15;
  let room = floor(in.pattern.xy);
  let cell = vec2f(abs(in.pattern.x - room.x - 0.5), in.pattern.y - room.y);
  let sharpness = 1 - ramp(BLURRING, max(pixel.x, pixel.y));
  let isGroundFloor = room.y + 1.5 > ground;
  let isShop = isGroundFloor && kind == SHOP;
  let isDoor = isGroundFloor && (u32(room.x) + (in.words.z >> 8)) % BAYS_PER_DOOR == 0;
  let doorway = select(DOORWAY, GATEWAY, kind == HALL || kind == WORSHIP);
  let sill = min(1, ground - room.y);
  let door = vec4f(doorway.x, max(0.15, sill - doorway.y / in.colour.a), 1, in.window.w);
  let opening = select(select(in.window, SHOP_WINDOW, isShop), door, isDoor);
  let isOpen = in.pattern.x > 0 && room.y >= 0 && room.y + 0.45 < ground;
  let covered = covering(opening, cell, pixel, sharpness) * f32(isOpen) * scene.realHeights;

  let isStoreyed = kind == FLATS || kind == SHOP;
  let ledge = within(abs(cell.y - 0.03) - 0.045, pixel.y) * sharpness * f32(room.y == 0 || (isGroundFloor && isStoreyed));
  var colour = in.colour.rgb * cladding(in, pixel) * select(1, 0.8, isGroundFloor && isStoreyed);
  colour = mix(colour, rgb(TRIM), max(covered.y, ledge) * 0.65);
  let sign = within(abs(cell.y - (SIGN.x + SIGN.y) / 2) - (SIGN.y - SIGN.x) / 2, pixel.y) * f32(isShop && isOpen);
  colour = mix(colour, rgb(in.words.w), sign);

  let luck = unpack4x8unorm(scramble(in.words.z + u32(room.x) + (u32(room.y) << 10)));
  let sheen = mix(0.4, luck.x * 0.4 + 0.7 - cell.y, sharpness);
  var filling = mix(rgb(select(DARK_GLASS, STAINED_GLASS, kind == WORSHIP)), rgb(LIGHT_GLASS), sheen);
  filling = select(filling, rgb(DOOR), isDoor && !isShop);
  let pane = covered.x * (1 - 0.6 * within(cell.x - 0.012, pixel.x) * sharpness * saturate(0.04 / pixel.x));
  let isLit = select(mix(LIT_ROOMS, f32(luck.y < LIT_ROOMS), sharpness), f32(isShop), isShop || isDoor);
  return Surface(mix(colour, filling, pane), LAMPLIGHT * pane * isLit * scene.night * WINDOW_GLOW);
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let across = dpdx(in.pattern);
  let down = dpdy(in.pattern);
  let pixel = abs(across.xy) + abs(down.xy) + 0.0001;
  // The ground floor steps down a slope bay by bay, so each bay goes by the ground at its middle.
  let slope = (across.z * across.x + down.z * down.x) / (across.x * across.x + down.x * down.x + 1e-8);
  let surface = facade(in, pixel, in.pattern.z + slope * (0.5 - fract(in.pattern.x)));

  let metres = vec2f(in.pattern.z - in.pattern.y, abs(in.pattern.y)) * in.colour.a;
  let grain = grainAt(vec2f(in.pattern.x * 3 + f32(in.words.z & 255), in.pattern.y * in.colour.a * 0.6) / VINE_METRES);
  let reach = (grain.a * 1.7 + grain.b * 0.9 - 1) * min(in.growth.xy, vec2f(MOST_OVERGROWN * in.pattern.z * in.colour.a));
  let grown = saturate(max(reach.x - metres.x, reach.y - metres.y) * 5);
  let colour = mix(rgb(FOOTPRINT), mix(surface.colour, overgrowth(in.growthColours, grain), grown), in.growth.z);

  let fromStreet = LAMPLIGHT * scene.night * WAY_GLOW * 2 * saturate(1 - metres.x / 14);
  let light = lightFrom(in.daylight, in.world, sunlit(in.world, unpack4x8snorm(in.words.x).xyz)) + fromStreet;
  return throughFog(colour * light + surface.glow * (1 - grown) * in.growth.z, in.fog);
}
