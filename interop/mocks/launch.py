"""Stands in for `python`: launch.py RUNNER ARGUMENT... runs a runner unchanged, with a mock in place of its service."""

import importlib
import runpy
import sys
from pathlib import Path

MOCKS = {"run_ibm": "mock_ibm", "run_braket": "mock_braket", "run_quantinuum": "mock_nexus"}


def stay_offline(event: str, args: tuple) -> None:
    """Should a mock ever miss a call. Selene talks to its own child process over the loopback."""
    if event == "socket.getaddrinfo" and args[0] not in ("localhost", "127.0.0.1"):
        raise RuntimeError(f"a mock let a call to {args[0]} through")


if __name__ == "__main__":
    sys.addaudithook(stay_offline)
    sys.argv.pop(0)
    runner = Path(sys.argv[0])
    sys.path.append(str(runner.parent))
    submissions = importlib.import_module("submissions")
    submissions.POLL_SECONDS, submissions.LISTING_SECONDS = 0.005, 0.3
    if runner.stem in MOCKS:
        importlib.import_module(MOCKS[runner.stem])
    runpy.run_path(str(runner), run_name="__main__")
