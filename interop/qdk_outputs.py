"""Runs OpenQASM programs on QDK. The argument is a JSON list of {text, inputs, shots}; each gives its shots or its error.

Inputs come in the order of their declaration.
"""

import json
import sys
from pathlib import Path

import qdk
from qdk import openqasm
from qdk.qsharp import QSharpError


def plain(value: object) -> int:
    """A measured bit."""
    return {"Zero": 0, "One": 1}[str(value)]


def run(program: dict) -> object:
    try:
        qdk.init()
        openqasm.import_openqasm(program["text"], name="program", program_type=openqasm.ProgramType.File)
        qdk.set_quantum_seed(1)
        return openqasm.run(qdk.code.qasm_import.program, program["shots"], *program.get("inputs", {}).values())
    except (openqasm.QasmError, QSharpError) as error:
        return {"error": str(error)}


if __name__ == "__main__":
    programs = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    json.dump([run(program) for program in programs], sys.stdout, default=plain)
