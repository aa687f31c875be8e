export type Enclosure = readonly [low: bigint, high: bigint];

/** Whole numbers with low <= scale * atan(top / bottom) <= high, for top >= 0 and bottom > 0. */
export function encloseArctangent(top: bigint, bottom: bigint, scale: bigint): Enclosure {
  if (top <= bottom) return eulerSeries(top, bottom, scale);
  // atan(z) = 2 atan(1) - atan(1 / z)
  const [eighth, rest] = [eulerSeries(1n, 1n, scale), eulerSeries(bottom, top, scale)];
  return [2n * eighth[0] - rest[1], 2n * eighth[1] - rest[0]];
}

/**
 * atan(z) is a sum of positive terms. The first is z / (1 + z^2), and term n is the one before it times
 * 2n / (2n + 1) * z^2 / (1 + z^2). For z <= 1 that factor is below 1/2, so a tail is at most twice its first term.
 */
function eulerSeries(top: bigint, bottom: bigint, scale: bigint): Enclosure {
  const norm = top * top + bottom * bottom;
  let [low, high] = [0n, 0n];
  let below = (scale * top * bottom) / norm;
  let above = divideUp(scale * top * bottom, norm);
  for (let n = 1n; above > 1n; n++) {
    low += below;
    high += above;
    const [times, over] = [2n * n * top * top, (2n * n + 1n) * norm];
    below = (below * times) / over;
    above = divideUp(above * times, over);
  }
  return [low, high + 2n * above];
}

/** For top >= 0 and bottom > 0. */
export function divideUp(top: bigint, bottom: bigint): bigint {
  return (top + bottom - 1n) / bottom;
}
