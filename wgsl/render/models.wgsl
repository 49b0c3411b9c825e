// Plants, furniture, animals, the player and markers: instances of the baked models or of a program's meshes, with flat faces.

struct Varying {
  @builtin(position) clip: vec4f,
  @location(0) world: vec3f,
  // The colour, and how much it glows.
  @location(1) colour: vec4f,
  @location(2) fog: vec4f,
}

struct Corner { point: vec3f, colour: u32 }

// A part shrinks away before the level that lacks it begins, so that nothing pops.
fn partSize(part: u32, foot: vec3f) -> f32 {
  var reach = 0.0;
  for (var i = 0; i < LEVEL_COUNT; i++) { reach = select(reach, f32(LEVEL_REACHES[i]), part < u32(LEVEL_PARTS[i])); }
  return saturate((1 - distance(foot, sight.eye) / (reach * sight.detail)) * 5);
}

// The player and the markers show through the fog.
fn isFigure(instance: InstanceIn) -> bool {
  return (instance.pose & 255) >= FIRST_FIGURE;
}

// In the model's own frame. Animals and figures keep all their parts wherever they stand.
fn partCorner(index: u32, instance: InstanceIn, foot: vec3f) -> Corner {
  let model = instance.pose & 255;
  let first = textureLoad(models, vec2u(2 * index, model), 0);
  let second = bitcast<vec4f>(textureLoad(models, vec2u(2 * index + 1, model), 0));
  let size = select(partSize(index / PART_VERTICES, foot), 1, model >= FIRST_ANIMAL);
  let bent = select(vec3f(0, 1, 0), UP, (instance.tint >> 24) != 0) * second.w * instance.lean;
  return Corner(mix(second.xyz, bitcast<vec3f>(first.xyz), size) + bent, first.w);
}

// A draw has as many vertices as its largest mesh. A smaller one repeats its last.
fn meshCorner(index: u32, instance: InstanceIn) -> Corner {
  let range = textureLoad(meshes, vec2u(instance.pose & 255, 0), 0);
  let texel = textureLoad(meshes, cellOf(range.x + min(index, range.y - 1), i32(textureDimensions(meshes).x)), 0);
  let point = bitcast<vec3f>(texel.xyz);
  return Corner(point + vec3f(0, SWAY * point.z * point.z * instance.lean, 0), texel.w);
}

fn cornerOf(index: u32, instance: InstanceIn) -> Corner {
  let pose = unpack4x8unorm(instance.pose) * 255;
  let foot = vec3f(instance.x, instance.y, instance.z);
  var corner: Corner;
  if (IS_MESH) { corner = meshCorner(index, instance); } else { corner = partCorner(index, instance, foot); }
  let local = corner.point;
  let angle = radians(pose.y * 360 / 256 - 180);
  let front = -vec2f(sin(angle), cos(angle));
  let turned = vec3f(local.x * vec2f(front.y, -front.x) + local.y * front, local.z * pose.z / 128);
  return Corner(foot + turned * instance.size, corner.colour);
}

@vertex
fn vertexMain(@builtin(vertex_index) index: u32, instance: InstanceIn) -> Varying {
  let corner = cornerOf(index, instance);
  let isLantern = (corner.colour >> 24) == 0;
  let glow = select(f32(instance.pose >> 24) / 255, scene.night * LAMP_STRENGTH, isLantern);
  let colour = rgb(corner.colour) * rgb(instance.tint) * 4 * select(f32(corner.colour >> 24) / 255, 1, isLantern);
  let fog = fogAt(corner.point, 1) * select(1, FOG_ON_FIGURES, isFigure(instance));
  return Varying(scene.viewProjection * vec4f(corner.point, 1), corner.point, vec4f(colour, glow), fog);
}

@vertex
fn shadowMain(@builtin(vertex_index) index: u32, instance: InstanceIn) -> @builtin(position) vec4f {
  return scene.sunProjection * vec4f(cornerOf(index, instance).point, 1);
}

@fragment
fn fragmentMain(in: Varying) -> @location(0) vec4f {
  let face = normalize(cross(dpdy(in.world), dpdx(in.world)));
  // Leaves let light through, so their faces are lit as if they looked a little more upwards.
  let light = lightAt(in.world, normalize(face + vec3f(0, 0, 0.35)), 0.15 + 0.85 * sunlit(in.world, face * 2));
  return throughFog(in.colour.rgb * mix(light, vec3f(1.15 + 0.25 * face.z), in.colour.a), in.fog);
}
