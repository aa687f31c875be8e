"""Stands in for the package qnexus, with the names and the order of arguments that its version 0.51.1 has.

H2's circuits run on Aer, and Helios's Guppy programs on Selene. A job that fails has run out of credits halfway.
"""

import sys
from types import SimpleNamespace

import device
from pytket.backends.backendresult import BackendResult

MOST_SHOTS = 10_000


def on_aer(circuit, shots: int):
    from pytket.qasm import circuit_to_qasm_str
    from pytket.utils.outcomearray import OutcomeArray
    from qiskit import QuantumCircuit
    from qiskit_aer import AerSimulator

    copy = QuantumCircuit.from_qasm_str(circuit_to_qasm_str(circuit))
    simulator = AerSimulator(method="statevector", shot_branching_enable=True, seed_simulator=device.seed())
    memory = simulator.run(copy, shots=shots, memory=True).result().get_memory()
    # In Qiskit's order, so that the runner must go by the names of the bits.
    bits = [bit for register in copy.cregs for bit in circuit.get_c_register(register.name).to_list()][::-1]
    rows = [[int(bit) for bit in shot.replace(" ", "")] for shot in memory]
    return BackendResult(c_bits=bits, shots=OutcomeArray.from_readouts(rows)).to_dict()


def on_helios(package, qubits: int, shots: int):
    from hugr.qsystem.result import QsysResult
    from run_quantinuum import on_selene

    return QsysResult(on_selene(package, qubits, shots, seed=device.seed()))


def compile_circuits(programs, backend_config, name, *, project, timeout):
    from pytket import OpType
    from pytket.passes import AutoRebase

    assert backend_config.device_name == "H2-1"
    for circuit in programs:
        AutoRebase({OpType.Rx, OpType.Rz, OpType.ZZPhase}).apply(circuit)
    return programs


def start_execute_job(programs, n_shots, backend_config, name, *, project, max_cost, n_qubits):
    (program,), (shots,) = programs, n_shots
    helios = hasattr(backend_config, "system_name")
    assert shots <= MOST_SHOTS and (max_cost or not helios)

    def run(shots: int):
        return on_helios(program, n_qubits, shots) if helios else on_aer(program, shots)

    return SimpleNamespace(id=device.take(name, shots, run, keeps_half=True))


def status(job):
    task = device.ask(job.id)
    state = "QUEUED" if task is None else "DEPLETED" if task.failed else "COMPLETED"
    return SimpleNamespace(status=state, message=state.lower(), error_detail=None)


def results(job, allow_incomplete):
    task = device.load(job.id)
    assert allow_incomplete or not task.failed
    result = BackendResult.from_dict(task.result) if isinstance(task.result, dict) else task.result
    return [SimpleNamespace() if result is None else SimpleNamespace(download_result=lambda: result)]


sys.modules["qnexus.exceptions"] = SimpleNamespace(ZeroMatches=LookupError)
sys.modules["qnexus"] = SimpleNamespace(
    exceptions=sys.modules["qnexus.exceptions"],
    projects=SimpleNamespace(get_or_create=lambda name: name),
    circuits=SimpleNamespace(upload=lambda circuit, *, project, name: circuit.copy()),
    hugr=SimpleNamespace(upload=lambda hugr_package, name, project: hugr_package),
    models=SimpleNamespace(HeliosEmulatorConfig=SimpleNamespace),
    HeliosConfig=SimpleNamespace,
    QuantinuumConfig=SimpleNamespace,
    compile=compile_circuits,
    start_execute_job=start_execute_job,
    jobs=SimpleNamespace(
        get=lambda *, id: SimpleNamespace(id=id),
        get_all=lambda *, name_exact, project: (task for task in device.listed() if task.tag in name_exact),
        status=status,
        results=results,
    ),
)
