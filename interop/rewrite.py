"""Other toolchains rewrite programs, or write random ones. Prints JSON.

`rewrite.py rewrite PROGRAM...` gives, for each OpenQASM 2 program, its text after each toolchain.
`rewrite.py random COUNT` gives programs with the probabilities of Qiskit's state vector.
"""

import json
import sys
from functools import cache
from pathlib import Path

import numpy as np
from qiskit import QuantumCircuit, qasm2, qasm3, transpile
from qiskit.circuit.classical import types
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, Statevector

QUBITS = 6


@cache
def heron():
    from qiskit_ibm_runtime.fake_provider import FakeBoston

    return FakeBoston()


def with_mid_circuit_operations(routed: QuantumCircuit) -> str:
    from qiskit_ibm_runtime.transpiler.passes import ConvertToMidCircuitResetAndMeasure

    calls = {
        "measure_2": qasm3.DefcalInstruction("measure_2", 0, 1, types.Bool()),
        "reset_2": qasm3.DefcalInstruction("reset_2", 0, 1, None),
    }
    return qasm3.dumps(ConvertToMidCircuitResetAndMeasure(heron().target)(routed), implicit_defcals=calls)


def by_qiskit(text: str) -> dict[str, str]:
    circuit = QuantumCircuit.from_qasm_str(text)
    optimised = transpile(circuit, optimization_level=3, seed_transpiler=0)
    routed = transpile(circuit, heron(), optimization_level=3, seed_transpiler=0)
    texts = {"Qiskit level 3": qasm3.dumps(optimised), "Qiskit for Heron": qasm3.dumps(routed)}
    if "reset" in text:
        texts["Qiskit for Heron, mid-circuit"] = with_mid_circuit_operations(routed)
    if "if" not in text.replace("(", " ").split():
        texts["Qiskit for Heron, OpenQASM 2"] = qasm2.dumps(routed)
    return texts


def by_pytket(text: str) -> dict[str, str]:
    from pytket import OpType
    from pytket.passes import AutoRebase, AutoSquash, FullPeepholeOptimise
    from pytket.qasm import circuit_from_qasm_str, circuit_to_qasm_str

    circuit = circuit_from_qasm_str(text)
    # OpenQASM cannot say that wires were renamed.
    FullPeepholeOptimise(allow_swaps=False).apply(circuit)
    native = circuit.copy()
    AutoRebase({OpType.CX, OpType.U3}).apply(circuit)
    AutoRebase({OpType.PhasedX, OpType.Rz, OpType.ZZPhase, OpType.ZZMax}).apply(native)
    AutoSquash({OpType.PhasedX, OpType.Rz}).apply(native)
    return {"pytket": circuit_to_qasm_str(circuit), "pytket for Quantinuum": circuit_to_qasm_str(native, "hqslib1")}


def by_cirq(text: str) -> dict[str, str]:
    import cirq
    from cirq.contrib.qasm_import import circuit_from_qasm

    circuit = cirq.optimize_for_target_gateset(circuit_from_qasm(text), gateset=cirq.CZTargetGateset())
    return {"Cirq": circuit.to_qasm(), "Cirq, OpenQASM 3": circuit.to_qasm(version="3.0")}


def rewrite(paths: list[str]) -> list[dict[str, str]]:
    texts = [Path(path).read_text(encoding="utf-8") for path in paths]
    return [by_qiskit(text) | by_pytket(text) | by_cirq(text) for text in texts]


def vendor_gates() -> dict[str, tuple]:
    """By name: the number of angles, and a function from them to the matrix that the gate's own vendor gives it."""
    from braket.circuits import gates as braket
    from pytket.circuit import Op, OpType
    from qiskit.circuit import library

    def of_qiskit(kind):
        return lambda *angles: Operator(kind(*angles))

    def of_braket(kind):
        return lambda *angles: Operator(kind(*angles).to_matrix()).reverse_qargs()

    def of_pytket(kind):
        return lambda *angles: Operator(Op.create(kind, [a / np.pi for a in angles]).get_unitary()).reverse_qargs()

    standard = get_standard_gate_name_mapping()
    names = """x y z h s sdg t tdg sx sxdg id p rx ry rz r u u1 cx cy cz ch cs csdg csx cp crx cry crz cu cu1 cu3
        swap iswap dcx ecr rxx ryy rzz rzx ccx ccz cswap rccx"""
    same = {name: name for name in names.split()}
    same |= {"CX": "cx", "phase": "p", "cphase": "cp", "c3sqrtx": "c3sx", "rc3x": "rcccx"}
    gates = {name: (len(standard[own].params), of_qiskit(standard[own].base_class)) for name, own in same.items()}
    gates |= {"c3x": (0, of_qiskit(library.C3XGate)), "c4x": (0, of_qiskit(library.C4XGate))}
    # OpenQASM 3 gives these other global phases than Qiskit does.
    u = gates["u"][1]
    gates["U"] = (3, lambda theta, phi, lam: u(theta, phi, lam) * np.exp(0.5j * theta))
    gates["u3"] = (3, lambda theta, phi, lam: u(theta, phi, lam) * np.exp(-0.5j * (phi + lam)))
    gates["u2"] = (2, lambda phi, lam: gates["u3"][1](np.pi / 2, phi, lam))
    gates["gphase"] = (1, lambda angle: Operator([[np.exp(1j * angle)]]))
    for angles, kinds in enumerate(
        (
            "I V Vi Si Ti CV CNot CCNot",
            "PhaseShift CPhaseShift CPhaseShift00 CPhaseShift01 CPhaseShift10 XX YY ZZ XY PSwap GPi GPi2",
            "PRx",
            "MS",
        )
    ):
        gates |= {kind.lower(): (angles, of_braket(getattr(braket, kind))) for kind in kinds.split()}
    # Braket and Qiskit share these names, so both must be right.
    gates |= {"ecr ": (0, of_braket(braket.ECR)), "iswap ": (0, of_braket(braket.ISwap))}
    quantinuum = {
        "ZZ": (0, OpType.ZZMax),
        "Rz": (1, OpType.Rz),
        "RZZ": (1, OpType.ZZPhase),
        "U1q": (2, OpType.PhasedX),
        "Rxxyyzz": (3, OpType.TK2),
    }
    return gates | {name: (angles, of_pytket(kind)) for name, (angles, kind) in quantinuum.items()}


