// The global integer grid. Twin of src/geo/grid.ts.

fn chunkWidthCm(row: i32) -> i32 {
  let t = abs(2 * row - 65535) >> 1;
  let t2 = (t * t) >> 15;
  let cosine = 32768 - ((t2 * (40426 - ((t2 * (8312 - ((t2 * (682 - ((t2 * 28) >> 15))) >> 15))) >> 15))) >> 15);
  return (EQUATOR_CHUNK_WIDTH_CM * cosine) >> 15;
}

// The column and row of an element in a grid that is stored row by row.
fn cellOf(index: u32, columns: i32) -> vec2i {
  return vec2i(i32(index) % columns, i32(index) / columns);
}

// Grid units from the chunk's corner to a point of one of its grids.
fn toUnits(cell: vec2i, bits: u32) -> vec2i {
  return cell << vec2u(bits, bits + 1);
}

fn nearestCell(point: vec2i, bits: u32) -> vec2i {
  return ((point >> vec2u(bits - 1, bits)) + 1) >> vec2u(1);
}

// Rounded down, and exact however the device rounds its floats.
fn wholeRoot(square: i32) -> i32 {
  let guess = i32(sqrt(f32(square)));
  return guess - i32(guess * guess > square) + i32((guess + 1) * (guess + 1) <= square);
}
