// What every draw shares: light, shadow, fog and the tone curve. Colours are linear, taken as sRGB squared.

@group(0) @binding(1) var<uniform> scene: Scene;
@group(0) @binding(2) var shadowMap: texture_depth_2d;
@group(0) @binding(3) var shadowSampler: sampler_comparison;
@group(0) @binding(4) var grain: texture_2d<f32>;
@group(0) @binding(5) var tiling: sampler;
@group(0) @binding(6) var models: texture_2d<u32>;

@group(1) @binding(0) var<uniform> placement: Placement;
@group(1) @binding(1) var roadMask: texture_2d<f32>;
@group(1) @binding(2) var plotMask: texture_2d<f32>;
// A byte for each building of the chunk.
@group(1) @binding(3) var<uniform> sinks: array<vec4u, MOST_SINKING / 16>;

const LAMPLIGHT = vec3f(1.0, 0.66, 0.3);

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
  let fade = smoothstep(0.8, 1.0, max(abs(seen.x), abs(seen.y)));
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
  let sky = scene.ambient * (mix(vec3f(1.3, 1.08, 0.84), vec3f(1), saturate(normal.z)) + 0.13 * normal.x + 0.2 * min(normal.z, 0));
  return vec4f(sky, saturate(dot(normal, scene.towardsLight) * (0.62 + 0.53 * saturate(normal.z))));
}

// At night the player carries a lantern.
fn lightFrom(daylight: vec4f, world: vec3f, sun: f32) -> vec3f {
  let toPlayer = world - vec3f(0, 0, scene.playerHeight);
  let lantern = LAMPLIGHT * scene.night * 0.6 / (1 + dot(toPlayer, toPlayer) / 90);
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

// The sky's colour behind a point, and how much of it shows: all at the edge of the loaded world.
fn fogAt(world: vec3f, presence: f32) -> vec4f {
  let ray = world - sight.eye;
  let haze = 0.3 * saturate((length(ray) - 60) / 1400);
  let edge = smoothstep(0.58, 0.98, length(world.xy) / sight.radius);
  return vec4f(skyColour(normalize(ray)), 1 - (1 - haze) * (1 - edge * edge) * presence);
}

// Leaves the mid-tones alone and rolls off the highlights.
fn toScreen(colour: vec3f) -> vec4f {
  let over = max(colour - 0.7, vec3f(0));
  return vec4f(sqrt(max(vec3f(0), colour - over + over / (1 + over / 0.3))), 1);
}

fn throughFog(colour: vec3f, fog: vec4f) -> vec4f {
  return toScreen(mix(colour, fog.rgb, fog.a));
}
