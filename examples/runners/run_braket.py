"""Runs programs of `--dialect braket` on Braket, and gives counts for `--format braket`.

pip install amazon-braket-sdk
python run_braket.py JOB --out RESULTS                   the local simulator
python run_braket.py JOB --out RESULTS --device ARN      a device of your AWS account, which charges for it
python run_braket.py JOB > results.json
qsketch estimate FILE --dialect braket --backend exec --format braket --command 'python run_braket.py'
"""

import jobs
import submissions
from braket.aws import AwsDevice, AwsQuantumTask
from braket.devices import LocalSimulator
from braket.ir.openqasm import Program


def program(part: jobs.Part) -> Program:
    return Program(source=part.text(), inputs=part.inputs)


def counts(result) -> dict[str, object]:
    return {"measuredQubits": result.measured_qubits, "measurementCounts": result.measurement_counts}


class Braket(submissions.Service):
    def __init__(self, arn: str) -> None:
        self.name = arn
        self.device = AwsDevice(arn)
        self.session = self.device.aws_session

    def prepare(self, batch: jobs.Batch) -> Program:
        least, most = self.device.properties.service.shotsRange
        if not least <= batch.shots <= most:
            raise jobs.Refusal(
                f"{batch.name} has {batch.shots} shots, and {self.device.name} takes {least} to {most}. "
                "Compile the job with this device's --device."
            )
        (part,) = batch.parts
        return program(part)

    def submit(self, prepared: Program, shots: int, tag: str) -> str:
        folder = (self.session.default_bucket(), f"tasks/{tag}")
        return self.device.run(prepared, s3_destination_folder=folder, shots=shots).id

    def find(self, tag: str) -> str | None:
        # A search cannot ask for a tag, but it gives each task's folder.
        search = {"filters": [{"name": "deviceArn", "operator": "EQUAL", "values": [self.name]}]}
        while True:
            page = self.session.braket_client.search_quantum_tasks(**search)
            for task in page["quantumTasks"]:
                if tag in task["outputS3Directory"]:
                    return task["quantumTaskArn"]
            if not page.get("nextToken"):
                return None
            search["nextToken"] = page["nextToken"]

    def fetch(self, id: str, batch: jobs.Batch) -> list | None:
        task = AwsQuantumTask(id, self.session)
        details = task.metadata()
        if details["status"] in AwsQuantumTask.NO_RESULT_TERMINAL_STATES:
            raise submissions.Failed(details.get("failureReason", details["status"]))
        return [counts(task.result())] if details["status"] == "COMPLETED" else None


def local() -> submissions.Simulator:
    """It takes no seed."""
    device = LocalSimulator()
    run = submissions.each_part(lambda part, shots: counts(device.run(program(part), shots=shots).result()))
    return submissions.Simulator("Braket's local simulator", run)


def main() -> None:
    parser = jobs.parser(__doc__)
    parser.add_argument("--device", metavar="ARN", help="a device of the service; default: the local simulator")
    args = parser.parse_args()

    def connect(job: jobs.Job) -> submissions.Service | submissions.Simulator:
        job.require("--device braket-NAME", dialect=["braket"], **({"static": [True]} if args.device else {}))
        return Braket(args.device) if args.device else local()

    submissions.main(args, connect, paid=bool(args.device))


if __name__ == "__main__":
    main()
