// The terrain, with its biomes, roads and water painted on from the masks' signed distances.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) world: vec3f,
  // With how far the pavement reaches from kerbs and walls.
  @location(1) normal: vec4f,
  // Where in the masks, and where in the ground's patterns.
  @location(2) coordinates: vec4f,
  @location(3) colour: vec3f,
  // The colour of the biome's patches, and its ripples.
  @location(4) patches: vec4f,
  @location(5) fog: vec4f,
  // All but the sun's, and how much of that the ground takes.
  @location(6) light: vec4f,
}

fn patchesOf(biome: u32) -> vec4f {
  return vec4f(rgb(u32(PATCH_COLOURS[biome])), f32(RIPPLES[biome]) / 1024);
}

@vertex
fn vertexMain(@builtin(vertex_index) index: u32, point: TerrainPointIn, biome: BiomePointIn) -> Varying {
  let units = vec2f(toUnits(cellOf(index, TERRAIN_COLUMNS), TERRAIN_BITS));
  let world = vec3f(toWorld(placement.origin, units), f32(point.height) / 100);
  let texels = vec2f(MASK_COLUMNS, MASK_ROWS);
  // Patterns are counted in squares of about 38 m. A whole number of them fits a chunk, so they run on into the next.
  let squares = vec2f(round(f32(chunkWidthCm(i32(placement.origin.y >> 16))) * 8 / CHUNK_HEIGHT_CM), 8);
  let pattern = (vec2f((placement.origin >> vec2u(16)) & vec2u(7)) + units / 65536) * squares;
  let normal = normalize(vec3f(-f32(point.slopeEast), -f32(point.slopeNorth), 1024));
  let daylight = daylightOn(normal);
  let lamps = LAMPLIGHT * scene.night * LAMP_STRENGTH * textureLoad(lampMask, cellOf(index, TERRAIN_COLUMNS), 0).r;
  let distant = rgb(select(DISTANT_LAND, DISTANT_SEA, point.height <= 0)) * (daylight.rgb + scene.direct * daylight.a);
  return Varying(
    scene.viewProjection * vec4f(world, 1),
    world,
    vec4f(normal, f32(pavingCm(builtUp, min(vec2i(units), vec2i(65535)))) / 100),
    vec4f((units / 65536 * (texels - 1) + 0.5) / texels, pattern),
    groundColour(biome.colour),
    mix(patchesOf(biome.biome), patchesOf(biome.neighbour), f32(biome.mixing) / 256),
    fogOver(world, presence(placement), distant),
    vec4f(lightFrom(daylight, world, 0) + lamps, daylight.a),
  );
}

fn metresIn(mask: texture_2d<f32>, at: vec2f) -> vec4f {
  // Anti-aliasing takes pixels a little beyond the chunk, where the sampler would wrap round to its other side.
  let edge = 0.5 / vec2f(MASK_COLUMNS, MASK_ROWS);
  return (textureSampleLevel(mask, tiling, clamp(at, edge, 1 - edge), 0) * 255 - 127.5) * MASK_STEP_CM / 100;
}

fn wilderness(in: Varying, broad: vec4f, fine: f32, nearness: f32) -> vec3f {
  var colour = mix(in.colour, in.patches.rgb, ramp(PATCHES_GRAIN, broad.g + fine * 0.12) * 0.7) * (0.86 + 0.28 * broad.r);
  let ripple = abs(fract(dot(in.coordinates.zw, vec2f(9, 14)) + broad.b * 1.6 + broad.r * 6) - 0.5);
  colour *= 1 + (ripple - 0.25) * 0.36 * in.patches.a * nearness;
  let cliff = 1 - ramp(CLIFFS, in.normal.z + (broad.b - 0.5) * 0.1);
  let strata = abs(fract(in.world.z / 5 + broad.g * 2) - 0.5);
  return mix(colour, rgb(ROCK) * (0.75 + 0.5 * strata + 0.2 * broad.b), cliff) * (1 + fine * 0.16);
}

fn water(in: Varying, depth: f32, sun: f32, nearness: f32) -> vec3f {
  let drift = sight.time * vec2f(0.011, 0.007);
  let waves = grainAt(in.coordinates.zw * vec2f(0.5, 1) + drift).gb + grainAt(in.coordinates.zw * vec2f(0.75, 0.5) - drift).bg - 1;
  let normal = normalize(vec3f(waves * (0.04 + 0.13 * nearness), 1));
  let mirrored = reflect(normalize(in.world - sight.eye), normal);
  let grazing = 1 - saturate(mirrored.z);
  let body = mix(rgb(SHALLOWS), rgb(DEEPS), smoothstep(0, DEEP_METRES, depth));
  let surf = ramp(SURF_WAVE, sin(depth * 3.2 + sight.time * 1.1 + waves.x * 5)) * saturate(1 - depth / SURF_METRES);
  let sparkle = grainAt(in.coordinates.zw * vec2f(1, 3) + drift * 2 + waves * 0.02).b;
  let crests = ramp(CRESTS_GRAIN, sparkle + waves.x * 0.3) * 0.4;
  let foam = max(1 - ramp(FOAM_WIDTH, depth + waves.y * 0.35), (surf * 0.5 + crests) * nearness);
  let lit = mix(body, rgb(FOAM), foam) * (in.light.rgb + scene.direct * in.light.a * (0.3 + 0.7 * sun));
  let glint = ramp(GLINT, dot(mirrored, scene.towardsLight)) * ramp(GLINT_GRAIN, sparkle) * sun;
  return mix(lit, skyColour(mirrored), 0.08 + 0.55 * grazing * grazing * grazing) + scene.direct * glint * 0.6;
}

