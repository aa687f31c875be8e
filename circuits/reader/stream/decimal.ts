import { DOT, isDigit, MINUS, PLUS, textOf, ZERO } from '../syntax/characters.js';

/** All that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
/** So many digits fit in a small integer. */
const PART_DIGITS = 9;
const SPLITTER = 2 ** 27 + 1;
const E = 'e'.charCodeAt(0);

/** What rounding took from `product`, which is `a * b` (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}

/**
 * The double nearest to `(high * shift + low) / power`, where `low < shift` and `high` has 9 digits; or NaN if the value is too near
 * the middle between two doubles to tell. The quotient is worked out to over 75 bits, as the sum of two doubles.
 */
function nearest(high: number, shift: number, low: number, power: number): number {
  const whole = high * shift;
  const quotient = whole / power;
  const back = quotient * power;
  const rest = (whole - back - productError(quotient, power, back) + productError(high, shift, whole) + low) / power;
  const doubt = quotient * 2 ** -70;
  const value = quotient + (rest + doubt);
  return value === quotient + (rest - doubt) ? value : NaN;
}

/** Reads decimal numbers from bytes, to the same doubles as `Number` gives, mostly without making a string. */
export class DecimalReader {
  /** Where the last number ended. */
  end = 0;
  /** Whether it had neither a point nor an exponent. */
  whole = false;

  /** Gives NaN unless a digit stands at `from`. */
  read(bytes: Uint8Array, from: number): number {
    let at = from;
    let point = -1;
    // The first 9 significant digits, and the others.
    let high = 0;
    let low = 0;
    let lowDigits = 0;
    for (; ; at++) {
      const byte = bytes[at];
      if (!isDigit(byte)) {
        if (byte !== DOT || point >= 0) break;
        point = at + 1;
      } else if (high < 1e8) high = (high * 10 + (byte - ZERO)) | 0;
      else {
        low = (Math.imul(low, 10) + (byte - ZERO)) | 0;
        lowDigits++;
      }
    }
    if (!isDigit(bytes[from])) return NaN;
    let places = point < 0 ? 0 : at - point;
    this.whole = point < 0;
    if ((bytes[at] | 32) === E) {
      const sign = bytes[++at];
      if (sign === PLUS || sign === MINUS) at++;
      if (!isDigit(bytes[at])) return NaN;
      let exponent = 0;
      while (isDigit(bytes[at])) exponent = exponent * 10 + (bytes[at++] - ZERO);
      places += sign === MINUS ? exponent : -exponent;
      this.whole = false;
    }
    this.end = at;
    if (places >= 0 && places < POWERS.length && lowDigits <= PART_DIGITS) {
      const value = lowDigits === 0 ? high / POWERS[places] : nearest(high, POWERS[lowDigits], low, POWERS[places]);
      if (!Number.isNaN(value)) return value;
    }
    return Number(textOf(bytes, from, at));
  }
}
