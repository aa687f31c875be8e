import { describe, expect, it } from 'vitest';
import { type Distribution, simulate } from '../../sim/index.js';
import { largestDifference, lawOf } from './circuits.js';
import { denseLaw, toQasm } from './oracle.js';
import { eventEnd, firstEventLaw, randomTaps, tapCircuit } from './taps.js';

function byFirstEvent({ outcomes }: Distribution, taps: number): number[] {
  const law = new Array<number>(2 * taps).fill(0);
  for (const { ones, probability } of outcomes) if (ones.length > 0) law[ones.at(-1)!] += probability;
  return law;
}

describe('up to the first event', () => {
  it('is the whole law with all after that event left out', () => {
    const circuit = tapCircuit(2, randomTaps(2, 5, 0.4));
    const expected = new Map<string, number>();
    for (const [key, probability] of denseLaw(circuit)) {
      const cut = key.replace(/^((?:00)*1.).*/, '$1').padEnd(key.length, '0');
      expected.set(cut, (expected.get(cut) ?? 0) + probability);
    }
    expect(largestDifference(lawOf(simulate(toQasm(circuit), { eventEnd })), expected)).toBeLessThan(1e-14);
  });

  it.each([
    ['ordinary angles', 5, 0.05, 0.3, false],
    ['expanded Toffolis', 5, 0.05, 0.3, true],
    ['tiny leaks', 2, 3e-8, 0.3, true],
    ['tiny phases', 2, 0.01, 3e-8, true],
    ['phases near the rounding error', 2, 0.01, 1e-13, false],
  ])('keeps every chance over thousands of taps with %s, in a few rows', (_, width, leak, turn, expanded) => {
    const taps = randomTaps(width, 2000, leak, turn);
    const text = toQasm(tapCircuit(width, taps, expanded));
    const law = byFirstEvent(simulate(text, { eventEnd, maxRows: 2 ** (width + 1) + 8 }), taps.length);
    const expected = firstEventLaw(width, taps);
    const total = expected.reduce((sum, chance) => sum + chance);
    const error = expected.reduce((sum, chance, i) => sum + Math.abs(chance - law[i]), 0);
    expect(error).toBeLessThan(1e-12);
    expect(error / total).toBeLessThan(1e-7);
  });

  it('waits for every sign that is due, and takes a certain event', () => {
    const text = `qubit[4] q; bit[5] c; h q[0]; x q[1]; cx q[0], q[1]; c[0] = measure q[0]; c[1] = measure q[1];
      cx q[0], q[2]; c[2] = measure q[2]; h q[3]; c[3] = measure q[3]; h q[0]; c[4] = measure q[0];`;
    const { outcomes } = simulate(text, { eventEnd: (bit) => (bit < 2 ? bit + 2 : -1) });
    expect(outcomes).toEqual([[0, 2], [0, 2, 3], [1], [1, 3]].map((ones) => ({ ones, probability: 0.25 })));
  });

  it('refuses an option that is no function', () => {
    expect(() => simulate('qubit q;', { eventEnd: [0] as never })).toThrow(/^eventEnd: it is not a function/);
  });
});
