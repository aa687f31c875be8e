"""Takes a job through a simulator or a service, so that no finished shot is lost or paid for twice."""

import argparse
import json
import secrets
import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from typing import Any

import jobs
from jobs import Batch, Job, Part, Refusal
from ledger import RECORD, Ledger

# Seconds between two looks at a service, and the seconds that it gets to list a submission that it has taken.
POLL_SECONDS = 10
LISTING_SECONDS = 120
# So many errors in a row mean that more tries are of no use for now.
PATIENCE = 3


class Failed(Exception):
    """The service says that a submission is over. Where a result is a list of shots, `kept` has the finished ones."""

    def __init__(self, reason: object, kept: list | None = None) -> None:
        super().__init__(reason)
        self.kept = kept or []


@dataclass
class Simulator:
    """Runs in this process, for nothing. Its name says all that its results depend on."""

    name: str
    run: Callable[[Batch], list]


def each_part(run: Callable[[Part, int], object]) -> Callable[[Batch], list]:
    return lambda batch: [run(part, batch.shots) for part in batch.parts]


class Service:
    """Charges for shots, and keeps a submission after this process has gone."""

    name: str

    def prepare(self, batch: Batch) -> Any:
        """Does all that is free, such as compiling and checking limits, and gives what `submit` needs."""
        raise NotImplementedError

    def submitting(self) -> AbstractContextManager:
        """Surrounds all calls of `submit`."""
        return nullcontext()

    def submit(self, prepared: Any, shots: int, tag: str) -> str:
        """Gives the service's id."""
        raise NotImplementedError

    def find(self, tag: str) -> str | None:
        """The id of the submission with this tag, if the service has one."""
        raise NotImplementedError

    def fetch(self, id: str, batch: Batch) -> list | None:
        """A result for each part, or None while it waits or runs. Raises Failed if none will come."""
        raise NotImplementedError


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def reason(error: Exception) -> str:
    return str(error) if isinstance(error, Refusal | Failed | OSError) else f"{type(error).__name__}: {error}"


