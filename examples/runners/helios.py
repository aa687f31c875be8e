"""Helios takes Guppy, and no OpenQASM. This makes a Guppy program from a pytket circuit, gate for gate.

`guppy.load_pytket` would do it too, but Selene cannot build what that makes of an rzz.
"""

from importlib.metadata import version

from guppylang import guppy
from guppylang.std import quantum
from guppylang.std.angles import angle
from guppylang.std.builtins import array
from guppylang.std.quantum import qubit
from hugr.package import Package
from jobs import Refusal
from pytket import Circuit, OpType

# pip gives Guppy 1 on Python 3.12 and later, and 0.21 before that.
GUPPY_1 = int(version("guppylang").split(".")[0]) >= 1
if GUPPY_1:
    from guppylang.std.builtins import output
    from guppylang.std.qsystem.helios import zz_phase
else:
    from guppylang.std.builtins import result as output
    from guppylang.std.qsystem import zz_phase

GATES = {
    OpType.X: quantum.x,
    OpType.Y: quantum.y,
    OpType.Z: quantum.z,
    OpType.H: quantum.h,
    OpType.S: quantum.s,
    OpType.Sdg: quantum.sdg,
    OpType.T: quantum.t,
    OpType.Tdg: quantum.tdg,
    OpType.Rx: quantum.rx,
    OpType.Ry: quantum.ry,
    OpType.Rz: quantum.rz,
    OpType.U1: quantum.rz,
    OpType.CX: quantum.cx,
    OpType.CZ: quantum.cz,
    OpType.CCX: quantum.toffoli,
    OpType.ZZPhase: zz_phase,
}


def conditional(gate, qubits: int, angles: int):
    """The gate as a Guppy function whose first argument says whether it acts."""

    @guppy
    def single(acts: bool, a: qubit) -> None:
        if acts:
            gate(a)

    @guppy
    def double(acts: bool, a: qubit, b: qubit) -> None:
        if acts:
            gate(a, b)

    @guppy
    def triple(acts: bool, a: qubit, b: qubit, c: qubit) -> None:
        if acts:
            gate(a, b, c)

    @guppy
    def turn(acts: bool, a: qubit, by: angle) -> None:
        if acts:
            gate(a, by)

    return {(1, 0): single, (2, 0): double, (3, 0): triple, (1, 1): turn}[qubits, angles]


ARITY = {OpType.CX: (2, 0), OpType.CZ: (2, 0), OpType.CCX: (3, 0)} | dict.fromkeys(
    [OpType.Rx, OpType.Ry, OpType.Rz, OpType.U1], (1, 1)
)
CONDITIONAL = {
    kind: conditional(gate, *ARITY.get(kind, (1, 0))) for kind, gate in GATES.items() if kind != OpType.ZZPhase
}


@guppy
def and_equal(so_far: bool, bit: bool, value: bool) -> bool:
    return so_far & (bit == value)


def angles(op) -> list:
    """Both count angles in half turns."""
    return [angle(float(turns)) for turns in op.params]


def measure(target: qubit) -> bool:
    outcome = quantum.measure(target)
    return outcome.read() if GUPPY_1 else outcome


def to_guppy(circuit: Circuit) -> Package:
    """Each register of bits is one tagged result."""

    @guppy.comptime
    def main() -> None:
        bits = dict.fromkeys(circuit.bits, False)
        # Measuring uses up a qubit of Guppy's. Its next gate gets a new one, set to the outcome unless it was reset.
        live, outcomes = {}, {}
        # Each is worked out once between two measurements.
        conditions = {}

        def holds(tested, value):
            if (tested, value) not in conditions:
                result = True
                for place, bit in enumerate(tested):
                    result = and_equal(result, bits[bit], bool(value >> place & 1))
                conditions[tested, value] = result
            return conditions[tested, value]

        def wire(name):
            if name not in live:
                live[name] = qubit()
                if name in outcomes:
                    CONDITIONAL[OpType.X](outcomes.pop(name), live[name])
            return live[name]

        for command in circuit:
            op, names = command.op, command.qubits
            if op.type == OpType.Measure:
                bits[command.bits[0]] = outcomes[names[0]] = measure(wire(names[0]))
                del live[names[0]]
                conditions.clear()
            elif op.type == OpType.Reset:
                outcomes.pop(names[0], None)
                if names[0] in live:
                    quantum.discard(live.pop(names[0]))
            elif op.type in GATES:
                GATES[op.type](*map(wire, names), *angles(op))
            elif op.type == OpType.Conditional and op.op.type in CONDITIONAL:
                acts = holds(tuple(command.args[: op.width]), op.value)
                CONDITIONAL[op.op.type](acts, *map(wire, names), *angles(op.op))
            else:
                raise Refusal(f"There is no Guppy here for {op}.")
        for register in circuit.c_registers:
            output(register.name, array(*(bits[bit] for bit in register.to_list())))
        for each in live.values():
            quantum.discard(each)

    return main.compile()
