// Motes in the air: ellipses that face the eye, with an edge that may be soft.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) colour: vec4f,
  // From -1 to 1 across the mote, and how far in from its edge it is fully there.
  @location(1) within: vec3f,
}

const CORNERS = array(vec2f(-1, -1), vec2f(1, -1), vec2f(1, 1), vec2f(-1, -1), vec2f(1, 1), vec2f(-1, 1));

@vertex
fn vertexMain(@builtin(vertex_index) index: u32, mote: MoteIn) -> Varying {
  let middle = vec3f(mote.x, mote.y, mote.z);
  let ahead = normalize(middle - sight.eye);
  let right = normalize(vec3f(ahead.y, -ahead.x, 0) + 0.001);
  let turn = roundTurn(mote.turn);
  let corner = CORNERS[index] * vec2f(f32(STRETCHES[mote.air]), 1) * mote.size;
  let world = middle + right * dot(corner, turn.yx) + cross(right, ahead) * dot(corner, vec2f(-turn.x, turn.y));
  let light = mix(lightAt(middle, UP, MOTE_SUN), vec3f(MOTE_GLOW), f32(GLOWS[mote.air]));
  // What comes close to the eye would blot out the picture.
  let opacity = mote.opacity * ramp(MOTE_SIZES_OFF, distance(middle, sight.eye) / mote.size);
  return Varying(
    scene.viewProjection * vec4f(world, 1),
    vec4f(toScreen(rgb(u32(AIR_COLOURS[mote.air])) * light).rgb, opacity),
    vec3f(CORNERS[index], f32(SOFTNESSES[mote.air])),
  );
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let cover = saturate((1 - dot(in.within.xy, in.within.xy)) / in.within.z);
  return vec4f(in.colour.rgb, 1) * in.colour.a * cover * cover;
}