class Run:
    def __init__(self, job: Job, ledger: Ledger) -> None:
        self.job, self.ledger = job, ledger
        self.left = {batch.name: batch for batch in job.batches if not ledger.finished(batch)}
        self.total = sum(batch.shots * len(batch.parts) for batch in job.batches)
        self.done = self.total - sum(batch.shots * len(batch.parts) for batch in self.left.values())

    def at(self, *events: str | None) -> list[Batch]:
        return [batch for batch in self.left.values() if self.ledger.last(batch)["event"] in events]

    def owed(self, batch: Batch) -> Batch:
        return replace(batch, shots=batch.shots - len(self.ledger.kept(batch)))

    def report(self, batch: Batch, text: str) -> None:
        say(f"[{self.done:,} of {self.total:,} shots] {batch.name}: {text}")

    def save(self, batch: Batch, results: list, id: str | None = None) -> None:
        kept = self.ledger.kept(batch)
        self.ledger.write(batch, [kept + results[0]] if kept else results)
        self.ledger.note(batch, "saved", id=id)
        del self.left[batch.name]
        self.done += batch.shots * len(batch.parts)
        self.report(batch, "saved")

    def attempt(self, batches: list[Batch], step: Callable[[Batch], None]) -> None:
        """One batch's error does not stop the others."""
        errors = 0
        for batch in batches:
            try:
                step(batch)
                errors = 0
            except Exception as error:  # noqa: BLE001 - every vendor has exceptions of its own
                self.report(batch, reason(error))
                errors += 1
                if errors == PATIENCE:
                    return

    def simulate(self, simulator: Simulator) -> None:
        self.attempt(list(self.left.values()), lambda batch: self.save(batch, simulator.run(batch)))

    def recover(self, service: Service) -> None:
        """A tag with no id: the service may or may not have taken the submission. If it cannot say, nothing changes."""
        deadline = None

        def look_up(batch: Batch) -> None:
            nonlocal deadline
            tag = self.ledger.last(batch)["tag"]
            self.report(batch, f"looking for {tag}, for up to {LISTING_SECONDS} s")
            id = service.find(tag)
            deadline = deadline or time.monotonic() + LISTING_SECONDS
            while not id and time.monotonic() < deadline:
                time.sleep(POLL_SECONDS)
                id = service.find(tag)
            if id:
                self.ledger.note(batch, "submitted", id=id)
            else:
                self.ledger.note(batch, "failed", reason="the service never took it")
            self.report(batch, f"found again as {id}" if id else "the service never took it")

        self.attempt(self.at("submitting"), look_up)

    def submit(self, service: Service) -> None:
        batches = [self.owed(batch) for batch in self.at(None, "failed")]
        if not batches:
            return
        say(f"Preparing {len(batches)} of {len(self.job.batches)} submissions for {service.name}")
        # A program that the device cannot take shows before any is paid for.
        prepared = {batch.name: service.prepare(batch) for batch in batches}

        def submit_one(batch: Batch) -> None:
            tag = f"qsketch-{self.ledger.run}-{secrets.token_hex(6)}"
            self.ledger.note(batch, "submitting", tag=tag)
            id = service.submit(prepared[batch.name], batch.shots, tag)
            self.ledger.note(batch, "submitted", id=id)
            self.report(batch, f"submitted as {id}")

        with service.submitting():
            self.attempt(batches, submit_one)

    def fetch(self, service: Service, batch: Batch) -> None:
        id = self.ledger.last(batch)["id"]
        try:
            results = service.fetch(id, self.owed(batch))
        except Failed as failure:
            if failure.kept:
                self.ledger.write(batch, [self.ledger.kept(batch) + failure.kept])
            self.ledger.note(batch, "failed", id=id, reason=str(failure), kept=failure.kept)
            return self.report(batch, f"{id} failed after {len(failure.kept)} shots: {failure}")
        if results is not None:
            self.save(batch, results, id)

    def collect(self, service: Service) -> None:
        errors = dict.fromkeys(self.left, 0)

        # One that was saved and is still left has lost its file, and is fetched again.
        def waiting() -> list[Batch]:
            return [batch for batch in self.at("submitted", "saved") if errors[batch.name] < PATIENCE]

        if waiting():
            say(
                f"Waiting for {len(waiting())} of {len(self.job.batches)} submissions. It is safe to stop; the same command resumes."
            )
        while waiting():
            for batch in waiting():
                try:
                    self.fetch(service, batch)
                    errors[batch.name] = 0
                except Exception as error:  # noqa: BLE001 - no answer is not a failure, so the id stays
                    self.report(batch, f"no answer: {reason(error)}")
                    errors[batch.name] += 1
            if waiting():
                time.sleep(POLL_SECONDS)

    def serve(self, service: Service, submits: bool) -> None:
        self.recover(service)
        try:
            if submits:
                self.submit(service)
        except Exception as error:  # noqa: BLE001 - what is under way is still collected
            say(reason(error))
        self.collect(service)


def print_results(job: Job, simulator: Simulator, lone: bool) -> None:
    """With no folder to save in. What has finished is printed even if a later program fails."""
    results = {}
    try:
        for i, batch in enumerate(job.batches, 1):
            results.update(zip((part.name for part in batch.parts), simulator.run(batch), strict=True))
            if not lone:
                say(f"[{i} of {len(job.batches)}] {batch.name}: done")
    finally:
        if results:
            print(json.dumps(next(iter(results.values())) if lone else results))


def run_job(args: argparse.Namespace, paid: bool, connect: Callable[[Job], Simulator | Service]) -> None:
    job = jobs.read(args)
    if args.out is None:
        if paid or args.collect:
            raise Refusal("A service's results need a folder. Add --out DIR.")
        return print_results(job, connect(job), lone=not args.path.is_dir())
    device = connect(job)
    run = Run(job, Ledger(args.out, job, device.name))
    if isinstance(device, Service):
        run.serve(device, submits=not args.collect)
    elif not args.collect:
        run.simulate(device)
    if run.left:
        raise Refusal(
            f"{len(run.left)} of {len(job.batches)} submissions are unfinished; see {args.out / RECORD}. "
            f"Run this again{' without --collect' if args.collect else ''} to finish those alone."
        )
    say(f"All {run.total:,} shots from {device.name} are in {args.out}")


def main(args: argparse.Namespace, connect: Callable[[Job], Simulator | Service], paid: bool = False) -> None:
    try:
        run_job(args, paid, connect)
    except (Refusal, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        say("Stopped. Whatever was submitted goes on, and the same command resumes." if args.out else "Stopped.")
        sys.exit(130)
