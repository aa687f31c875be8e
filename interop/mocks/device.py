"""The far side of a mock service: a folder that outlives the runner, counts shots, and goes wrong as it is told to.

$MOCK_DEVICE names the folder. Its faults.json may give, by the number of a submission from 1:
  fail          it ends in an error
  killOnTaking  the runner is killed once the service has it, before the id is back
  killOnAsking  the runner is killed when it asks for the finished result
  dropReply     the service has it, and the runner gets an error in place of the id
  refuse        the runner gets an error, and the service keeps nothing
  silent        the first three questions about it get an error
"""

import json
import os
import pickle
import signal
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(os.environ["MOCK_DEVICE"])
FAULTS = json.loads((FOLDER / "faults.json").read_text())


@dataclass
class Task:
    id: str
    tag: str
    failed: bool
    result: object


def count(what: str) -> int:
    """How often this has now happened, over all runners."""
    with (FOLDER / f"{what}.count").open("ab") as file:
        file.write(b".")
        return file.tell()


def seed() -> int:
    """Far enough from the last that no two runs share their random numbers."""
    return count("seeds") << 20


def kill() -> None:
    os.kill(os.getpid(), signal.SIGKILL)


def take(tag: str, shots: int, run: Callable[[int], object], programs: int = 1, keeps_half: bool = False) -> str:
    """A task that fails finishes no shot, or half of them."""
    number = count("submissions")
    if number == FAULTS.get("refuse"):
        raise ConnectionError("the mock refuses this")
    failed = number == FAULTS.get("fail")
    finished = shots // 2 if failed and keeps_half else 0 if failed else shots
    task = Task(f"task-{number}", tag, failed, run(finished) if finished else None)
    (FOLDER / f"{task.id}.pickle").write_bytes(pickle.dumps(task))
    with (FOLDER / "shots.txt").open("a") as file:
        print(finished * programs, file=file)
    if number == FAULTS.get("killOnTaking"):
        kill()
    if number == FAULTS.get("dropReply"):
        raise TimeoutError("the mock's reply was lost")
    return task.id


def listed() -> list[Task]:
    """The first search finds nothing, as a real index may lag."""
    paths = sorted(FOLDER.glob("*.pickle")) if count("searches") > 1 else []
    return [pickle.loads(path.read_bytes()) for path in paths]


def ask(id: str) -> Task | None:
    """None while it is in the queue, where each task is when first asked about."""
    asked = count(id)
    if id == f"task-{FAULTS.get('silent')}" and asked <= 3:
        raise ConnectionError("the mock does not answer")
    if id == f"task-{FAULTS.get('killOnAsking')}" and asked == 2:
        kill()
    return load(id) if asked > 1 else None


def load(id: str) -> Task:
    return pickle.loads((FOLDER / f"{id}.pickle").read_bytes())
