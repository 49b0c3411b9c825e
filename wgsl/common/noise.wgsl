// Integer hashing and value noise over the global grid. Twin of src/geo/noise.ts.

fn scramble(value: u32) -> u32 {
  var h = (value ^ (value >> 16)) * 0x7feb352du;
  h = (h ^ (h >> 15)) * 0x846ca68bu;
  return h ^ (h >> 16);
}

fn hash(point: vec2u, salt: u32) -> u32 {
  return scramble(point.x + scramble(point.y + salt * 0x9e3779b9u));
}

// Smoothstep from 0 to 1024.
fn ease(t: i32) -> i32 {
  return (t * t * (3072 - 2 * t)) >> 20;
}

fn noiseAlongRow(x: u32, row: u32, bits: u32, salt: u32) -> i32 {
  let fromEquator = abs(i32((row << bits) >> 16) - 32768);
  let xBits = bits - 1 + u32(fromEquator > STRETCH_ROW_1) + u32(fromEquator > STRETCH_ROW_2) + u32(fromEquator > STRETCH_ROW_3);
  let west = i32(hash(vec2u(x >> xBits, row), salt) >> 16);
  let east = i32(hash(vec2u((x + (1u << xBits)) >> xBits, row), salt) >> 16);
  return west + (((east - west) * ease(i32((x >> (xBits - 10)) & 1023))) >> 10);
}

// From 0 to 65535, with lattice rows 2^bits units apart.
fn noise(point: vec2u, bits: u32, salt: u32) -> i32 {
  let south = noiseAlongRow(point.x, point.y >> bits, bits, salt);
  let north = noiseAlongRow(point.x, (point.y >> bits) + 1, bits, salt);
  return south + (((north - south) * ease(i32((point.y >> (bits - 10)) & 1023))) >> 10);
}

// From 0 to 1023, with every value about equally likely.
fn evenNoise(point: vec2u, bits: u32, salt: u32) -> i32 {
  let eased = ease(noise(point, bits, salt) >> 6);
  return eased + ((ease(eased) - eased) >> 2);
}