def modified(call: str, gate: Operator, random) -> tuple[str, Operator]:
    """Puts up to three modifiers on a gate."""
    for _ in range(random.integers(4)):
        kind = random.choice(["ctrl", "negctrl", "inv", "pow", "root"])
        if kind == "inv":
            call, gate = f"inv @ {call}", gate.adjoint()
        elif kind == "pow":
            exponent = int(random.integers(-3, 4))
            call, gate = f"pow({exponent}) @ {call}", gate.power(exponent)
        elif kind == "root" and not any(name in call for name in ("dcx", "rccx", "rc3x", "Rxxyyzz")):
            exponent = random.uniform(-2, 2)
            call, gate = f"pow({exponent}) @ {call}", gate.power(exponent, assume_unitary=True)
        elif kind.endswith("ctrl") and len(gate.data) < 2**QUBITS:
            on = np.diag([0, 1] if kind == "ctrl" else [1, 0])
            matrix = np.kron(gate.data, on) + np.kron(np.eye(len(gate.data)), np.eye(2) - on)
            call, gate = f"{kind} @ {call}", Operator(matrix)
    return call, gate


def whole_gate_set(gates: dict[str, tuple], random) -> dict[str, object]:
    """Every gate once, in a random order, between layers that turn any wrong phase into a wrong probability."""
    lines = ["OPENQASM 3.0;", f"qubit[{QUBITS}] q;", f"bit[{QUBITS}] c;"]
    state = Statevector.from_int(0, 2**QUBITS)
    layer = [("U", [qubit]) for qubit in range(QUBITS)]
    for name, qubits in layer + [(name, None) for name in random.permutation(list(gates))] + layer:
        count, matrix = gates[name]
        angles = random.uniform(-7, 7, count).tolist()
        call, gate = name + (f"({', '.join(map(repr, angles))})" if angles else ""), matrix(*angles)
        if qubits is None:
            call, gate = modified(call, gate, random)
            qubits = random.permutation(QUBITS)[: len(gate.data).bit_length() - 1].tolist()
        lines.append(f"{call} {', '.join(f'q[{qubit}]' for qubit in qubits)};")
        state = state.evolve(gate, qubits) if qubits else state
    text = "\n".join([*lines, "c = measure q;"])
    return {"kind": "every gate", "text": text, "probabilities": state.probabilities().tolist()}


def exported(seed: int) -> list[dict[str, object]]:
    """Qiskit's own random circuit, with the gate definitions that its exporters write."""
    circuit = QuantumCircuit(QUBITS)
    circuit.h(range(QUBITS))
    circuit.compose(random_circuit(QUBITS, 10, max_operands=4, seed=seed), inplace=True)
    circuit.append(random_circuit(3, 3, seed=seed).to_gate().control(2, annotated=False), range(5))
    circuit.rx(1, range(QUBITS))
    probabilities = Statevector(circuit).probabilities().tolist()
    circuit.measure_all()
    return [
        {"kind": form.__name__, "text": form.dumps(circuit), "probabilities": probabilities} for form in (qasm2, qasm3)
    ]


def random_programs(count: int) -> list[dict[str, object]]:
    gates = vendor_gates()
    programs = [whole_gate_set(gates, np.random.default_rng(seed)) for seed in range(count)]
    return programs + [program for seed in range(count // 4) for program in exported(seed)]


if __name__ == "__main__":
    json.dump(rewrite(sys.argv[2:]) if sys.argv[1] == "rewrite" else random_programs(int(sys.argv[2])), sys.stdout)
