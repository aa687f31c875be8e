"""Reads the OpenQASM 3 that qsketch writes, for the peers that are given gates and not text."""

import re
from typing import NamedTuple

OPERAND = re.compile(r"(\w+)\[(\d+)\]")
DECLARATION = re.compile(r"(qubit|bit)\[(\d+)\] (\w+);")
GATE = re.compile(r"(\w+)(?:\((.*)\))? (.*);")
GUARD = re.compile(r"if \((!?)(\w+)(?:\[(\d+)\]| == (\d+))\) \{")


class Block(NamedTuple):
    """Gates that act where `size` bits from the `first` on read `value`. With a size of 0 that is everywhere."""

    gates: list
    first: int = 0
    size: int = 0
    value: int = 0


class Measurement(NamedTuple):
    qubit: int
    bit: int | None  # None for a reset


def read(text, make_gate):
    """Gives the numbers of qubits and bits, and the steps. Each distinct line goes once through `make_gate`."""
    registers, totals = {}, {"qubit": 0, "bit": 0}
    known, steps, gates = {}, [], []
    guard = ()

    def places(line):
        return [registers[name][0] + int(index) for name, index in OPERAND.findall(line)]

    for line in text.splitlines():
        if gate := known.get(line):
            gates.append(gate)
        elif line.startswith(("//", "OPENQASM", "include")) or not line:
            continue
        elif declaration := DECLARATION.fullmatch(line):
            kind, size, name = declaration.groups()
            registers[name] = totals[kind], int(size)
            totals[kind] += int(size)
        elif line.startswith(("if ", "}", "reset ")) or " = measure " in line:
            if gates:
                steps.append(Block(gates, *guard))
            gates, guard = [], ()
            if line.startswith("if "):
                negated, name, index, value = GUARD.fullmatch(line).groups()
                first, size = registers[name]
                guard = (first, size, int(value)) if value else (first + int(index), 1, int(not negated))
            elif line != "}":
                *bit, qubit = places(line)
                steps.append(Measurement(qubit, bit[0] if bit else None))
        else:
            name, angle, operands = GATE.fullmatch(line).groups()
            gate = known[line] = make_gate(name, places(operands), [float(angle)] if angle else [])
            gates.append(gate)
    # What follows the last bit's measurement cannot matter.
    while not isinstance(steps[-1], Measurement) or steps[-1].bit is None:
        steps.pop()
    return totals["qubit"], totals["bit"], steps
