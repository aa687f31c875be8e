"""Shots from qblaze's own Simulator, which has gates and measurements but no reader and no sampler.

Its Qiskit backend runs a dynamic program again for each shot. Here shots share a state until a measurement parts them,
and the measurements at the end are drawn from the amplitudes, so a static program is evolved once.
"""

from collections import Counter

from gate_list import Block, Measurement, read
from numpy.random import default_rng
from qblaze import Simulator

# The random words that make `measure` give 0 and 1.
FORCING = (0, 2**64 - 1)


def parse(text):
    qubits, width, steps = read(text, lambda name, qubits, angles: (getattr(Simulator, name), (*qubits, *angles)))
    # The steps from `last` on are measurements with no gate between them.
    last = len(steps) - 1
    while last > 0 and isinstance(steps[last - 1], Measurement) and steps[last - 1].bit is not None:
        last -= 1
    return qubits, width, steps, last


def run(program, shots, seed, threads):
    qubits, width, steps, last = program
    random = default_rng(seed)
    counts = Counter()
    branches = [(Simulator(qubit_count=qubits, thread_count=threads), 0, shots, bytearray(b"0" * width))]

    def settle(state, qubit, bit, value, bits):
        if bit is not None:
            bits[bit] = b"01"[value]
        elif value:
            state.x(qubit)

    while branches:
        state, start, shots, bits = branches.pop()
        for at in range(start, len(steps)):
            if isinstance(steps[at], Block):
                gates, first, size, value = steps[at]
                if size == 0 or int(bits[first : first + size][::-1], 2) == value:
                    for gate, operands in gates:
                        gate(state, *operands)
                continue
            qubit, bit = steps[at]
            if shots == 1:
                settle(state, qubit, bit, state.measure(qubit, random.bit_generator.random_raw()), bits)
            elif at < last:
                zero, one = state.qubit_probs(qubit)
                ones = int(random.binomial(shots, one / (zero + one)))
                if 0 < ones < shots:
                    other, other_bits = state.clone(), bits.copy()
                    settle(other, qubit, bit, other.measure(qubit, FORCING[1]), other_bits)
                    branches.append((other, at + 1, ones, other_bits))
                    shots, ones = shots - ones, 0
                settle(state, qubit, bit, state.measure(qubit, FORCING[ones > 0]), bits)
            else:
                mask = sum({1 << qubit for qubit, _ in steps[at:]})
                law = Counter()
                for basis, amplitude in state:
                    law[basis & mask] += abs(amplitude) ** 2
                total = law.total()
                drawn = random.multinomial(shots, [chance / total for chance in law.values()])
                for basis, count in zip(law, drawn.tolist(), strict=True):
                    if count > 0:
                        for qubit, bit in steps[at:]:
                            bits[bit] = b"01"[basis >> qubit & 1]
                        counts[bits.decode()] += count
                break
        else:
            counts[bits.decode()] += shots
    return counts
