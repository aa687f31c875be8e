// Outside simulators run phase programs. Their shots are read as a manifest describes them, and follow the closed form.
import { it } from 'node:test';
import { phaseExample } from '../phase-programs.mjs';
import { checkShots, inPython, onQdk } from '../shots.mjs';

const PLAIN = ['short', 'unequal', { basis: 'rzz' }];
const BRANCHING = ['three', 'unequal', { uncompute: 'measure' }];
const FED = ['three', 'halfFed', {}];
const STATIC = ['three', 'halfFed', { static: true }];
const OPEN = ['three', 'unequal', { parameters: true, basis: 'rzz' }];

const TOOLS = [
  ['Aer', inPython('aer_counts'), 'qasm3', 4000, [PLAIN, BRANCHING, STATIC, OPEN, ['short', 'constant', {}]]],
  ['Braket', inPython('braket_counts'), 'braket', 600, [BRANCHING, FED, STATIC, OPEN]],
  ['QDK', onQdk, 'qasm3', 1500, [PLAIN, BRANCHING, STATIC, ['three', 'halfFed', { dialect: 'qasm2', basis: 'rzz' }]]],
];

/** The tap and sign of a shot's first event, if that is a hit. */
function firstHit({ readout, distribution }, shot) {
  const set = (bit) => bit !== null && shot[bit] === '1';
  const { form, hit, sign, query } = readout.layout;
  if (form === 'static') {
    return set(hit) && { tap: query.reduce((sum, bit, place) => sum + set(bit) * 2 ** place, 0), minus: set(sign) };
  }
  for (let tap = 0; tap < distribution.plus.length; tap++) {
    const bits = readout.positions(tap);
    if (set(bits.hit)) return { tap, minus: set(bits.sign) };
    if (set(bits.lost)) break;
  }
  return false;
}

export default function phaseSimulators() {
  for (const [tool, run, dialect, shots, forms] of TOOLS) {
    it(`${tool} follows the law, and not the law with the signs exchanged`, async (context) => {
      const programs = forms.map(([formula, probes, form]) => phaseExample(formula, probes, { dialect, ...form }));
      await checkShots(context, run, programs, shots, firstHit);
    });
  }
}
