"""Times one Python peer on an OpenQASM file: simulate.py PEER FILE

It prints a line of JSON once the peer is loaded. Then, for each number of shots on its input, it runs the text from the
start and prints the seconds, those of them that went on reading, and the counts, whose keys have bit 0 leftmost.
"""

import json
import os
import sys
import time
from collections import Counter
from importlib.metadata import version
from pathlib import Path

# Python would otherwise leave compiled files in the project.
sys.dont_write_bytecode = True


def ddsim():
    from mqt.core.ir import QuantumComputation
    from mqt.ddsim import CircuitSimulator

    def run(circuit, shots, seed):
        return CircuitSimulator(circuit, seed=seed).simulate(shots=shots)

    return "mqt-ddsim", QuantumComputation.from_qasm_str, run, lambda key: key[::-1]


def aer(method, multiplexers=False):
    from aer_multiplexers import parse
    from qiskit import qasm2
    from qiskit_aer import AerSimulator

    # Both methods take these gates as they are, so nothing is spent on transpiling.
    # Shot branching lets the state vector share the work before each mid-circuit measurement.
    simulator = AerSimulator(method=method, shot_branching_enable=method == "statevector")

    def run(circuit, shots, seed):
        counts = simulator.run(circuit, shots=shots, seed_simulator=seed).result().data()["counts"]
        return {(key, circuit.num_clbits): count for key, count in counts.items()}

    return "qiskit-aer", parse if multiplexers else qasm2.loads, run, lambda key: f"{int(key[0], 16):0{key[1]}b}"[::-1]


def qblaze(threads):
    from qblaze_shots import parse, run

    return "qblaze", parse, lambda program, shots, seed: run(program, shots, seed, threads), str


def prism(backend):
    from prism_q import BackendKind, parse_qasm, simulate

    # Left to choose, it is far slower on the static programs, which suit its sparse state.
    kind = getattr(BackendKind, backend)()

    def run(circuit, shots, seed):
        return simulate(circuit).seed(seed).backend(kind).sample_counts(shots).counts()

    return "prism-q", parse_qasm, run, str


def qdk():
    from qdk import openqasm

    # It reads and runs in one call.
    def run(text, shots, seed):
        results = openqasm.run(text, shots, as_bitstring=True, seed=seed)
        return Counter("".join(registers) for registers in results)

    return "qdk", str, run, str


# Each gives its package, a reader, a runner, and what makes a key of the runner's counts into bits.
PEERS = {
    "qblaze": lambda: qblaze(1),
    "qblaze-threads": lambda: qblaze(os.cpu_count()),
    "prism-sparse": lambda: prism("sparse"),
    "prism-statevector": lambda: prism("statevector"),
    "qdk": qdk,
    "ddsim": ddsim,
    "aer-mps": lambda: aer("matrix_product_state"),
    "aer-statevector": lambda: aer("statevector"),
    "aer-multiplexers": lambda: aer("statevector", multiplexers=True),
}


def report(**fields):
    print(json.dumps(fields), flush=True)


def main(peer, path):
    text = Path(path).read_text()
    start = time.perf_counter()
    package, parse, run, bits_of = PEERS[peer]()
    report(loading=time.perf_counter() - start, version=version(package))
    for seed, shots in enumerate(sys.stdin):
        start = time.perf_counter()
        circuit = parse(text)
        reading = time.perf_counter() - start
        counts = run(circuit, int(shots), seed)
        seconds = time.perf_counter() - start
        report(seconds=seconds, reading=reading, counts={bits_of(key): count for key, count in counts.items()})


if __name__ == "__main__":
    main(*sys.argv[1:])
