// The loops that move amplitudes and branches between the table and packed rows.
// Each is a function with no call in it. In a new process the engine then compiles it in a few milliseconds, where a loop
// inside a larger method would wait for that method and all that it calls.

/** Row i of `to` becomes row `rows[i]` of `from`. */
export function gather(
  from: Float64Array,
  fromBranch: Int32Array,
  rows: Int32Array,
  count: number,
  to: Float64Array,
  toBranch: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    to[2 * i] = from[2 * row];
    to[2 * i + 1] = from[2 * row + 1];
    toBranch[i] = fromBranch[row];
  }
}

/** Row `rows[i]` of `to` becomes row i of `from`. */
export function scatter(
  from: Float64Array,
  fromBranch: Int32Array,
  rows: Int32Array,
  count: number,
  to: Float64Array,
  toBranch: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    to[2 * row] = from[2 * i];
    to[2 * row + 1] = from[2 * i + 1];
    toBranch[row] = fromBranch[i];
  }
}

/**
 * Fills the first of some `holes`, which ascend, with the last rows of a table that are none, and lists those rows.
 * @returns how many have moved
 */
export function fillHoles(
  amplitudes: Float64Array,
  branch: Int32Array,
  rows: number,
  holes: Int32Array,
  count: number,
  moved: Int32Array,
): number {
  let next = 0;
  for (let last = rows - 1; next < count; last--) {
    if (holes[count - 1] === last) count--;
    else {
      const row = holes[next];
      moved[next++] = last;
      amplitudes[2 * row] = amplitudes[2 * last];
      amplitudes[2 * row + 1] = amplitudes[2 * last + 1];
      branch[row] = branch[last];
    }
  }
  return next;
}
