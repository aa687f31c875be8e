import { describe, expect, it } from 'vitest';
import { Simulator } from '../../sim/index.js';
import { Sampler } from '../../sim/sampler.js';
import { mergeEqual } from '../../sim/transfer.js';
import { fed, gate, measure, send } from './circuits.js';

class Open extends Simulator {
  get moves() {
    return this.transfer();
  }
}

const turn = (qubit: number, probability: number) => ({
  ...gate('ry', qubit),
  angle: 2 * Math.asin(Math.sqrt(probability)),
});

/** Bit 1 is 1 with probability 0.2, qubit 1 with 0.3, and qubit 2 waits in |+>. */
function started(sampler?: Sampler): Open {
  const instructions = [turn(0, 0.2), measure(0, 1), turn(1, 0.3), gate('h', 2)];
  return fed(new Open({}, sampler), { qubits: 3, bits: 3, instructions }) as Open;
}

describe('moving branches', () => {
  it.each([undefined, 1e12])('keeps their bits, states and weights, with %s shots', (shots) => {
    const simulator = started(shots ? new Sampler(shots, 0) : undefined);
    const shares = (list: { ones: readonly number[]; weight: number }[], whole = 1) =>
      Object.fromEntries(
        list.map(({ ones, weight }) => [ones.join(), Number((shots ? weight / shots : weight * whole).toFixed(4))]),
      );
    simulator.moves.detach();
    expect([{ bit: 0 }, { bit: 1 }, { qubit: 1 }].map((test) => simulator.moves.peek(test))).toEqual([
      0,
      undefined,
      undefined,
    ]);
    const turned = simulator.moves.take({ qubit: 1 });
    expect(shares(turned)).toEqual({ '': 0.24, 1: 0.06 });
    expect(shares(simulator.moves.take({ bit: 1 }))).toEqual({ 1: 0.14 });
    expect(shares(simulator.moves.takeOutcomes())).toEqual({ '': 0.56 });
    expect(simulator.moves.empty).toBe(true);

    simulator.moves.put(turned);
    expect(simulator.moves.peek({ qubit: 1 })).toBe(1);
    send(simulator, [gate('h', 2), gate('cx', 1, 2), measure(2, 0)]);
    expect(shares(simulator.moves.takeOutcomes(), 0.3)).toEqual({ 0: 0.24, '0,1': 0.06 });
  });

  it('merges those with equal bits and states, and no others', () => {
    const [same, turned] = [started(), started()];
    send(turned, [gate('z', 2)]);
    const merged = mergeEqual([started(), turned, same].flatMap((simulator) => simulator.moves.take()));
    expect(merged.map(({ weight }) => weight.toFixed(6)).sort()).toEqual([
      '0.200000',
      '0.400000',
      '0.800000',
      '1.600000',
    ]);
  });
});
