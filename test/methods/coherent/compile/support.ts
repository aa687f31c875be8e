import { Simulator } from '../../../../sim/index.js';
import { seededRandom } from '../../../../sim/random.js';
import { firstHits } from '../../../../src/backends/circuit.js';
import { Register } from '../../../../src/methods/coherent/register.js';
import { CoherentSketch } from '../../../../src/methods/coherent/sketch/sub-sketch.js';
import { sum } from '../../../../src/support/sums.js';

const UNITS = [0, 5, 3, 2, 1, 1];
const PAIRS = [0, 0, -1, -0.25, 0, 0];

export function clausesOf(lists, weightOf = () => 1) {
  return lists.map((literals, index) => ({ index, line: index + 1, weight: weightOf(), tautology: false, literals }));
}

/** The register has room for these clauses and no more. */
export function sketchOf(scheme, variableBits, clauses, Kind = Register) {
  const comes = (length) => clauses.some(({ literals }) => literals.length === length);
  const lengths = UNITS.map((units, length) => ({ units: comes(length) ? units : 0, pair: PAIRS[length] }));
  const totalUnits = sum(clauses.map(({ literals: { length }, weight }) => weight * length * (UNITS[length] ?? 0)));
  const size = { variableBits, totalUnits, lengths, maxClauses: BigInt(clauses.length) };
  return new CoherentSketch({ streamSize: { sizing: 'bound' }, variableBits }, new Kind(scheme, size));
}

/** Arbitrary terms, on a weighted stream with clauses of up to six literals among a few of the variables. */
export function sample({ seed = 0, terms = 5, fed = 0, variableBits = 3, count = 12, Kind = Register }) {
  const random = seededRandom('circuit', seed, terms, fed, variableBits);
  const below = (limit) => Math.floor(random() * limit);
  const pool = [...new Set(Array.from({ length: 24 }, () => 1 + below(2 ** variableBits)))].slice(0, 7);
  const lists = Array.from({ length: count }, (_, i) => {
    const rest = [...pool];
    const length = Math.min(pool.length, [3, 2, 1, 4, 2, 3, 0, 5, 6, 3][i % 10]);
    return Array.from({ length }, () => rest.splice(below(rest.length), 1)[0] * (random() < 0.5 ? 1 : -1));
  });
  const clauses = clausesOf(lists, () => 1 + below(4));
  const rule = Array.from({ length: terms }, (_, j) => {
    const damping = 0.002 * 60 ** (j / terms);
    return { damping, frequency: damping * (8 * random() - 2), weight: 0.05 + 0.1 * random() };
  });
  const parts = [...rule.map(() => 0.2 + random()), Number(fed > 0)];
  const shares = parts.map((part) => part / sum(parts));
  const scheme = { rule: { terms: rule, error: 0 }, fed, shares: shares.slice(0, terms), constantShare: shares[terms] };
  return { clauses, sketch: sketchOf({ ...scheme, taper: seed % 2 === 0 ? 0 : 0.3 }, variableBits, clauses, Kind) };
}

export function lower(program, sink, clauses, announce?) {
  const lowering = program.lower(sink, 'formula', announce);
  for (const clause of clauses) lowering.clause(clause);
  lowering.finish();
}

/** Runs the gates with no text between, through a pass that may be told the name of each part of a step. */
export function gateDistribution(sketch, clauses, passOf = (sink) => sink) {
  const program = sketch.program({});
  const simulator = new Simulator();
  const pass = passOf(simulator);
  lower(program, pass, clauses, (_, title) => pass.named?.(title()));
  return firstHits(sketch, program.readout(clauses), simulator.distribution());
}

/** The largest difference in the probability of an outcome. */
export function distance(first, second) {
  const gaps = ['plus', 'minus'].flatMap((sign) =>
    Array.from(first[sign], (probability, query) => Math.abs(probability - (second[sign][query] ?? 0))),
  );
  return Math.max(0, ...gaps);
}
