// The terrain, with its biomes, roads and water painted on from the masks' signed distances.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) world: vec3f,
  @location(1) normal: vec3f,
  // Where in the masks, and where in the ground's patterns.
  @location(2) coordinates: vec4f,
  @location(3) colour: vec3f,
  // The colour of the biome's patches, and its ripples.
  @location(4) patches: vec4f,
  @location(5) fog: vec4f,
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
  return Varying(
    scene.viewProjection * vec4f(world, 1),
    world,
    normalize(vec3f(-f32(point.slopeEast), -f32(point.slopeNorth), 1024)),
    vec4f((units / 65536 * (texels - 1) + 0.5) / texels, pattern),
    groundColour(biome.colour),
    mix(patchesOf(biome.biome), patchesOf(biome.neighbour), f32(biome.mixing) / 256),
    fogAt(world, presence(placement)),
  );
}

fn metresIn(mask: texture_2d<f32>, at: vec2f) -> vec4f {
  // Anti-aliasing takes pixels a little beyond the chunk, where the sampler would wrap round to its other side.
  let edge = 0.5 / vec2f(MASK_COLUMNS, MASK_ROWS);
  return (textureSampleLevel(mask, tiling, clamp(at, edge, 1 - edge), 0) * 255 - 127.5) * MASK_STEP_CM / 100;
}

fn wilderness(in: Varying, broad: vec4f, fine: f32, nearness: f32) -> vec3f {
  var colour = mix(in.colour, in.patches.rgb, smoothstep(0.5, 0.58, broad.g + fine * 0.12) * 0.7) * (0.86 + 0.28 * broad.r);
  let ripple = abs(fract(dot(in.coordinates.zw, vec2f(9, 14)) + broad.b * 1.6 + broad.r * 6) - 0.5);
  colour *= 1 + (ripple - 0.25) * 0.36 * in.patches.a * nearness;
  let cliff = 1 - smoothstep(0.74, 0.8, in.normal.z + (broad.b - 0.5) * 0.1);
  let strata = abs(fract(in.world.z / 5 + broad.g * 2) - 0.5);
  return mix(colour, rgb(0x9c9388) * (0.75 + 0.5 * strata + 0.2 * broad.b), cliff) * (1 + fine * 0.16);
}

fn water(in: Varying, depth: f32, sun: f32, nearness: f32) -> vec3f {
  let drift = sight.time * vec2f(0.011, 0.007);
  let waves = grainAt(in.coordinates.zw * vec2f(0.5, 1) + drift).gb + grainAt(in.coordinates.zw * vec2f(0.75, 0.5) - drift).bg - 1;
  let normal = normalize(vec3f(waves * (0.04 + 0.13 * nearness), 1));
  let mirrored = reflect(normalize(in.world - sight.eye), normal);
  let grazing = 1 - saturate(mirrored.z);
  let body = mix(rgb(0x6fd0c8), rgb(0x2f8fbd), smoothstep(0.0, 5.0, depth));
  let surf = smoothstep(0.75, 0.95, sin(depth * 3.2 + sight.time * 1.1 + waves.x * 5)) * saturate(1 - depth / 3);
  let sparkle = grainAt(in.coordinates.zw * vec2f(1, 3) + drift * 2 + waves * 0.02).b;
  let crests = smoothstep(0.88, 0.92, sparkle + waves.x * 0.3) * 0.4;
  let foam = max(1 - smoothstep(0.12, 0.22, depth + waves.y * 0.35), (surf * 0.5 + crests) * nearness);
  let lit = mix(body, vec3f(0.9), foam) * lightAt(in.world, vec3f(0, 0, 1), 0.3 + 0.7 * sun);
  let glint = smoothstep(0.97, 1.0, dot(mirrored, scene.towardsLight)) * smoothstep(0.45, 0.75, sparkle) * sun;
  return mix(lit, skyColour(mirrored), 0.08 + 0.55 * grazing * grazing * grazing) + scene.direct * glint * 0.6;
}

// A ring around the player's feet, and a fan of light the way that they face.
fn markPlayer(colour: vec3f, point: vec2f, pixel: f32) -> vec3f {
  let away = length(point);
  if (away > 5) { return colour; }
  let fan = within(away * 0.88 - dot(point, scene.playerFacing), pixel * 0.5) * within(0.85 - away, pixel) * (1 - smoothstep(1.0, 5.0, away));
  return mix(mix(colour, rgb(0xff9a3c), fan * 0.85), vec3f(1), within(abs(away - 0.85) - 0.05, pixel) * 0.8);
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let roads = metresIn(roadMask, in.coordinates.xy);
  let plots = metresIn(plotMask, in.coordinates.xy);
  let footprint = length(fwidth(in.world.xy));
  let pixel = clamp(fwidth(roads), vec4f(footprint * 0.2), vec4f(footprint)) + 0.01;
  let nearness = saturate(1.15 - footprint);
  let broad = grainAt(in.coordinates.zw / 4);
  let fine = (grainAt(in.coordinates.zw * 3).g - 0.5) * saturate(1 - footprint * 2);
  var colour = wilderness(in, broad, fine, nearness);

  let stripes = step(0.5, fract(in.coordinates.z * 6)) * 0.1 * nearness;
  let pitch = mix(rgb(0x62ab62) * (1 + stripes), vec3f(0.85), within(abs(plots.y + 0.9) - 0.12, footprint) * nearness);
  colour = mix(colour, pitch, within(plots.y, footprint));
  colour = mix(colour, rgb(0xdccba0), (1 - smoothstep(1.2, 1.5, roads.w + fine * 2)) * 0.9);
  let wear = 0.95 + 0.1 * broad.b + fine * 0.09;
  let path = mix(rgb(0xbba684), rgb(0xe2d2b0), within(roads.y + 0.16, pixel.y)) * wear;
  let kerb = mix(rgb(0xc9c4ba), rgb(0xe2ded4), within(roads.x - 0.2, pixel.x) * nearness) * wear;
  colour = mix(colour, rgb(0x9a8f82) * (wear + fine * 0.4), within(roads.z, pixel.z));
  colour = mix(colour, path, within(roads.y, pixel.y));
  colour = mix(colour, kerb, within(roads.x - PAVEMENT_CM / 100.0, pixel.x));
  colour = mix(colour, rgb(0x8f8d94) * wear, within(roads.x, pixel.x));

  let normal = normalize(in.normal);
  let sun = sunlit(in.world, normal);
  let underWalls = 0.68 + 0.32 * smoothstep(-0.5, 3.5, plots.x);
  let streetlight = LAMPLIGHT * scene.night * 0.3 * (1 - smoothstep(-2.0, 4.0, min(roads.x, roads.y + 1)));
  colour *= (lightAt(in.world, normal, sun) + streetlight) * underWalls;
  let wet = within(roads.w, pixel.w) * (1 - within(min(roads.x, min(roads.y, roads.z)), footprint));
  if (HAS_WATER && wet > 0) { colour = mix(colour, water(in, -roads.w, sun, nearness), wet); }

  return throughFog(markPlayer(colour, in.world.xy / scene.playerSize, footprint / scene.playerSize), in.fog);
}
