"""QDK's resource estimator on exported logical counts, and on programs. Prints one JSON list, in the order given.

python estimator.py COUNTS.json PROGRAM.qasm ...
python estimator.py --qre COUNTS.json ...
"""

import json
import os
import sys
from pathlib import Path

# The package reads this when it is imported.
os.environ["QDK_PYTHON_TELEMETRY"] = "none"

from qdk import openqasm, qre
from qdk.estimator import LogicalCounts
from qdk.qre.application import QSharpApplication
from qdk.qre.models import GateBased, RoundBasedFactory, SurfaceCode


def estimate(path: Path) -> dict:
    text = path.read_text()
    result = openqasm.estimate(text) if path.suffix == ".qasm" else LogicalCounts(json.loads(text)).estimate()
    physical = result["physicalCounts"]
    return {
        "logicalCounts": result["logicalCounts"],
        "physicalQubits": physical["physicalQubits"],
        "seconds": physical["runtime"] / 1e9,
        "tStates": physical["breakdown"]["numTstates"],
        "tPerRotation": physical["breakdown"]["numTsPerRotation"],
        "codeDistance": result["logicalQubit"]["codeDistance"],
        "model": {
            "qubit": result["jobParams"]["qubitParams"]["name"],
            "code": result["jobParams"]["qecScheme"]["name"],
            "errorBudget": result["jobParams"]["errorBudget"],
        },
    }


def frontier(path: Path) -> list[dict]:
    """The newer estimator's trade of qubits against time, on the older one's default machine."""
    application = QSharpApplication(LogicalCounts(json.loads(path.read_text())))
    machine = GateBased(error_rate=1e-3, gate_time=50, measurement_time=100)
    table = qre.estimate(application, machine, SurfaceCode.q() * RoundBasedFactory.q(use_cache=False), max_error=1e-3)
    return [{"physicalQubits": row.qubits, "seconds": row.runtime / 1e9} for row in table]


if __name__ == "__main__":
    task = frontier if "--qre" in sys.argv else estimate
    print(json.dumps([task(Path(path)) for path in sys.argv[1:] if path != "--qre"]))
