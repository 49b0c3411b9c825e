// Rasterises signed distances to roads, water and buildings, and the land cover.

@group(0) @binding(1) var<storage> areas: array<Area>;
@group(0) @binding(2) var<storage> edges: array<Edge>;
@group(0) @binding(3) var<storage> segments: array<Segment>;
@group(0) @binding(4) var<storage> bins: array<i32>;
// The areas that may reach each patch of 32 × 16 texels, listed as segments are in `bins`.
@group(0) @binding(5) var<storage> patches: array<i32>;
@group(0) @binding(6) var<storage, read_write> octets: array<Octet>;
@group(0) @binding(7) var<storage, read_write> masks: array<vec4u>;

// Eight texels of a row, a bit each. A byte of `low` and `high` says which are inside a layer; one of `cover` holds a
// binary digit of their land cover.
struct Octet { low: u32, high: u32, cover: u32 }

// Which of 32 texels lie inside an area: each crossing to the west of a texel flips it.
fn bitsInside(area: i32, start: vec2i) -> u32 {
  var bits = 0u;
  let end = areas[area].firstEdge + areas[area].edgeCount;
  for (var e = areas[area].firstEdge; e < end; e++) {
    if (start.y < edges[e].fromY || start.y >= edges[e].toY) { continue; }
    let first = (crossingX(edges[e], start.y) - start.x + (1 << MASK_BITS) - 1) >> MASK_BITS;
    if (first < 32) { bits ^= 0xffffffffu << u32(max(0, first)); }
  }
  return bits;
}

fn byteOfEach(words: vec4u, octet: u32) -> u32 {
  return dot((words >> vec4u(8 * octet)) & vec4u(255), vec4u(1, 0x100, 0x10000, 0x1000000));
}

// A thread fills one row of a patch. Areas are filled one by one, so they may overlap and run either way.
@compute @workgroup_size(WORKGROUP_SIZE)
fn fillAreas(@builtin(global_invocation_id) id: vec3u) {
  let number = id.x / PATCH_HEIGHT;
  let cell = cellOf(number, PATCH_COLUMNS) * vec2i(PATCH_WIDTH, PATCH_HEIGHT) + vec2i(0, i32(id.x % PATCH_HEIGHT));
  if (cell.y >= MASK_ROWS) { return; }
  var inside: array<u32, LAYER_COUNT>;
  for (var i = patches[number]; i < patches[number + 1]; i++) {
    inside[areas[patches[i]].layer] |= bitsInside(patches[i], toUnits(cell, MASK_BITS));
  }
  var cover = vec4u(0);
  for (var layer = u32(FIRST_COVER); layer < LAYER_COUNT; layer++) {
    let digits = (vec4u(layer + 1 - FIRST_COVER) >> vec4u(0, 1, 2, 3)) & vec4u(1);
    cover = (cover & vec4u(~inside[layer])) | (digits * inside[layer]);
  }
  let low = vec4u(inside[0], inside[1], inside[2], inside[3]);
  let high = vec4u(inside[4], inside[5], inside[6], 0);
  for (var i = 0u; i < 4; i++) {
    octets[octetAt(cell) + i32(i)] = Octet(byteOfEach(low, i), byteOfEach(high, i), byteOfEach(cover, i));
  }
}

fn octetAt(cell: vec2i) -> i32 {
  return cell.y * 4 * PATCH_COLUMNS + (cell.x >> 3);
}

// A thread measures a block of 4 × 4 texels, so that it reads each segment once for all of them. Each vector is a row.
alias Block = array<vec4i, 4>;

const FAR = Block(vec4i(0x3fffffff), vec4i(0x3fffffff), vec4i(0x3fffffff), vec4i(0x3fffffff));
const COLUMN_UNITS = vec4i(0, 1, 2, 3) << vec4u(MASK_BITS);
const ROW_UNITS = 2 << MASK_BITS;

// The squared distances of a row, from its offsets along and across a segment in 1/65536 cm.
fn squaresOf(along: vec4i, across: vec4i, length: i32) -> vec4i {
  let ahead = along >> vec4u(16);
  let beyond = max(vec4i(0), max(-ahead, ahead - length));
  let aside = across >> vec4u(16);
  return beyond * beyond + aside * aside;
}

fn nearer(known: Block, number: i32, corner: vec2i) -> Block {
  let offset = corner - vec2i(segments[number].x, segments[number].y);
  let toAlong = vec2i(segments[number].alongX, segments[number].alongY);
  let toAcross = vec2i(segments[number].acrossX, segments[number].acrossY);
  let length = segments[number].length;
  let along = dot(offset, toAlong) + COLUMN_UNITS * toAlong.x;
  let across = dot(offset, toAcross) + COLUMN_UNITS * toAcross.x;
  let step = vec2i(toAlong.y, toAcross.y) * ROW_UNITS;
  return Block(
    min(known[0], squaresOf(along, across, length)),
    min(known[1], squaresOf(along + step.x, across + step.y, length)),
    min(known[2], squaresOf(along + 2 * step.x, across + 2 * step.y, length)),
    min(known[3], squaresOf(along + 3 * step.x, across + 3 * step.y, length)),
  );
}

