// The distant world: real terrain with woods, rock and the sea, behind the air between.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) normal: vec3f,
  // Where in the grain, how much of it is sea, and how far it has come to differ from the loaded world's edge.
  @location(1) ground: vec4f,
  // The sky's colour behind it, and how much of the land shows.
  @location(2) air: vec4f,
}

const WOODS_METRES = 3000.0;
const VARYING_METRES = vec2f(150, 600);

@vertex
fn vertexMain(point: HorizonPointIn) -> Varying {
  let place = vec2f(vec2i(point.east, point.north)) / 100;
  let world = vec3f(place + scene.distantCentre.xy, f32(point.height) / 100);
  let beyond = ramp(VARYING_METRES, length(world.xy) - sight.radius);
  return Varying(
    scene.viewProjection * vec4f(world, 1),
    normalize(vec3f(-f32(point.slopeEast), -f32(point.slopeNorth), 1024)),
    vec4f((place + scene.distantCentre.zw) / WOODS_METRES, f32(point.sea) / 256, beyond),
    vec4f(skyColour(normalize(world - sight.eye)), (1 - hazeAt(world)) * clearnessAt(world) * f32(point.known) / 256),
  );
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let grain = grainAt(in.ground.xy);
  let normal = normalize(in.normal + vec3f(grain.gb - 0.5, 0) * (1 - in.normal.z) * 3 * in.ground.w);
  let wooded = ramp(WOODS_GRAIN, grain.r * 0.6 + grain.b * 0.4 + (1 - in.normal.z) * 0.6);
  let varied = mix(rgb(ROCK), mix(rgb(DISTANT_LAND), rgb(DISTANT_WOODS), wooded), ramp(DISTANT_CLIFFS, normal.z));
  let colour = mix(mix(rgb(DISTANT_LAND), varied, in.ground.w), rgb(DISTANT_SEA), smoothstep(0.4, 0.6, in.ground.z));
  return toScreen(mix(in.air.rgb, colour * unshadowed(normal), in.air.a));
}
