"""Runs programs of `--dialect qasm2` for Quantinuum, and gives tagged shots for `--format quantinuum`.

pip install pytket guppylang        (and qnexus for --device)
python run_quantinuum.py JOB --out RESULTS                                    Selene, Helios's emulator, offline
python run_quantinuum.py JOB --out RESULTS --device H2-1                      through Nexus, which charges for it
python run_quantinuum.py JOB --out RESULTS --device Helios-1 --max-cost HQC   likewise
"""

import argparse
import tempfile
from pathlib import Path

import jobs
import submissions
from pytket import Circuit
from pytket.qasm import circuit_from_qasm_str


def load(part: jobs.Part) -> Circuit:
    return circuit_from_qasm_str(part.text())


def guppy_of(circuit: Circuit):
    # Guppy is slow to import, and H2 does not need it.
    from helios import to_guppy

    return to_guppy(circuit)


def shots_of(result, circuit: Circuit) -> list:
    """H2's result is pytket's, and Helios's is tagged already. A shot that was cut short is left out."""
    registers = circuit.c_registers
    if not hasattr(result, "get_shots"):
        names = {each.name for each in registers}
        return [shot.entries for shot in result if names <= {tag.split(":")[-1] for tag, _ in shot.entries}]
    if not result.contains_measured_results:
        return []
    # A compiler may drop a bit that nothing writes.
    bits = [bit for bit in circuit.bits if bit in result.c_bits]
    shots = [dict(zip(bits, row, strict=True)) for row in result.get_shots(bits).tolist()]
    return [[(each.name, [shot.get(bit, 0) for bit in each.to_list()]) for each in registers] for shot in shots]


class Nexus(submissions.Service):
    def __init__(self, args: argparse.Namespace) -> None:
        self.helios = args.device.startswith("Helios")
        if self.helios and not args.max_cost:
            raise jobs.Refusal("Helios needs a limit on the credits of each submission. Add --max-cost HQC.")
        import qnexus.exceptions

        self.nexus = qnexus
        self.name = f"{args.device} (project {args.project})"
        self.limit = args.max_cost or []
        self.project = qnexus.projects.get_or_create(name=args.project)
        if self.helios:
            emulator = qnexus.models.HeliosEmulatorConfig() if "E" in args.device else None
            self.config = qnexus.HeliosConfig(system_name=args.device, emulator_config=emulator)
        else:
            self.config = qnexus.QuantinuumConfig(device_name=args.device)

    def prepare(self, batch: jobs.Batch) -> tuple:
        (part,) = batch.parts
        circuit, named = load(part), {"name": part.name, "project": self.project}
        if self.helios:
            return self.nexus.hugr.upload(guppy_of(circuit), **named), circuit.n_qubits
        uploaded = self.nexus.circuits.upload(circuit, **named)
        return self.nexus.compile([uploaded], self.config, timeout=None, **named)[0], []

    def submit(self, prepared: tuple, shots: int, tag: str) -> str:
        program, qubits = prepared
        job = self.nexus.start_execute_job(
            [program], [shots], self.config, name=tag, project=self.project, max_cost=self.limit, n_qubits=qubits
        )
        return str(job.id)

    def find(self, tag: str) -> str | None:
        return next((str(job.id) for job in self.nexus.jobs.get_all(name_exact=[tag], project=self.project)), None)

    def fetch(self, id: str, batch: jobs.Batch) -> list | None:
        job = self.nexus.jobs.get(id=id)
        state = self.nexus.jobs.status(job)
        if state.status not in ("COMPLETED", "ERROR", "CANCELLED", "TERMINATED", "DEPLETED"):
            return None
        # A job that stops early has been charged for the shots that it took.
        (item,) = self.nexus.jobs.results(job, allow_incomplete=True)
        try:
            shots = shots_of(item.download_result(), load(batch.parts[0])) if hasattr(item, "download_result") else []
        except self.nexus.exceptions.ZeroMatches:
            shots = []
        if state.status == "COMPLETED" and not shots:
            raise jobs.Refusal(f"{id} is complete, and no shot of it can be read")
        if len(shots) < batch.shots:
            raise submissions.Failed(state.error_detail or state.message, kept=shots)
        return [shots]


def on_selene(package, qubits: int, shots: int, seed: int) -> list:
    import selene_sim

    with tempfile.TemporaryDirectory() as folder:
        instance = selene_sim.build(package, build_dir=Path(folder))
        taken = instance.run_shots(selene_sim.Quest(), n_qubits=qubits, n_shots=shots, random_seed=seed)
        return [list(shot) for shot in taken]


def selene(seed: int) -> submissions.Simulator:
    def run(part: jobs.Part, shots: int) -> list:
        circuit = load(part)
        return on_selene(guppy_of(circuit), circuit.n_qubits, shots, part.seed)

    return submissions.Simulator(f"Selene (seed {seed})", submissions.each_part(run))


def main() -> None:
    parser = jobs.parser(__doc__)
    parser.add_argument("--device", metavar="NAME", help="a device of Nexus, such as H2-1 or Helios-1; default: Selene")
    parser.add_argument("--project", default="qsketch", metavar="NAME", help="the Nexus project; default: qsketch")
    parser.add_argument("--max-cost", type=float, metavar="HQC", help="the most credits that one submission may take")
    args = parser.parse_args()

    def connect(job: jobs.Job) -> submissions.Service | submissions.Simulator:
        job.require("--device h2 or --device helios", dialect=["qasm2"])
        return Nexus(args) if args.device else selene(args.seed)

    submissions.main(args, connect, paid=bool(args.device))


if __name__ == "__main__":
    main()
