"""A circuit for Aer in which each run of RY and CX on one target is Aer's own multiplexer.

Aer's reader would leave the gates apart, and Aer would then pass over its whole state many times for each run.
"""

import numpy as np
from gate_list import Measurement, read
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import Clbit
from qiskit.circuit.library import UCGate, get_standard_gate_name_mapping
from scipy.linalg import hadamard

STANDARD = get_standard_gate_name_mapping()


def multiplexer(run):
    """One gate for the run, and its controls."""
    controls, flips, terms = {}, 0, []
    for name, qubits, angles in run:
        if name == "ry":
            terms.append((flips, *angles))
        else:
            flips ^= 1 << controls.setdefault(qubits[0], len(controls))
    signs = hadamard(1 << len(controls))
    parities, angles = zip(*terms, strict=True)
    half = signs @ np.bincount(parities, angles, len(signs)) / 2
    matrices = np.array([[np.cos(half), -np.sin(half)], [np.sin(half), np.cos(half)]]).transpose(2, 0, 1)
    matrices[signs[flips] < 0] = matrices[signs[flips] < 0, ::-1]
    # UCGate's own constructor would spend longer checking the matrices than Aer takes to apply them.
    gate = UCGate([np.eye(2)], mux_simp=False)
    gate.num_qubits, gate._params = len(controls) + 1, list(matrices.astype(complex))
    return gate, list(controls)


def add_gates(circuit, gates, known):
    at = 0
    while at < len(gates):
        name, qubits, angles = gates[at]
        end = at + 1
        while name == "ry" and end < len(gates) and gates[end][0] in ("ry", "cx") and gates[end][1][-1] == qubits[0]:
            end += 1
        if end - at > 2:
            run = tuple(gates[at:end])
            gate, controls = known[run] = known.get(run) or multiplexer(run)
            circuit.append(gate, [*qubits, *controls], copy=False)
            at = end
        else:
            circuit.append(type(STANDARD[name])(*angles) if angles else STANDARD[name], qubits, copy=False)
            at += 1


def parse(text):
    qubits, width, steps = read(text, lambda name, qubits, angles: (name, tuple(qubits), tuple(angles)))
    circuit = QuantumCircuit(QuantumRegister(qubits), [Clbit() for _ in range(width)])
    registers, known = {}, {}
    for step in steps:
        if isinstance(step, Measurement):
            circuit.reset(step.qubit) if step.bit is None else circuit.measure(*step)
            continue
        gates, first, size, value = step
        if size == 0:
            add_gates(circuit, gates, known)
            continue
        if size > 1 and first not in registers:
            registers[first] = ClassicalRegister(bits=circuit.clbits[first : first + size])
            circuit.add_register(registers[first])
        body = QuantumCircuit(circuit.qubits, circuit.clbits[first : first + size])
        add_gates(body, gates, known)
        circuit.if_test((registers[first] if size > 1 else body.clbits[0], value), body, body.qubits, body.clbits)
    return circuit
