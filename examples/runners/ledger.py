"""A folder of results, with a record of what was submitted. A kill at any moment leaves both readable."""

import json
import os
import secrets
import sys
from collections import defaultdict
from pathlib import Path
from typing import BinaryIO

from jobs import Batch, Job, Refusal

RECORD = "submissions.jsonl"


def lock(file: BinaryIO) -> None:
    """The system lets go when the process ends, however it ends."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


class Ledger:
    """After a first line that names the job and the device, the record has one line for each event of a batch."""

    def __init__(self, folder: Path, job: Job, device: str) -> None:
        self.folder = folder
        self.events: dict[str, list[dict]] = defaultdict(list)
        folder.mkdir(parents=True, exist_ok=True)
        self.file = (folder / RECORD).open("a+b")
        self.file.seek(0)
        try:
            lock(self.file)
        except (BlockingIOError, PermissionError):
            raise Refusal(
                f"Another runner is at work in {folder}. Wait for it, or stop it and run this again."
            ) from None

        lines = self.read()
        # Until something has happened, the folder is free for another job or device.
        if not lines or (len(lines) == 1 and (lines[0]["job"], lines[0]["device"]) != (job.checksum, device)):
            taken = [path for batch in job.batches for path in self.paths(batch) if path.exists()]
            if taken:
                raise Refusal(f"{taken[0]} exists, and {RECORD} does not say whose it is. Give another --out.")
            lines = [{"job": job.checksum, "device": device, "run": secrets.token_hex(8)}]
            self.file.truncate(0)
            self.append(lines[0])
        head, *events = lines
        if head["job"] != job.checksum:
            raise Refusal(f"{folder} holds the results of another job. Give another --out.")
        if head["device"] != device:
            raise Refusal(f"{folder} holds results from {head['device']}, and this is {device}. Give another --out.")
        self.run = head["run"]
        for event in events:
            self.events[event["batch"]].append(event)

    def read(self) -> list[dict]:
        stored = self.file.read()
        # A line without its end was cut short, so nothing was done on the strength of it.
        whole = stored[: stored.rfind(b"\n") + 1]
        try:
            lines = [json.loads(line) for line in whole.splitlines() if line.strip()]
        except ValueError as error:
            raise Refusal(f"{self.folder / RECORD} is damaged at {error.doc[:60]!r}. Mend that line.") from error
        self.file.truncate(len(whole))
        return lines

    def append(self, line: dict) -> None:
        self.file.write(json.dumps(line).encode() + b"\n")
        self.file.flush()
        os.fsync(self.file.fileno())

    def note(self, batch: Batch, event: str, **fields: object) -> None:
        line = {"batch": batch.name, "event": event, **fields}
        self.append(line)
        self.events[batch.name].append(line)

    def last(self, batch: Batch) -> dict:
        return (self.events[batch.name] or [{"event": None}])[-1]

    def kept(self, batch: Batch) -> list:
        """The shots that failed submissions finished."""
        return [shot for event in self.events[batch.name] for shot in event.get("kept", [])]

    def paths(self, batch: Batch) -> list[Path]:
        return [self.folder / f"{part.name}.json" for part in batch.parts]

    def finished(self, batch: Batch) -> bool:
        return self.last(batch)["event"] == "saved" and all(path.exists() for path in self.paths(batch))

    def write(self, batch: Batch, results: list) -> None:
        """Each file appears whole or not at all."""
        unfinished = self.folder / "result.tmp"
        for path, result in zip(self.paths(batch), results, strict=True):
            with unfinished.open("w", encoding="utf-8") as file:
                json.dump(result, file)
                file.flush()
                os.fsync(file.fileno())
            unfinished.replace(path)
