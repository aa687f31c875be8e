/** @module-tag slow */
import { describe, expect, it, vi } from 'vitest';
import { InputError } from '../../circuits/errors.js';
import { descend } from '../../src/certificate/search/simplex.js';
import { estimate, loadAnyScoring, searchCertificate } from '../../src/index.js';
import { methodFor } from '../../src/methods/index.js';
import { scoreOf } from './support.js';

const coherent = methodFor({ layout: 'coherent' });
const TWO = { smooth: true, units: [14, 5], floor: false, knots: 21 };
const ratioOf = ({ verdict }) => verdict.ratio.split('/').reduce((top, bottom) => top / bottom);

it('a simplex finds the end of a valley with a kink, and keeps to its tries', async () => {
  const valueAt = vi.fn(async ([x, y]) => ({ x, y, height: 5 * Math.abs(y - x * x) + (x - 1) ** 2 }));
  const { x, y } = await descend([-1, 2], [0.3, 0.3], 600, valueAt, (a, b) => a.height - b.height);
  expect(Math.hypot(x - 1, y - 1)).toBeLessThan(0.2);
  valueAt.mockClear();
  await descend([-1, 2], [0.3, 0.3], 17, valueAt, (a, b) => a.height - b.height);
  expect(valueAt).toHaveBeenCalledTimes(17);
});

describe('tuning', () => {
  it('finds a falling arc that beats the best single one, and records a command with all of it fixed', async () => {
    const form = { ...TWO, knots: 81 };
    const one = await searchCertificate({ ...form, height: 0.4341, slope: 2.245 });
    const two = await searchCertificate({ ...form, slope: [2.7, 12], steps: 40 });
    expect([one, two].map(({ certificate }) => certificate.format)).toEqual([2, 3]);
    expect(ratioOf(two)).toBeGreaterThan(ratioOf(one) + 2e-5);

    const [height, slope] = /--height (\S+) --slope (\S+)$/
      .exec(two.certificate.command)
      .slice(1)
      .map((list) => list.split(',').map(Number));
    expect((await searchCertificate({ ...form, height, slope })).certificate).toEqual(two.certificate);
  });

  it('moves the units but those of length 2', async () => {
    const form = { ...TWO, units: [5, 5], height: 0.42, slope: 2.3 };
    const tuned = await searchCertificate({ ...form, tuneUnits: true, steps: 20 });
    expect(tuned.certificate.units[1]).toBe(5);
    expect(ratioOf(tuned)).toBeGreaterThan(ratioOf(await searchCertificate(form)) + 0.005);
  });

  it('minimises a cost of its caller, past candidates that the cost refuses', async () => {
    const cost = ({ ratio, curve }) => (ratio < 0.7 ? Infinity : (curve.height - 0.3) ** 2 + (curve.slope - 2.5) ** 2);
    const { curve } = (await searchCertificate({ ...TWO, cost, steps: 80 })).certificate;
    expect(Math.hypot(curve.height - 0.3, curve.slope - 2.5)).toBeLessThan(0.03);
  });

  it("finds a certificate that is cheaper in a layout's own count than the one with the highest ratio", async () => {
    const [goal, size] = [
      { layout: 'phase', delta: 0.1 },
      { variables: 1000n, clauses: 5000n },
    ];
    const spaceOf = async (found) =>
      methodFor(goal).spaceAt(await loadAnyScoring(found), size, { ...goal, ratio: 0.7 });
    const cheap = await searchCertificate({ ...TWO, ...goal, ...size, cheapest: 0.7, steps: 40 });
    const highest = await searchCertificate({ ...TWO, height: 0.43, slope: 2.25 });
    expect(await spaceOf(cheap)).toMatchObject(cheap.space);
    expect(2n * cheap.space.qubits).toBeLessThan((await spaceOf(highest)).qubits);
  });

  it.each([
    ['--arcs', { arcs: 5 }],
    ['--height', { height: [] }],
    ['--height', { arcs: 2, height: 0.4 }],
    ['--slope', { height: [0.4, -0.01], slope: [2] }],
    ['--height', { height: [-0.01, 0.4], slope: [9, 2] }],
    ['--height', { height: [0.4, 0.1], slope: [2, 2] }],
    ['certificate search', { height: [0.4, -0.2], slope: [2, 20] }],
    ['--steps', { steps: 10 }],
    ['--steps', { arcs: 2, steps: 0 }],
    ['--tune-units', { smooth: false, knots: undefined, tuneUnits: true }],
    ['--cheapest', { smooth: false, cheapest: 0.7, layout: 'phase' }],
    ['--cheapest', { cheapest: 0.7 }],
    ['--cheapest', { cheapest: 7, layout: 'phase' }],
    ['--cheapest', { cheapest: 0.75, layout: 'phase', steps: 3 }],
    ['--cheapest', { cheapest: 0.7, layout: 'phase', cost: () => 1 }],
    ['--variables', { cheapest: 0.7, layout: 'phase', variables: 0 }],
    ['--delta', { cheapest: 0.7, layout: 'phase', delta: 2 }],
    ['--target', { arcs: 2, target: 0.75, steps: 3 }],
    ['--cost', { cost: () => NaN }],
    ['certificate search', { cost: () => Infinity, steps: 3 }],
  ])('refuses at %s: %o', async (place, options) => {
    const error = await searchCertificate({ ...TWO, ...options }).catch((caught) => caught);
    expect(error).toBeInstanceOf(InputError);
    expect(error.place).toBe(place);
  });
});

describe('the bundled certificates for a guaranteed ratio', () => {
  const spaceOf = async (name, ratio) =>
    coherent.spaceAt(await loadAnyScoring(name), { variables: 10n ** 12n, clauses: 4n * 10n ** 12n }, { ratio });

  it('smooth-lean guarantees 0.7172 at n = 1e12 in fewer qubits than smooth, and few bits', async () => {
    const { qubits, classicalBits, guaranteedRatio } = await spaceOf('smooth-lean', 0.7172);
    expect(guaranteedRatio).toBeGreaterThanOrEqual(0.7172);
    expect(qubits).toBeLessThan(1e8);
    expect(Number(qubits)).toBeLessThan(0.75 * Number((await spaceOf('smooth', 0.7172)).qubits));
    expect(classicalBits).toBeLessThanOrEqual(20n * qubits);
  });

  it.each([{ layout: 'coherent' }, { algorithm: 'sampling' }])('smooth-2sat guarantees 0.7425 with %o', async (how) => {
    const formula = [[1], [-2], [1, 2], [-1, 3], [2, -3], [-1, -2]];
    const { score, guaranteedRatio } = await estimate(formula, { ...how, certificate: 'smooth-2sat', ratio: 0.7425 });
    const clauses = formula.map((literals) => ({ weight: 1, literals }));
    expect(guaranteedRatio).toBeGreaterThanOrEqual(0.7425);
    expect(score).toBeCloseTo(scoreOf(await loadAnyScoring('smooth-2sat'), clauses), 3);
  });
});
