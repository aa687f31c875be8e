// Lists of complex numbers, with real and imaginary parts interleaved.

export function probabilityAt(amplitudes: Float64Array, row: number): number {
  return amplitudes[2 * row] * amplitudes[2 * row] + amplitudes[2 * row + 1] * amplitudes[2 * row + 1];
}

export function scaleAt(amplitudes: Float64Array, row: number, scale: number): void {
  amplitudes[2 * row] *= scale;
  amplitudes[2 * row + 1] *= scale;
}

/** Multiplies one by a complex number. */
export function turnAt(amplitudes: Float64Array, row: number, re: number, im: number): void {
  const x = amplitudes[2 * row];
  const y = amplitudes[2 * row + 1];
  amplitudes[2 * row] = x * re - y * im;
  amplitudes[2 * row + 1] = x * im + y * re;
}

/** Whether the first `rows`, of which there is at least one, are the same to the last bit. */
export function isUniform({ buffer, byteOffset }: Float64Array, rows: number): boolean {
  const from = (row: number): Uint8Array => new Uint8Array(buffer, byteOffset + 16 * row, 16 * (rows - 1));
  return Buffer.compare(from(0), from(1)) === 0;
}

/** Copies the one at `start` over the others before `end`. */
export function spread(amplitudes: Float64Array, start: number, end: number): void {
  for (let done = 1; start + done < end; done *= 2) {
    amplitudes.copyWithin(2 * (start + done), 2 * start, 2 * (start + Math.min(done, end - start - done)));
  }
}

export function turnAll(amplitudes: Float64Array, start: number, end: number, re: number, im: number): void {
  for (let row = start; row < end; row++) turnAt(amplitudes, row, re, im);
}
