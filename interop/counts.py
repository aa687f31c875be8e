"""Writes circuits with Qiskit into a folder, and prints what Qiskit counts in each."""

import json
import sys
from pathlib import Path

from qiskit import qasm2, qasm3, transpile
from qiskit.circuit.random import random_circuit
from qiskit.transpiler import CouplingMap

BASES = {
    "as-made": None,
    "ecr": ["ecr", "rz", "sx", "x"],
    "rzz": ["cz", "rzz", "rx", "rz", "sx", "x"],
    "cx": ["cx", "u"],
}
# The reader's library lacks the last two, so they count as their definitions.
PARTS = {"barrier": 0, "xx_plus_yy": 2, "xx_minus_yy": 2}


def made(seed):
    circuit = random_circuit(5, 6, max_operands=2, reset=True, seed=seed)
    circuit.barrier(0, 3)
    circuit.compose(random_circuit(5, 2, max_operands=2, seed=seed + 99), inplace=True)
    circuit.measure_all()
    with circuit.if_test((circuit.clbits[seed % 5], 1)):
        circuit.x(2)
    circuit.measure(2, 0)
    return circuit


def counted(circuit, version):
    gates = dict(circuit.count_ops())
    del gates["barrier"]
    if version == 3 and "u" in gates:
        gates["U"] = gates.pop("u")
    pairs = [each for each in circuit.data if len(each.qubits) == 2]
    return {
        "gates": gates,
        "depth": circuit.depth(),
        "measurements": gates["measure"],
        "twoQubit": sum(PARTS.get(each.name, 1) for each in pairs),
    }


folder = Path(sys.argv[1])
folder.mkdir()
results = {}
for seed in range(3):
    for name, basis in BASES.items():
        circuit = made(seed)
        if basis:
            line = CouplingMap.from_line(7)
            circuit = transpile(circuit, basis_gates=[*basis, "if_else"], coupling_map=line, seed_transpiler=1)
        static = circuit.copy()
        static.data = [each for each in circuit.data if each.name != "if_else"]
        for version, module, each in ((3, qasm3, circuit), (2, qasm2, static)):
            path = folder / f"{name}-{seed}-{version}.qasm"
            path.write_text(module.dumps(each), encoding="utf-8")
            results[str(path)] = counted(each, version)
json.dump(results, sys.stdout)
