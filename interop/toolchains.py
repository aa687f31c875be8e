"""Hands programs to outside toolchains: `toolchains.py TASK PROGRAM...` prints a JSON list, one answer a program."""

import json
import re
import sys
from pathlib import Path

# Braket's own gates, which its dialect uses without an include.
BRAKET_GATES = """
include "stdgates.inc";
gate cnot a, b { cx a, b; }
gate ccnot a, b, c { ccx a, b, c; }
gate ti a { tdg a; }
gate si a { sdg a; }
gate zz(t) a, b { cx a, b; rz(t) b; cx a, b; }
"""


def qiskit_circuit(text: str):
    from qiskit import QuantumCircuit, qasm3

    if text.startswith("OPENQASM 2"):
        return QuantumCircuit.from_qasm_str(text)
    return qasm3.loads(text if "\ninclude " in text else text.replace("\n", BRAKET_GATES, 1))


def parse(text: str) -> dict[str, object]:
    """The reference parser, and then pyqasm's semantic checks."""
    import openqasm3
    import pyqasm

    try:
        program = openqasm3.parse(text)
        # pyqasm cannot check a gate whose angle is still open.
        closed = re.sub(r"^input (.*);", r"const \1 = 0.5;", text, flags=re.MULTILINE)
        module = pyqasm.loads(program if closed == text else openqasm3.parse(closed))
        module.validate()
        return {"qubits": module.num_qubits, "bits": module.num_clbits}
    except (openqasm3.parser.QASM3ParsingError, pyqasm.PyQasmError) as error:
        return {"error": repr(error)}


def count(text: str) -> dict[str, object]:
    circuit = qiskit_circuit(text)
    return {
        "qubits": circuit.num_qubits,
        "measuredBits": circuit.num_clbits,
        "gates": dict(circuit.count_ops()),
        "depth": circuit.depth(),
    }


def heron(text: str) -> dict[str, object]:
    from qiskit import transpile
    from qiskit_ibm_runtime.fake_provider import FakeFez

    device = FakeFez()
    circuit = transpile(qiskit_circuit(text), device, optimization_level=2, seed_transpiler=0)
    foreign = [
        step.name
        for step in circuit.data
        if not device.target.instruction_supported(step.name, tuple(circuit.find_bit(q).index for q in step.qubits))
    ]
    return {"family": device.processor_type["family"], "gates": dict(circuit.count_ops()), "foreign": foreign}


def pytket_load(text: str) -> dict[str, object]:
    from pytket.qasm import circuit_from_qasm_str

    circuit = circuit_from_qasm_str(text)
    return {"qubits": circuit.n_qubits, "bits": len(circuit.bits), "statements": circuit.n_gates}


def pytket_shots(text: str) -> dict[str, object]:
    """pytket has no simulator for these, so Aer runs pytket's copy, and the bits go into a result by their names."""
    from pytket.backends.backendresult import BackendResult
    from pytket.circuit import Bit
    from pytket.qasm import circuit_from_qasm_str, circuit_to_qasm_str
    from pytket.utils.outcomearray import OutcomeArray
    from qiskit_aer import AerSimulator

    circuit = qiskit_circuit(circuit_to_qasm_str(circuit_from_qasm_str(text)))
    simulator = AerSimulator(method="statevector", shot_branching_enable=True, seed_simulator=0)
    counts = simulator.run(circuit, shots=2000).result().get_counts()
    # In Qiskit's order, so that the result must put them right itself.
    bits = [Bit(register.name, i) for register in reversed(circuit.cregs) for i in reversed(range(register.size))]
    rows = [[int(bit) for bit in key.replace(" ", "")] for key, shots in counts.items() for _ in range(shots)]
    result = BackendResult(c_bits=bits, shots=OutcomeArray.from_readouts(rows))
    return {
        "to_dict": result.to_dict(),
        "get_counts": {str(key): int(shots) for key, shots in result.get_counts().items()},
        "get_shots": result.get_shots().tolist(),
    }


def qdk_shots(text: str) -> object:
    """The shots of QDK's Python package, saved as `json.dumps(shots, default=str)` saves them."""
    from qdk import openqasm

    return json.loads(json.dumps(openqasm.run(text, shots=1000, seed=0), default=str))


def optimised(text: str) -> dict[str, object]:
    """Two-qubit gates and all gates of an OpenQASM 2 program, before and after each optimiser.

    A run of one-qubit gates is one pulse on hardware, so on both sides such a run counts as one gate.
    """
    from pytket import OpType
    from pytket.passes import FullPeepholeOptimise, SquashTK1
    from pytket.qasm import circuit_from_qasm_str
    from qiskit import transpile
    from qiskit.transpiler.passes import Optimize1qGatesDecomposition

    def qiskit_sizes(level: int) -> list[int]:
        basis = ["u", "cx", "rzz"] if "rzz" in text else ["u", "cx"]
        circuit = transpile(qiskit_circuit(text), basis_gates=basis, optimization_level=level, seed_transpiler=0)
        gates = Optimize1qGatesDecomposition(["u"])(circuit).count_ops()
        pairs = gates.get("cx", 0) + gates.get("rzz", 0)
        return [pairs, pairs + gates.get("u", 0)]

    def pytket_sizes(*passes) -> list[int]:
        circuit = circuit_from_qasm_str(text)
        for each in (*passes, SquashTK1()):
            each.apply(circuit)
        return [circuit.n_2qb_gates(), circuit.n_2qb_gates() + circuit.n_gates_of_type(OpType.TK1)]

    return {
        "Qiskit": [qiskit_sizes(0), qiskit_sizes(3)],
        "pytket": [pytket_sizes(), pytket_sizes(FullPeepholeOptimise())],
    }


def aer_counts(request: str) -> dict[str, int]:
    """Takes JSON with `text`, `shots` and `values`, which are bound as a list. Bit 0 of a result comes first."""
    from qiskit_aer import AerSimulator

    given = json.loads(request)
    circuit = qiskit_circuit(given["text"]).assign_parameters(given["values"])
    simulator = AerSimulator(method="statevector", shot_branching_enable=True, seed_simulator=0)
    counts = simulator.run(circuit, shots=given["shots"]).result().get_counts()
    return {key.replace(" ", "")[::-1]: shots for key, shots in counts.items()}


def braket_counts(request: str) -> dict[str, int]:
    """The same on Braket's local simulator, which binds `values` to the names in `inputs`."""
    from braket.devices import LocalSimulator
    from braket.ir.openqasm import Program

    given = json.loads(request)
    program = Program(source=given["text"], inputs=dict(zip(given["inputs"], given["values"], strict=True)))
    return dict(LocalSimulator().run(program, shots=given["shots"]).result().measurement_counts)


if __name__ == "__main__":
    tasks = (parse, count, heron, pytket_load, pytket_shots, qdk_shots, optimised, aer_counts, braket_counts)
    task = {each.__name__: each for each in tasks}[sys.argv[1]]
    json.dump([task(Path(path).read_text(encoding="utf-8")) for path in sys.argv[2:]], sys.stdout)
