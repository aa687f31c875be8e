"""Runs qsketch programs on Qiskit Aer, and gives counts for `--format qiskit`.

pip install qiskit qiskit-aer qiskit-qasm3-import        (and qiskit-ibm-runtime for --device)
python run_aer.py JOB --out RESULTS
python run_aer.py JOB > results.json
qsketch estimate FILE --backend exec --format qiskit --command 'python run_aer.py'
"""

import argparse
from functools import lru_cache
from pathlib import Path

import jobs
import noise
import submissions
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit_aer import AerSimulator

# The widest program that runs on a state vector, of 256 MB.
STATE_VECTOR_QUBITS = 24
# On fewer qubits, running each shot alone costs less than keeping track of branches.
BRANCHING_QUBITS = 9


@lru_cache(maxsize=8)
def load(path: Path) -> QuantumCircuit:
    text = path.read_text(encoding="utf-8")
    return QuantumCircuit.from_qasm_str(text) if text.startswith("OPENQASM 2") else qasm3.loads(text)


def aer(args: argparse.Namespace) -> submissions.Simulator:
    rates = noise.HELIOS if args.helios else (args.depolarising,) if args.depolarising else None
    if args.device:
        simulator = AerSimulator.from_backend(noise.fake_device(args.device))
    else:
        simulator = AerSimulator(noise_model=noise.depolarising(*rates) if rates else None)

    def run(part: jobs.Part, shots: int) -> dict[str, int]:
        circuit = load(part.path).assign_parameters(part.inputs)
        if args.device:
            circuit = transpile(circuit, simulator, seed_transpiler=part.seed)
        elif rates:
            circuit = noise.pulses(circuit)
        used = {qubit for instruction in circuit.data for qubit in instruction.qubits}
        method = "statevector" if len(used) <= STATE_VECTOR_QUBITS else "matrix_product_state"
        # With branching, shots share one state until a measurement or an error parts them.
        branching = len(used) >= BRANCHING_QUBITS
        job = simulator.run(
            circuit, shots=shots, seed_simulator=part.seed, method=method, shot_branching_enable=branching
        )
        return dict(job.result().get_counts())

    name = f"Aer (noise {args.device or rates}, seed {args.seed})"
    return submissions.Simulator(name, submissions.each_part(run))


def main() -> None:
    parser = jobs.parser(__doc__)
    errors = parser.add_mutually_exclusive_group()
    errors.add_argument("--depolarising", type=float, metavar="ERROR", help="two-qubit gate error, such as 7.9e-4")
    errors.add_argument("--helios", action="store_true", help="the gate and readout errors of Quantinuum Helios")
    errors.add_argument("--device", metavar="NAME", help="route for a fake IBM device, such as FakeFez, with its noise")
    args = parser.parse_args()

    def connect(job: jobs.Job) -> submissions.Simulator:
        job.require("another --dialect or --device", dialect=["qasm3", "qasm2", "ionq"])
        return aer(args)

    submissions.main(args, connect)


if __name__ == "__main__":
    main()
