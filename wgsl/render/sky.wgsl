// The sky behind everything else, with clouds by day and stars by night.

struct Varying { @builtin(position) clip: vec4f, @location(0) ray: vec3f }

@vertex
fn vertexMain(@builtin(vertex_index) index: u32) -> Varying {
  let corner = mix(vec2f(-1, scene.skyFloor), vec2f(1), vec2f(vec2u(index & 1, index >> 1)) * 2);
  return Varying(vec4f(corner, 0, 1), (scene.unproject * vec4f(corner, 0, 1)).xyz);
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let direction = normalize(in.ray);
  var colour = skyColour(direction);
  if (direction.z > CLOUDS_ABOVE.x) {
    let overhead = direction.xy / (direction.z + 0.22);
    let cell = vec2u(vec2i(floor(overhead * 150)));
    let star = f32(hash(cell, 0) < 0x1000000) * saturate(1 - 2.2 * length(fract(overhead * 150) - 0.5));
    let disc = ramp(SUN_DISC, dot(direction, scene.towardsLight));
    let puffs = grainAt(overhead * 0.3 + sight.time * 0.0012);
    let thickness = puffs.a * 0.62 + puffs.g * 0.28 + puffs.b * 0.1;
    let cloud = mix(scene.ambient + scene.direct * 0.9, scene.horizon * 0.4 + scene.ambient * 0.9, ramp(CLOUD_SHADE, thickness));
    let above = mix(colour + star * scene.night + disc * scene.direct * 2, cloud, ramp(CLOUD_EDGE, thickness) * 0.85);
    colour = mix(colour, above, ramp(CLOUDS_ABOVE, direction.z));
  }
  return toScreen(colour);
}
