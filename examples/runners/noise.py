"""Noisy machines for Aer: error rates that are the same on all qubits, and IBM's fake devices."""

import jobs
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.library import RXGate, RZZGate
from qiskit.transpiler import InstructionProperties, Target
from qiskit.transpiler.passes import Optimize1qGatesDecomposition
from qiskit_aer.noise import NoiseModel, ReadoutError, depolarizing_error
from qiskit_aer.noise.device import basic_device_gate_errors, basic_device_readout_errors

# Average infidelities of two-qubit gates, one-qubit gates, and preparation with measurement (arXiv 2511.05465).
HELIOS = (7.9e-4, 2.5e-5, 4.8e-4)
PAIR_GATES = ["cx", "cz", "rzz"]


def depolarising(two_qubit: float, one_qubit: float = 0, readout: float = 0) -> NoiseModel:
    """Vendors quote average infidelities: 3/4 of the channel's parameter on two qubits, and 1/2 on one."""
    model = NoiseModel(basis_gates=["u", *PAIR_GATES])
    model.add_all_qubit_quantum_error(depolarizing_error(two_qubit * 4 / 3, 2), PAIR_GATES)
    if one_qubit:
        model.add_all_qubit_quantum_error(depolarizing_error(one_qubit * 2, 1), ["u"])
    if readout:
        model.add_all_qubit_readout_error(ReadoutError([[1 - readout, readout], [readout, 1 - readout]]))
    return model


def pulses(circuit: QuantumCircuit) -> QuantumCircuit:
    """The text's own two-qubit gates, with each run of one-qubit gates as one."""
    plain = transpile(circuit, basis_gates=["u", *PAIR_GATES, "reset", "if_else"], optimization_level=0)
    return Optimize1qGatesDecomposition(["u"])(plain)


def fake_device(name: str):
    from qiskit_ibm_runtime import fake_provider

    if not name.startswith("Fake") or not hasattr(fake_provider, name):
        raise jobs.Refusal(f"There is no fake device called {name}. Try FakeBoston or FakeFez.")
    return getattr(fake_provider, name)()


def with_fractional_gates(backend):
    """A fake device holds the calibration of rx and rzz, and leaves them out of its target."""
    properties = backend.properties()
    for gate in RXGate(Parameter("angle")), RZZGate(Parameter("angle")):
        calibrated = {
            tuple(each.qubits): InstructionProperties(
                properties.gate_length(gate.name, each.qubits), properties.gate_error(gate.name, each.qubits)
            )
            for each in properties.gates
            if each.gate == gate.name
        }
        if not calibrated:
            raise jobs.Refusal(f"{backend.name} has no fractional gates. Try FakeBoston.")
        if gate.name not in backend.target:
            backend.target.add_instruction(gate, calibrated)
    return backend


def device_noise(target: Target, circuits: list[QuantumCircuit]) -> NoiseModel:
    """A device's noise model, for the operations of these circuits alone. The whole takes many seconds to build."""
    used = {
        (step.name, tuple(circuit.find_bit(qubit).index for qubit in step.qubits))
        for circuit in circuits
        for step in circuit.data
    }
    branches = any(circuit.has_control_flow_op() for circuit in circuits)
    qubits = {qubit for _, place in used for qubit in place}
    part = Target(num_qubits=target.num_qubits, qubit_properties=target.qubit_properties)
    for name in target.operation_names:
        calibrated = {
            place: properties
            for place, properties in target[name].items()
            if place and ((name, place) in used or (branches and qubits.issuperset(place)))
        }
        if calibrated:
            part.add_instruction(target.operation_from_name(name), calibrated)
    model = NoiseModel(basis_gates=list(part.operation_names))
    for name, place, error in basic_device_gate_errors(target=part):
        model.add_quantum_error(error, name, place)
    for place, error in basic_device_readout_errors(target=part):
        model.add_readout_error(error, place)
    return model
