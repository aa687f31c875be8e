/** A proved bound on the error of any rule over a range of counts. */
import { arcsOf, type Curve, signedHeight, sumOverArcs } from '../../../certificate/curve.js';
import { type DegreeRange, ROUNDING, type RuleTerm } from './rule.js';

/** The counts with one degree, and the signed counts first, first + stride and so on. */
export interface Row {
  readonly degree: number;
  readonly first: number;
  readonly stride: number;
  readonly count: number;
}

/** Up to this many times the common unit, every count is tried. */
const COUNTED = 256;
/** In log degree. */
const WIDEST_STRIP = 0.05;
/** The largest |second derivative| of atan. */
const ATAN_BEND = (3 * Math.sqrt(3)) / 8;

export function curveRow(curve: Curve, { degree, first, stride, count }: Row): Float64Array {
  const values = new Float64Array(count);
  for (const arc of arcsOf(curve)) {
    const [height, slope] = [signedHeight(arc), arc.slope];
    for (let k = 0; k < count; k++) values[k] += height * Math.atan((slope * (first + k * stride)) / degree);
  }
  return values;
}

/** Takes the rule's x from each of a row's values. */
export function subtractRule(values: Float64Array, terms: readonly RuleTerm[], row: Row): Float64Array {
  for (const { damping, frequency, weight } of terms) {
    // Such a term is below the rounding of the rest.
    if (damping * row.degree > 40) continue;
    const size = weight * Math.exp(-damping * row.degree);
    const turnCos = Math.cos(frequency * row.stride);
    const turnSin = Math.sin(frequency * row.stride);
    let cos = row.first === 0 ? size : size * Math.cos(frequency * row.first);
    let sin = row.first === 0 ? 0 : size * Math.sin(frequency * row.first);
    for (let k = 0; k < row.count; k++) {
      values[k] -= sin;
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
  }
  return values;
}

/** Every count of the range with a degree up to `top` and a signed count from 0 up. The rule and the curve are odd. */
export function countedRows({ least, most, unit, imbalance = most }: DegreeRange, top: number): Row[] {
  const rows: Row[] = [];
  for (let times = Math.max(1, Math.ceil(least / unit)); times * unit <= Math.min(most, top); times++) {
    const first = (times % 2) * unit;
    const count = Math.floor((Math.min(times * unit, imbalance) - first) / (2 * unit)) + 1;
    if (count > 0) rows.push({ degree: times * unit, first, stride: 2 * unit, count });
  }
  return rows;
}

/** Is told of the worst count of each row. */
export type Witness = (degree: number, signed: number, error: number) => void;

function largestError(curve: Float64Array, terms: readonly RuleTerm[], row: Row, witness?: Witness): number {
  const errors = subtractRule(curve.slice(), terms, row);
  let [largest, at] = [0, 0];
  for (let k = 0; k < errors.length; k++) {
    if (Math.abs(errors[k]) > largest) at = k;
    largest = Math.max(largest, Math.abs(errors[k]));
  }
  witness?.(row.degree, row.first + at * row.stride, largest);
  return largest;
}

/**
 * Small degrees are tried one by one. The rest is cut into cells in log degree and bias. Within a cell the error
 * passes its largest value at the corners by at most an eighth of (side^2 * second derivative), for each direction.
 * @param slack what the cells may add to the true error
 */
export function provedError(
  curve: Curve,
  terms: readonly RuleTerm[],
  range: DegreeRange,
  slack: number,
  witness?: Witness,
): number {
  const { least, most, unit, imbalance = most } = range;
  let largest = 0;
  for (const row of countedRows(range, COUNTED * unit)) {
    largest = Math.max(largest, largestError(curveRow(curve, row), terms, row, witness));
  }

  for (let low = Math.max(least, (COUNTED + 1) * unit), done = low > most; !done;) {
    const bias = Math.min(1, imbalance / low);
    const far = low * Math.exp(WIDEST_STRIP);
    let alongBias = sumOverArcs(curve, ({ height, slope }) => height * slope ** 2 * ATAN_BEND);
    let alongDegree = 0;
    for (const { damping, frequency, weight } of terms) {
      const size = Math.abs(weight) * Math.exp(-damping * low);
      const rate = far * Math.hypot(damping, frequency * bias);
      alongBias += size * (frequency * far) ** 2;
      alongDegree += size * rate * (1 + rate);
    }
    const cells = Math.max(1, Math.ceil(bias * Math.sqrt(alongBias / (4 * slack))));
    const high = Math.min(most, low * Math.exp(Math.min(WIDEST_STRIP, Math.sqrt((4 * slack) / alongDegree))));
    const rows = [low, high].map((degree) => ({ degree, first: 0, stride: (degree * bias) / cells, count: cells + 1 }));
    const values = curveRow(curve, rows[0]);
    for (const row of rows) largest = Math.max(largest, largestError(values, terms, row, witness) + slack);
    done = high >= most;
    low = high;
  }
  // A row's recurrence rounds once for each of its points.
  return largest + 1e4 * ROUNDING;
}