// Eight bytes for each of four texels.
struct Row { low: vec4u, high: vec4u }

// Before any segment: every distance is as far inside or outside as can be said, and the land cover is known.
fn rowAt(cell: vec2i) -> Row {
  const EACH_BYTE = vec4u(0x01010101);
  let octet = octets[octetAt(vec2i(cell.x, min(cell.y, MASK_ROWS - 1)))];
  let bits = vec4u(u32(cell.x & 7)) + vec4u(0, 1, 2, 3);
  // The product gathers the four digits in its top byte.
  let cover = (((vec4u(octet.cover) >> bits) & EACH_BYTE) * 0x01020408u) & vec4u(0x0f000000);
  return Row(
    0xffffffffu - ((vec4u(octet.low) >> bits) & EACH_BYTE) * 254,
    (0xffffffu - ((vec4u(octet.high) >> bits) & EACH_BYTE) * 254) | cover,
  );
}

// Takes in the nearest of a run of segments of one layer and width. Outlines, which have no width, come first.
fn merged(row: Row, squares: vec4i, layer: i32, halfWidth: i32) -> Row {
  let shift = vec4u(u32(8 * (layer & 3)));
  let word = select(row.low, row.high, layer >= 4);
  let known = (word >> shift) & vec4u(255);
  // Rounded down, and exact however the device rounds its floats.
  let guess = vec4i(sqrt(vec4f(squares)));
  let root = guess - vec4i(guess * guess > squares) + vec4i((guess + 1) * (guess + 1) <= squares);
  let distance = clamp(root - halfWidth, vec4i(-MASK_RANGE_CM), vec4i(MASK_RANGE_CM));
  let isInside = (known < vec4u(128)) & vec4(halfWidth == 0);
  let measured = vec4u(select(distance, -distance, isInside) + 128 * MASK_STEP_CM) / MASK_STEP_CM;
  let changed = word ^ ((known ^ select(min(known, measured), measured, isInside)) << shift);
  return Row(select(changed, row.low, layer >= 4), select(row.high, changed, layer >= 4));
}

// A row's last block reaches into the padding, which stays zero.
fn store(row: Row, cell: vec2i) {
  if (cell.y >= MASK_ROWS) { return; }
  let at = (cell.y * MASK_STRIDE + cell.x) >> 2;
  let isWithin = cell.x + vec4i(0, 1, 2, 3) < vec4i(MASK_COLUMNS);
  masks[at] = select(vec4u(0), row.low, isWithin);
  masks[MASK_IMAGE_WORDS / 4 + at] = select(vec4u(0), row.high, isWithin);
}

// The 16 blocks of a bin are neighbouring threads, so that they keep in step.
@compute @workgroup_size(WORKGROUP_SIZE)
fn measure(@builtin(global_invocation_id) id: vec3u) {
  let cell = 16 * cellOf(id.x >> 4, BIN_COLUMNS - 1) + 4 * vec2i(vec2u(id.x, id.x >> 2) & vec2u(3));
  if (cell.x >= MASK_COLUMNS || cell.y >= MASK_ROWS) { return; }
  let corner = toUnits(cell, MASK_BITS);
  var rows = array(rowAt(cell), rowAt(cell + vec2i(0, 1)), rowAt(cell + vec2i(0, 2)), rowAt(cell + vec2i(0, 3)));
  let end = bins[binAt(corner) + 1];
  var i = bins[binAt(corner)];
  while (i < end) {
    let layer = segments[bins[i]].layer;
    let halfWidth = segments[bins[i]].halfWidth;
    var nearest = FAR;
    for (; i < end; i++) {
      let number = bins[i];
      if (segments[number].layer != layer || segments[number].halfWidth != halfWidth) { break; }
      nearest = nearer(nearest, number, corner);
    }
    // The rows take turns in front: `merged` is compiled once, and no variable index forces them out of registers.
    for (var turn = 0; turn < 4; turn++) {
      rows = array(rows[1], rows[2], rows[3], merged(rows[0], nearest[0], layer, halfWidth));
      nearest = Block(nearest[1], nearest[2], nearest[3], nearest[0]);
    }
  }
  for (var turn = 0; turn < 4; turn++) {
    store(rows[0], cell + vec2i(0, turn));
    rows = array(rows[1], rows[2], rows[3], rows[0]);
  }
}
