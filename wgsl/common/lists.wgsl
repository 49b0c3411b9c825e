// Adds to the `instances` and their counts in `draws`, which the shader binds.

fn isWithin(sides: mat4x4f, instance: Instance) -> bool {
  let middle = vec4f(instance.x, instance.y, instance.z + instance.size * BOUND_HEIGHT, 1);
  return all(middle * sides >= vec4f(-instance.size * BOUND));
}

fn append(list: u32, instance: Instance) {
  let at = atomicAdd(&draws[list].instances, 1);
  if (at < LIST_CAPACITY) {
    instances[list * LIST_CAPACITY + at] = instance;
  } else {
    atomicSub(&draws[list].instances, 1);
  }
}

// To a list of the camera's and one of the sun's, where they see it.
fn show(instance: Instance, list: u32, sunList: u32) {
  if (isWithin(sight.sides, instance)) { append(list, instance); }
  if (isWithin(sight.sunSides, instance)) { append(sunList, instance); }
}