// Signed distances, and the width of a pixel in each.
struct Masks { roads: vec4f, plots: vec4f, pixel: vec4f, footprint: f32 }

// Pitches, shores and the pavement of a town. The biome drifts over that, along the walls most.
fn plots(in: Varying, masks: Masks, wild: vec3f, grain: f32, nearness: f32) -> vec3f {
  let toWall = masks.plots.x;
  let toPitch = masks.plots.y;
  let toWay = min(masks.roads.x, masks.roads.y);
  let stripes = step(0.5, fract(in.coordinates.z * 6)) * 0.1 * nearness;
  let pitch = mix(rgb(TURF) * (1 + stripes), rgb(CHALK), within(abs(toPitch + 0.9) - 0.12, masks.footprint) * nearness);
  let shore = mix(wild, rgb(SHORE), (1 - ramp(SHORE_WIDTH, masks.roads.w + grain - 0.5)) * 0.9);

  // The last mask counts the land covers from 0 for none.
  let isBare = within(masks.plots.w * 100 / MASK_STEP_CM + 127, 0.3);
  let paved = max(within(min(toWay, toWall) - in.normal.w, masks.footprint) * isBare, within(masks.roads.x - PAVEMENT_CM / 100.0, masks.pixel.x));
  let drifting = grain + DRIFT_AT_WALLS * saturate(1 - toWall / 3) - DRIFT_GRAIN;
  let drift = saturate(drifting * 30) * saturate(toWay / DRIFT_FROM_WAYS - 1);
  var colour = mix(shore, rgb(PAVING) * (0.92 + 0.16 * grain), paved * (1 - drift));
  // Uneven ground comes through the footprint of a building that has sunk.
  colour = mix(colour, rgb(FOOTPRINT), within(toWall + 0.5, masks.footprint));
  return mix(colour, pitch, within(toPitch, masks.footprint));
}

fn ways(in: Varying, masks: Masks, under: vec3f, wear: f32, nearness: f32) -> vec3f {
  let inside = saturate(0.5 - masks.roads / masks.pixel);
  let gravel = mix(rgb(GRAVEL_EDGE), rgb(GRAVEL), within(masks.roads.y + 0.16, masks.pixel.y));
  let slab = abs(fract(in.coordinates.zw * 24) - 0.5);
  let joints = saturate((max(slab.x, slab.y) - 0.44) * 16) * saturate(1 - masks.footprint * 5);
  let isStone = max(saturate(in.normal.w), ramp(SQUARE_DEPTH, -masks.roads.y));
  let path = mix(gravel, rgb(FOOTWAY) * (1 - 0.14 * joints), isStone);
  let street = mix(rgb(ASPHALT), rgb(FOOTWAY), inside.y * CROSSING_TINT);
  var colour = mix(under, rgb(BALLAST) * wear * wear, inside.z);
  colour = mix(colour, path * wear, inside.y);
  colour = mix(colour, rgb(KERB), within(masks.roads.x - 0.2, masks.pixel.x) * nearness);
  return mix(colour, street * wear, inside.x);
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let roads = metresIn(roadMask, in.coordinates.xy);
  let footprint = length(fwidth(in.world.xy));
  let pixel = clamp(fwidth(roads), vec4f(footprint * 0.2), vec4f(footprint)) + 0.01;
  let masks = Masks(roads, metresIn(plotMask, in.coordinates.xy), pixel, footprint);
  let nearness = saturate(1.15 - footprint);
  let broad = grainAt(in.coordinates.zw / 4);
  let speckle = grainAt(in.coordinates.zw * 2);
  let fine = (speckle.b - 0.5) * saturate(1 - footprint * 2);
  var colour = wilderness(in, broad, fine, nearness);
  colour = plots(in, masks, colour, mix(broad.b, speckle.r, 0.55) + fine * 0.2, nearness);
  colour = ways(in, masks, colour, 0.95 + 0.1 * broad.b + fine * 0.09, nearness);

  let sun = sunlit(in.world, in.normal.xyz);
  let underWalls = 1 - SHADE_UNDER_WALLS * (1 - ramp(SHADE_FADE, masks.plots.x));
  let glow = scene.night * WAY_GLOW * saturate(1 - min(roads.x, roads.y + 1) / WAY_GLOW_METRES);
  colour *= (in.light.rgb + scene.direct * (sun * in.light.a) + LAMPLIGHT * glow) * underWalls;
  let wet = within(roads.w, pixel.w) * (1 - within(min(roads.x, min(roads.y, roads.z)), footprint));
  if (HAS_WATER && wet > 0) { colour = mix(colour, water(in, -roads.w, sun, nearness), wet); }

  return throughFog(markPlayer(colour, in.world, footprint), in.fog);
}
