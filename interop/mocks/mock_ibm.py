"""A Heron device with no noise. The real SamplerV2 and Batch run, up to the point where a request would be sent."""

from functools import cache
from unittest.mock import create_autospec

import device
import qiskit_ibm_runtime as runtime
from noise import with_fractional_gates
from qiskit.primitives.containers.sampler_pub import SamplerPub
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime.executor.executor import QUANTUM_PROGRAM_PARAMS_CONVERTERS, Executor
from qiskit_ibm_runtime.fake_provider import FakeBoston
from qiskit_ibm_runtime.utils import validate_isa_circuits, validate_rzz_pubs

MOST_EXECUTIONS = 10_000_000


@cache
def job_class():
    return create_autospec(runtime.RuntimeJobV2, instance=True)


def job(id: str):
    """It has the real class's methods and signatures, and no others."""

    def status() -> str:
        task = device.ask(id)
        return "QUEUED" if task is None else "ERROR" if task.failed else "DONE"

    mock = job_class()
    mock.job_id.return_value = id
    mock.status.side_effect = status
    mock.error_message.return_value = "the mock device failed"
    mock.result.side_effect = lambda: device.load(id).result
    return mock


def backend(name: str, use_fractional_gates: bool):
    assert name == "ibm_boston"
    return with_fractional_gates(FakeBoston()) if use_fractional_gates else FakeBoston()


def send(executor: Executor, program, dry_run: bool = False):
    assert isinstance(executor.mode, runtime.Batch) and executor.mode._active
    QUANTUM_PROGRAM_PARAMS_CONVERTERS[executor._SCHEMA_VERSION].encoder(program, executor.options)
    heron, programs = executor.backend(), sum(item.size() for item in program.items)
    assert program.shots <= heron.configuration().max_shots and programs * program.shots <= MOST_EXECUTIONS
    validate_isa_circuits([item.circuit for item in program.items], heron.target)
    validate_rzz_pubs([SamplerPub.coerce((item.circuit, item.circuit_arguments)) for item in program.items])
    with (device.FOLDER / "operations.txt").open("a") as file:
        print(*program.items[0].circuit.count_ops(), file=file)
    (tag,) = executor.options.environment.job_tags

    def run(_shots: int):
        ideal = AerSimulator(method="statevector", shot_branching_enable=True)
        return run_locally(Executor(ideal, {"simulator": {"seed_simulator": device.seed()}}), program).result()

    return job(device.take(tag, program.shots, run, programs))


runtime.QiskitRuntimeService = create_autospec(runtime.QiskitRuntimeService)
service = runtime.QiskitRuntimeService.return_value
service.backend.side_effect = backend
service.job.side_effect = job
service.jobs.side_effect = lambda job_tags: [job(task.id) for task in device.listed() if [task.tag] == job_tags]
run_locally, Executor.run = Executor.run, send
