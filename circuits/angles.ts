/** Angles, as the counters sort them and as a text spells them. */

/** An angle this near to a multiple of pi/4, in units of that, differs from it by rounding alone. */
const ROUNDING = 1e-14;

/** The angle as a whole number of times pi/4, if it is one. */
export function eighthTurns(angle: number): number | undefined {
  const eighths = angle / (Math.PI / 4);
  return Math.abs(eighths - Math.round(eighths)) > ROUNDING ? undefined : Math.round(eighths);
}

/** An angle below this is written as 0, which bounds the length of its text. */
const LEAST_ANGLE = 1e-40;
/** The longest result of `angleText`: a point, the zeros of the least angle, and 17 digits. */
export const ANGLE_BYTES = 2 + 40 + 17;

/**
 * A non-negative decimal with a point and no exponent, the only form that every toolchain reads. An odd multiple of
 * pi/4 is written below 2 pi, which changes only the global phase: QDK's estimator does not know 15 pi/4 for a T gate.
 */
export function angleText(angle: number): string {
  if (!Number.isFinite(angle)) throw new RangeError(`An angle must be finite, not ${angle}`);
  const period = 4 * Math.PI;
  const eighths = eighthTurns(angle) ?? 0;
  const reduced = angle >= 0 && angle < period ? angle : ((angle % period) + period) % period;
  const value = eighths % 2 === 0 ? reduced : (eighths & 7) * (Math.PI / 4);
  if (value < LEAST_ANGLE) return '0.0';
  const [digits, exponent] = String(value).split('e-');
  if (exponent !== undefined) return `0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}`;
  return digits.includes('.') ? digits : `${digits}.0`;
}
