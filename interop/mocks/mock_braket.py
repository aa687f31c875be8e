"""Braket's local simulator behind the limits of IonQ Forte.

The SDK's own device and task classes run. Their requests are checked against AWS's description of the service.
"""

import json
import re
from types import SimpleNamespace

import device
from botocore.loaders import Loader
from botocore.model import ServiceModel
from botocore.validate import validate_parameters
from braket.aws import AwsDevice, AwsSession
from braket.default_simulator import StateVectorSimulator
from braket.ir.openqasm import Program

API = ServiceModel(Loader().load_service_model("braket", "service-2"))
SHOTS, MOST_GATES, MOST_QUBITS, MOST_BYTES = (100, 5000), 2000, 36, 5_000_000
GATES = {"x", "y", "z", "h", "s", "si", "t", "ti", "v", "vi", "rx", "ry", "rz", "cnot", "swap", "xx", "yy", "zz"}


def check(operation: str, request: dict) -> None:
    validate_parameters(request, API.operation_model(operation).input_shape)


def check_program(text: str, shots: int) -> None:
    assert SHOTS[0] <= shots <= SHOTS[1] and len(text) <= MOST_BYTES
    statements = [line for line in text.splitlines()[1:] if line and not line.startswith(("//", "input "))]
    (qubits,) = re.findall(r"^qubit\[(\d+)\]", text, re.MULTILINE)
    assert len(re.findall(r"^bit\[", text, re.MULTILINE)) == 1
    assert len(set(re.findall(r"\bq\[\d+\]", text))) == int(qubits) <= MOST_QUBITS
    names = ["measure" if "= measure" in line else re.match(r"\w+", line)[0] for line in statements[2:]]
    gates = names[: names.index("measure")]
    assert set(gates) <= GATES, set(gates) - GATES
    assert len(gates) <= MOST_GATES and set(names[len(gates) :]) == {"measure"}


class Client:
    def create_quantum_task(self, **request) -> dict:
        # boto3 adds the token.
        check("CreateQuantumTask", {"clientToken": "token", **request})
        program = Program(**json.loads(request["action"]))
        check_program(program.source, request["shots"])

        def run(shots: int) -> str:
            return StateVectorSimulator().run_openqasm(program, shots=shots).json()

        return {"quantumTaskArn": device.take(request["outputS3KeyPrefix"], request["shots"], run)}

    def get_quantum_task(self, **request) -> dict:
        check("GetQuantumTask", request)
        id = request["quantumTaskArn"]
        task = device.ask(id)
        status = "QUEUED" if task is None else "FAILED" if task.failed else "COMPLETED"
        return {"quantumTaskArn": id, "status": status, "outputS3Bucket": "bucket", "outputS3Directory": id}

    def search_quantum_tasks(self, **request) -> dict:
        """One task a page."""
        check("SearchQuantumTasks", request)
        page = int(request.get("nextToken", 0))
        tasks = device.listed()[page:]
        found = [{"quantumTaskArn": task.id, "outputS3Directory": f"{task.tag}/{task.id}"} for task in tasks[:1]]
        return {"quantumTasks": found, **({"nextToken": str(page + 1)} if tasks[1:] else {})}


class Session(AwsSession):
    def __init__(self) -> None:
        self.braket_client = Client()

    def default_bucket(self) -> str:
        return "bucket"

    def retrieve_s3_object_body(self, s3_bucket: str, s3_object_key: str) -> str:
        return device.load(s3_object_key.split("/")[0]).result


def connect(self: AwsDevice, arn: str) -> None:
    assert arn.endswith("/ionq/Forte-1")
    self._arn, self._name, self._aws_session = arn, "Forte 1", Session()
    self._properties = SimpleNamespace(service=SimpleNamespace(shotsRange=SHOTS))
    self._noise_model, self._poll_interval_seconds = None, 1


AwsDevice.__init__ = connect
