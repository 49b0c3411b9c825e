// What every draw shares: light, shadow, fog and the tone curve. Colours are linear, taken as sRGB squared.

@group(0) @binding(1) var<uniform> scene: Scene;
@group(0) @binding(2) var shadowMap: texture_depth_2d;
@group(0) @binding(3) var shadowSampler: sampler_comparison;
@group(0) @binding(4) var grain: texture_2d<f32>;
@group(0) @binding(5) var tiling: sampler;
@group(0) @binding(6) var models: texture_2d<u32>;
@group(0) @binding(7) var meshes: texture_2d<u32>;

@group(1) @binding(0) var<uniform> placement: Placement;
@group(1) @binding(1) var roadMask: texture_2d<f32>;
@group(1) @binding(2) var plotMask: texture_2d<f32>;
// A byte for each building of the chunk.
@group(1) @binding(3) var<uniform> sinks: array<vec4u, MOST_SINKING / 16>;
@group(1) @binding(4) var lampMask: texture_2d<f32>;
@group(1) @binding(5) var builtUp: texture_2d<u32>;

const UP = vec3f(0, 0, 1);

fn ramp(range: vec2f, value: f32) -> f32 {
  return smoothstep(range.x, range.y, value);
}

fn rgb(hex: u32) -> vec3f {
  let colour = vec3f((vec3u(hex) >> vec3u(16, 8, 0)) & vec3u(255)) / 255;
  return colour * colour;
}

// The ground's colours are packed the other way round.
fn groundColour(packed: u32) -> vec3f {
  let colour = unpack4x8unorm(packed).rgb;
  return colour * colour;
}

fn grainAt(point: vec2f) -> vec4f {
  return textureSampleLevel(grain, tiling, point, 0);
}

// From 1 inside an edge to 0 outside, blurred over one pixel.
fn within(signedDistance: f32, pixel: f32) -> f32 {
  return saturate(0.5 - signedDistance / pixel);
}

// 1 in the sun, and beyond the shadow map.
fn sunlit(world: vec3f, normal: vec3f) -> f32 {
  if (!HAS_SHADOWS) { return 1; }
  let seen = (scene.sunProjection * vec4f(world + (normal + scene.towardsLight) * scene.shadowTexelMetres * 1.3, 1)).xyz;
  let fade = ramp(SHADOW_MAP_FADE, max(abs(seen.x), abs(seen.y)));
  if (fade >= 1) { return 1; }
  let at = seen.xy * vec2f(0.5, -0.5) + 0.5;
  let step = vec2f(0.6, 0.25) / scene.shadowTexels;
  let lit = textureSampleCompareLevel(shadowMap, shadowSampler, at + step, seen.z)
    + textureSampleCompareLevel(shadowMap, shadowSampler, at - step, seen.z)
    + textureSampleCompareLevel(shadowMap, shadowSampler, at + vec2f(-step.y, step.x), seen.z)
    + textureSampleCompareLevel(shadowMap, shadowSampler, at - vec2f(-step.y, step.x), seen.z);
  return mix(lit / 4, 1, fade);
}

// The sky lights from above, and the ground, warmer, from the side; a little unevenly, so that shaded walls differ.
// The fourth part is how much of the sun a face takes.
fn daylightOn(normal: vec3f) -> vec4f {
  let sky = scene.ambient * (mix(GROUND_BOUNCE, vec3f(1), saturate(normal.z)) + 0.13 * normal.x + 0.2 * min(normal.z, 0));
  return vec4f(sky, saturate(dot(normal, scene.towardsLight) * (0.62 + 0.53 * saturate(normal.z))));
}

// At night the player carries a lantern.
fn lightFrom(daylight: vec4f, world: vec3f, sun: f32) -> vec3f {
  let toPlayer = world - vec3f(0, 0, sight.playerHeight);
  let lantern = LAMPLIGHT * scene.night * LANTERN_STRENGTH / (1 + dot(toPlayer, toPlayer) / LANTERN_SQUARE_METRES);
  return daylight.rgb + lantern + scene.direct * sun * daylight.a;
}

fn lightAt(world: vec3f, normal: vec3f, sun: f32) -> vec3f {
  return lightFrom(daylightOn(normal), world, sun);
}

fn skyColour(direction: vec3f) -> vec3f {
  let up = 1 - saturate(direction.z);
  let glow = saturate(dot(direction, scene.towardsLight));
  return mix(scene.zenith, scene.horizon, up * up * up * up + 0.5 * min(direction.z, 0)) + scene.direct * 0.16 * glow * glow * glow;
}

fn hazeAt(world: vec3f) -> f32 {
  return HAZE * saturate((distance(world, sight.eye) - HAZE_RANGE.x) / (HAZE_RANGE.y - HAZE_RANGE.x));
}

// How much of the distant world shows through the air. Where there is none, the sky takes its place.
fn clearnessAt(world: vec3f) -> f32 {
  let beyond = max(0, length(world.xy) - sight.radius) / MIST_METRES;
  let thinning = mix(1, MIST_ON_HEIGHTS, saturate((world.z - sight.playerHeight) / MIST_DEPTH));
  return (1 - mix(MIST.x, MIST.y, beyond / (0.5 + beyond)) * thinning) * scene.distantShare;
}

fn unshadowed(normal: vec3f) -> vec3f {
  let daylight = daylightOn(normal);
  return daylight.rgb + scene.direct * daylight.a;
}

// What the air adds to a point, and how much of it that hides. At the edge of the loaded world, it takes the colour that
// the distant one has there.
fn fogOver(world: vec3f, presence: f32, distant: vec3f) -> vec4f {
  let fade = ramp(EDGE_FADE, length(world.xy) / sight.radius);
  let clear = (1 - hazeAt(world)) * presence;
  let own = clear * (1 - fade * fade);
  let taken = clear * fade * fade * clearnessAt(world);
  return vec4f(distant * taken + skyColour(normalize(world - sight.eye)) * (1 - own - taken), 1 - own);
}

fn fogAt(world: vec3f, presence: f32) -> vec4f {
  return fogOver(world, presence, rgb(DISTANT_LAND) * unshadowed(UP));
}

// A ring around the player's feet, and a fan of light the way that they face, on what they stand on.
fn markPlayer(colour: vec3f, world: vec3f, footprint: f32) -> vec3f {
  let point = world.xy / scene.playerSize;
  let pixel = footprint / scene.playerSize;
  let away = length(point);
  if (away > PLAYER_FAN_FADE.y || abs(world.z - sight.playerHeight) > 1 + 0.4 * length(world.xy)) { return colour; }
  let fan = within(away * PLAYER_FAN_COSINE - dot(point, scene.playerFacing), pixel * 0.5) * (1 - ramp(PLAYER_FAN_FADE, away));
  let fanned = mix(colour, rgb(PLAYER_FAN), fan * within(PLAYER_RING - away, pixel) * 0.85);
  return mix(fanned, vec3f(1), within(abs(away - PLAYER_RING) - 0.05, pixel) * 0.8);
}

// Leaves the mid-tones alone and rolls off the highlights.
fn toScreen(colour: vec3f) -> vec4f {
  let over = max(colour - HIGHLIGHTS_FROM, vec3f(0));
  return vec4f(sqrt(max(vec3f(0), colour - over + over / (1 + over / (1 - HIGHLIGHTS_FROM)))), 1);
}

fn throughFog(colour: vec3f, fog: vec4f) -> vec4f {
  return toScreen(colour * (1 - fog.a) + fog.rgb);
}
