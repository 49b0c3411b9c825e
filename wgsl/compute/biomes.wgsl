// Classifies biomes: a Voronoi diagram of jittered centres, with its borders bent by noise.

@group(0) @binding(1) var<storage> smoothed: array<TerrainPoint>;
@group(0) @binding(2) var<storage> masks: array<u32>;
@group(0) @binding(3) var<storage, read_write> centres: array<Centre>;
@group(0) @binding(4) var<storage, read_write> biomes: array<BiomePoint>;

const CENTRE_ROWS = 2 + 2 * CENTRE_MARGIN_ROWS;

@compute @workgroup_size(WORKGROUP_SIZE)
fn placeCentres(@builtin(global_invocation_id) id: vec3u) {
  if (i32(id.x) >= chunk.centreCount) { return; }
  let margin = vec2i(chunk.centreCount / CENTRE_ROWS / 2 - 1, CENTRE_MARGIN_ROWS);
  let corner = (cellOf(id.x, CENTRE_ROWS).yx - margin) << vec2u(QUARTER_BITS);
  let jitter = hash(toGlobal(corner), CLIMATE_SALT);
  let point = corner + 4096 + vec2i((vec2u(jitter & 65535, jitter >> 16) * 3) >> vec2u(3));
  let temperature = evenNoise(toGlobal(point), TEMPERATURE_BITS, CLIMATE_SALT + 1);
  centres[id.x] = Centre(point.x, point.y, temperature, evenNoise(toGlobal(point), MOISTURE_BITS, CLIMATE_SALT + 2));
}

struct Site { point: vec2i, row: i32, height: i32, cover: i32 }

fn balancedBiome(centre: Centre) -> u32 {
  var biome = 0u;
  while (biome < BIOME_COUNT - 1 && (centre.temperature >= WARMEST[biome] || centre.moisture >= WETTEST[biome])) { biome++; }
  return biome;
}

fn naturalBiome(centre: Centre, site: Site) -> u32 {
  let poleward = abs(site.row - 32768) >> 5;
  let warmth = EQUATOR_WARMTH - ((((poleward * poleward) >> 10) * POLE_CHILL) >> 10)
    - site.height * CHILL_PER_KM / 100000 + (((centre.temperature - 512) * WARMTH_SPREAD) >> 10);
  var climate = 0;
  for (var i = 0; i < CLIMATE_COUNT - 1; i++) { climate += i32(warmth >= CLIMATE_STARTS[i]); }
  return u32(HABITATS[climate * GROUND_COUNT + select(centre.moisture >> 9, site.cover + 1, site.cover > 0)]);
}

fn biomeOf(centre: Centre, site: Site) -> u32 {
  if (chunk.isNatural == 1) { return naturalBiome(centre, site); }
  return balancedBiome(centre);
}

// Two octaves east, then two north. As a loop, the noise is compiled once.
fn bend(point: vec2u) -> vec2i {
  var sum = vec2i(0);
  for (var i = 0u; i < 4; i++) {
    let finer = 2 * (i & 1);
    sum[i >> 1] += (noise(point, BEND_BITS - finer, CLIMATE_SALT + 3 + i) - 32768) >> finer;
  }
  return (sum * BEND_CM) >> vec2u(15);
}

// In steps of 4 cm, so that the squares fit 32 bits.
fn distanceToCentre(i: i32, point: vec2i, chunkSize: vec2i, bent: vec2i) -> i32 {
  let offset = (((((vec2i(centres[i].x, centres[i].y) - point) >> vec2u(4)) * chunkSize) >> vec2u(12)) - bent) >> vec2u(2);
  return 4 * wholeRoot(dot(offset, offset));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn classify(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= TERRAIN_COLUMNS * TERRAIN_ROWS) { return; }
  let point = toUnits(cellOf(id.x, TERRAIN_COLUMNS), TERRAIN_BITS);
  let site = Site(point, chunkRowAt(point.y), smoothed[id.x].height, bytesOf(masks[MASK_IMAGE_WORDS + texelAt(point)]).w);
  let chunkSize = vec2i(chunkWidthCm(site.row), CHUNK_HEIGHT_CM);
  let bent = bend(toGlobal(point));

  var nearest = 0x7fffffff;
  var winner = 0;
  // The centres that may have a say lie between these. Whatever comes before a far nearer one has none.
  var first = 0;
  var last = 0;
  for (var i = 0; i < chunk.centreCount; i++) {
    let distance = distanceToCentre(i, point, chunkSize, bent);
    first = select(first, i, distance + BLEND_CM <= nearest);
    last = select(last, i, distance - BLEND_CM < nearest);
    winner = select(winner, i, distance < nearest);
    nearest = min(nearest, distance);
  }

  let biome = biomeOf(centres[winner], site);
  var result = BiomePoint(biome, biome, 0, 0);
  var channels = vec3i(0);
  var totalSay = 0;
  for (var i = first; i <= last; i++) {
    let say = BLEND_CM - (distanceToCentre(i, point, chunkSize, bent) - nearest);
    if (say <= 0) { continue; }
    let other = biomeOf(centres[i], site);
    let mixing = u32(128 * say / BLEND_CM);
    if (other != biome && mixing > result.mixing) {
      result.neighbour = other;
      result.mixing = mixing;
    }
    channels += say * bytesOf(u32(GROUND_COLOURS[other])).zyx;
    totalSay += say;
  }
  result.colour = wordOf(vec4i(channels / totalSay, 0));
  biomes[id.x] = result;
}
