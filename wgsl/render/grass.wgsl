// Tufts of grass: a triangle for each blade, and two for a flower.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) colour: vec3f,
}

@vertex
fn vertexMain(@builtin(vertex_index) index: u32, tuft: TuftIn) -> Varying {
  let foot = vec3f(toWorld(tuft.point, vec2f(0)), f32(tuft.height) / 100);
  let luck = unpack4x8unorm(scramble(tuft.luck + index / 3));
  let nearPlayer = 1 - ramp(GRASS_FADE, length(foot.xy) * 100 / GRASS_REACH_CM);
  let nearEye = 1 - ramp(GRASS_FADE, distance(foot, sight.eye) / GRASS_SIGHT_METRES);
  let size = (0.4 + 0.35 * unpack4x8unorm(tuft.luck).x) * nearPlayer * nearEye;
  let sway = sight.wind * 0.16 * sin((fract(sight.time * 0.35 + f32(tuft.point.x & 2047) / 2048) - 0.5) * radians(360));
  let corner = index % 3;
  let across = normalize(vec2f(foot.y - sight.eye.y, sight.eye.x - foot.x) + 0.001);
  let spread = (luck.xy - 0.5) * 0.9;
  var offset = select(vec3f(spread * 0.5 + across * (f32(corner) - 0.5) * 0.2, -0.05), vec3f(spread * 1.3 + sway, 0.6 + 0.5 * luck.z), corner == 2);
  var colour = groundColour(tuft.colour) * select(GRASS_ROOTS, GRASS_TIPS, corner == 2);
  if (index >= 3 * BLADES) {
    let side = f32(index / 3 - BLADES) * 2 - 1;
    let petal = select(vec3f(across * (f32(corner) * 2 - 1), 0), vec3f(-across.y, across.x, 0.8) * side * 0.8, corner == 2);
    offset = vec3f(sway, sway, 0.95) + petal * 0.2 * f32(tuft.flower != 0);
    colour = rgb(tuft.flower);
  }
  let world = foot + offset * size;
  return Varying(scene.viewProjection * vec4f(world, 1), throughFog(colour * lightAt(foot, UP, sunlit(foot, UP)), fogAt(foot, 1)).rgb);
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  return vec4f(in.colour, 1);
}
