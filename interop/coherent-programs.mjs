// Coherent programs with terms of our own choosing, so that every kind of channel occurs whatever a plan would pick.
import { programText } from '../dist/src/backends/program.js';
import { Register } from '../dist/src/methods/coherent/register.js';
import { CoherentSketch } from '../dist/src/methods/coherent/sketch/sub-sketch.js';

/** These make a readout's signs differ much in probability, so that few shots tell. */
const LISTS = [[1, -2], [1], [-1, 2, 3], [-1, 2, 3, 4], [-1, 2]];
const LENGTHS = [0, 1, 5, 5, 1].map((units, length) => ({ units, pair: [0, 0, -1, -0.25, 0][length] }));
const TERMS = [
  { damping: 0.11, frequency: 0.2, weight: 0.11 },
  { damping: 0.14, frequency: 0.21, weight: 0.1 },
];

/**
 * @param fed how many of its two terms are fed
 * @param idle so many unit clauses of little weight come first
 */
export function coherentExample(fed, options = {}, idle = 0) {
  const clauses = [...new Array(idle).fill([4]), ...LISTS].map((literals, index) => ({
    index,
    line: index + 1,
    weight: index < idle ? 0.1 : 1,
    tautology: false,
    literals,
  }));
  const shares = fed > 0 ? { shares: [0.4, 0.3], constantShare: 0.3 } : { shares: [0.6, 0.4], constantShare: 0 };
  const register = new Register(
    { rule: { terms: TERMS, error: 0 }, fed, ...shares, taper: 0 },
    {
      variableBits: 2,
      totalUnits: clauses.reduce(
        (sum, { literals: { length }, weight }) => sum + weight * length * LENGTHS[length].units,
        0,
      ),
      lengths: LENGTHS,
      // One is to spare, as where a clause turns out to have no units.
      maxClauses: BigInt(clauses.length + 1),
    },
  );
  const sketch = new CoherentSketch({ streamSize: { sizing: 'bound' } }, register);
  const readout = sketch.program(options).readout(clauses);
  const { plus, minus } = sketch.distribution(clauses);
  const mixed = (own, other) =>
    own.map((mass, query) => (readout.positions(query).sign === null ? mass : other[query]));
  return {
    name: `${fed} fed, ${JSON.stringify(options)}, ${clauses.length} clauses`,
    text: programText(sketch, clauses, options),
    readout,
    distribution: { plus, minus },
    exchanged: { plus: mixed(plus, minus), minus: mixed(minus, plus) },
  };
}
