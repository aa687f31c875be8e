"""A density matrix by its real coefficients on the Pauli operators, in one branch for each set of bits that read 1."""

from functools import cache

import numpy as np
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import pauli_basis

GATES = get_standard_gate_name_mapping()
PAULIS = {size: pauli_basis(size).to_matrix(array=True) for size in (1, 2)}
ZERO = np.array([[1.0], [0], [0], [1]])
SAME = np.eye(4)
PROJECTORS = [np.outer(*[[1, 0, 0, sign]] * 2) / 2 for sign in (1, -1)]


@cache
def transfer_matrix(name: str, angles: tuple[float, ...]) -> np.ndarray:
    unitary = GATES[name].base_class(*angles).to_matrix()
    paulis = PAULIS[GATES[name].num_qubits]
    return np.einsum("iab,jba->ij", paulis, unitary @ paulis @ unitary.conj().T).real / len(unitary)


class PauliState:
    """One-qubit channels wait for the qubit's next two-qubit one. Until its first, a qubit has no axis."""

    def __init__(self) -> None:
        self.branches = {frozenset(): np.ones((), np.float32)}
        self.axes: list[int] = []
        self.waiting: dict[int, np.ndarray] = {}

    def pending(self, qubit: int) -> np.ndarray:
        return self.waiting.pop(qubit, SAME if qubit in self.axes else ZERO)

    def contract(self, matrices: list[np.ndarray], qubits: tuple[int, ...]) -> list[dict]:
        """The branches after each matrix. Its qubits' axes go to the front, where the next gate is likely to be."""
        present = [qubit for qubit in qubits if qubit in self.axes]
        others = [qubit for qubit in self.axes if qubit not in qubits]
        order = [self.axes.index(qubit) for qubit in present + others]
        self.axes = [*qubits, *others]
        columns = {ones: each.transpose(order).reshape(4 ** len(present), -1) for ones, each in self.branches.items()}
        shape = (4,) * len(self.axes)
        return [
            {ones: (matrix.astype(np.float32) @ each).reshape(shape) for ones, each in columns.items()}
            for matrix in matrices
        ]

    def apply(self, matrix: np.ndarray, qubits: tuple[int, ...]) -> None:
        if len(qubits) == 1:
            self.waiting[qubits[0]] = matrix @ self.pending(*qubits)
        else:
            # In Qiskit's matrices the first qubit is the least significant.
            low, high = qubits
            (self.branches,) = self.contract([matrix @ np.kron(self.pending(high), self.pending(low))], (high, low))

    def reset(self, qubit: int) -> None:
        self.waiting.pop(qubit, None)
        if qubit in self.axes:
            self.branches = {ones: each.take(0, self.axes.index(qubit)) for ones, each in self.branches.items()}
            self.axes.remove(qubit)

    def measure(self, qubit: int, bit: int, readout: np.ndarray) -> None:
        before = self.pending(qubit)
        matrices = [sum(readout[true][read] * PROJECTORS[true] for true in (0, 1)) @ before for read in (0, 1)]
        zero, one = self.contract(matrices, (qubit,))
        self.branches = zero | {ones | {bit}: each for ones, each in one.items()}

    def drop(self, bit: int | None) -> list[tuple[frozenset, float]]:
        """Takes out the branches in which the bit is 1, and gives their chances."""
        return [(ones, float(self.branches.pop(ones).flat[0])) for ones in list(self.branches) if bit in ones]

    def remember(self, bits: set[int]) -> None:
        """Adds up the branches that agree on these bits."""
        merged = {}
        for ones, each in self.branches.items():
            key = ones & bits
            merged[key] = merged[key] + each if key in merged else each
        self.branches = merged
