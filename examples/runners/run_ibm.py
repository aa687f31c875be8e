"""Runs a job with IBM's SamplerV2 in a Batch, and gives counts for `--format qiskit`.

pip install qiskit qiskit-aer qiskit-qasm3-import qiskit-ibm-runtime
python run_ibm.py JOB --out RESULTS                         a fake Heron device, with its noise
python run_ibm.py JOB --out RESULTS --device ibm_boston     a device of your saved account, which charges for it
"""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import groupby
from pathlib import Path

import jobs
import noise
import submissions
from qiskit import QuantumCircuit, generate_preset_pass_manager
from qiskit.primitives.containers.sampler_pub import SamplerPub
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime import Batch, QiskitRuntimeService, SamplerV2
from qiskit_ibm_runtime.transpiler.passes import FoldRzzAngle
from qiskit_ibm_runtime.utils import validate_isa_circuits, validate_rzz_pubs
from run_aer import load


def two_qubit_gates(circuit: QuantumCircuit) -> int:
    return sum(
        sum(map(two_qubit_gates, step.operation.blocks)) if step.is_control_flow() else len(step.qubits) == 2
        for step in circuit.data
    )


class Router:
    """Transpiles each file once. Under `--parameters` a whole job has a few files, and as a rule one."""

    def __init__(self, backend, seed: int) -> None:
        self.target = backend.target
        self.passes = generate_preset_pass_manager(2, backend, seed_transpiler=seed)
        # The usual layout can put qubits far apart if they meet only under an `if`.
        self.compact = generate_preset_pass_manager(2, backend, seed_transpiler=seed, layout_method="dense")
        self.circuits: dict[Path, QuantumCircuit] = {}

    def circuit(self, path: Path) -> QuantumCircuit:
        if path not in self.circuits:
            circuit = load(path)
            passes = self.compact if circuit.has_control_flow_op() else self.passes
            # Merging gates can take an rzz out of the angles that a device is calibrated for.
            circuit = FoldRzzAngle()(passes.run(circuit))
            validate_isa_circuits([circuit], self.target)
            submissions.say(f"Transpiled {path.name}: {two_qubit_gates(circuit)} two-qubit gates")
            self.circuits[path] = circuit
        return self.circuits[path]

    def pubs(self, batch: jobs.Batch) -> list[SamplerPub]:
        """Parts with the same file go as one circuit, with a row of values for each."""
        pubs = []
        for path, parts in groupby(batch.parts, lambda part: part.path):
            circuit = self.circuit(path)
            rows = [[part.inputs[angle.name] for angle in circuit.parameters] for part in parts]
            pubs += [(circuit, rows)] if circuit.parameters else [(circuit,)] * len(rows)
        pubs = [SamplerPub.coerce(pub, batch.shots) for pub in pubs]
        # SamplerV2 leaves this check to the service.
        validate_rzz_pubs(pubs)
        return pubs


def counts(result) -> list[dict[str, int]]:
    arrays = [pub.join_data() for pub in result]
    return [array.get_counts(row) for array in arrays for row in (range(array.size) if array.shape else [None])]


class Ibm(submissions.Service):
    def __init__(self, args: argparse.Namespace) -> None:
        self.name = name_of(args)
        self.service = QiskitRuntimeService()
        self.backend = self.service.backend(args.device, use_fractional_gates=args.fractional)
        self.router = Router(self.backend, args.seed)
        self.decouple = args.decouple

    def prepare(self, batch: jobs.Batch) -> list[SamplerPub]:
        most = self.backend.configuration().max_shots
        if batch.shots > most:
            raise jobs.Refusal(f"{batch.name} has more than {most} shots. Compile with --device ibm.")
        pubs = self.router.pubs(batch)
        if self.decouple and any(pub.circuit.has_control_flow_op() for pub in pubs):
            raise jobs.Refusal("IBM does not decouple a program that has `if`. Drop --decouple.")
        return pubs

    @contextmanager
    def submitting(self) -> Iterator[None]:
        # A closed Batch takes no more jobs, and still runs those that it has.
        with Batch(self.backend) as self.batch:
            yield

    def submit(self, prepared: list[SamplerPub], shots: int, tag: str) -> str:
        options = {"environment": {"job_tags": [tag]}, "dynamical_decoupling": {"enable": self.decouple}}
        return SamplerV2(self.batch, options).run(prepared, shots=shots).job_id()

    def find(self, tag: str) -> str | None:
        return next((job.job_id() for job in self.service.jobs(job_tags=[tag])), None)

    def fetch(self, id: str, batch: jobs.Batch) -> list | None:
        job = self.service.job(id)
        status = job.status()
        if status in ("ERROR", "CANCELLED"):
            raise submissions.Failed(job.error_message() or status)
        return counts(job.result()) if status == "DONE" else None


def name_of(args: argparse.Namespace) -> str:
    return " ".join([args.device, *(f"--{flag}" for flag in ("fractional", "decouple") if getattr(args, flag))])


def fake(args: argparse.Namespace) -> submissions.Simulator:
    if args.decouple:
        raise jobs.Refusal("A fake device runs without idle noise, so --decouple needs a real one.")
    backend = noise.fake_device(args.device)
    router = Router(noise.with_fractional_gates(backend) if args.fractional else backend, args.seed)

    @lru_cache(maxsize=8)
    def simulator(path: Path) -> AerSimulator:
        return AerSimulator(noise_model=noise.device_noise(backend.target, [router.circuit(path)]))

    # One at a time, since the sampler gives all circuits of a run the same seed, and so the same luck.
    def run(part: jobs.Part, shots: int) -> dict[str, int]:
        pubs = router.pubs(jobs.Batch(part.name, shots, [part]))
        with Batch(simulator(part.path)) as mode:
            sampler = SamplerV2(mode, {"simulator": {"seed_simulator": part.seed}})
            return counts(sampler.run(pubs, shots=shots).result())[0]

    return submissions.Simulator(f"{name_of(args)} (seed {args.seed})", submissions.each_part(run))


def main() -> None:
    parser = jobs.parser(__doc__)
    parser.add_argument(
        "--device", default="FakeBoston", metavar="NAME", help="a real one, or Fake...; default: FakeBoston"
    )
    parser.add_argument("--fractional", action="store_true", help="use the device's rzz and rx gates of any angle")
    parser.add_argument("--decouple", action="store_true", help="dynamical decoupling of the qubits that wait")
    args = parser.parse_args()
    paid = not args.device.startswith("Fake")

    def connect(job: jobs.Job) -> submissions.Service | submissions.Simulator:
        job.require("--device ibm", dialect=["qasm3", "qasm2", "ionq"])
        return Ibm(args) if paid else fake(args)

    submissions.main(args, connect, paid)


if __name__ == "__main__":
    main()
