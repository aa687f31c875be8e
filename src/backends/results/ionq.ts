/** IonQ measures every qubit at the end, and writes a shot as a decimal number whose lowest bit is qubit 0. */
import type { ShotCounter } from './shots.js';
import { bitsOf, isRecord, shown } from './values.js';

const CHILD_JOB = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** A job of many circuits has a histogram for each child job, in the order of submission. */
export function splitIonq(data: unknown): unknown[] | undefined {
  const keys = isRecord(data) ? Object.keys(data) : [];
  return keys.length > 0 && keys.every((key) => CHILD_JOB.test(key)) ? Object.values(data!) : undefined;
}

function numberOf(at: string, shot: unknown, counter: ShotCounter): bigint {
  if (typeof shot === 'string' ? /^(0|[1-9]\d{0,2000})$/.test(shot) : Number.isSafeInteger(shot) && Number(shot) >= 0) {
    return BigInt(shot as string | number);
  }
  const remedy = 'Counts that qiskit-ionq has made need --format qiskit, and those from Braket --format braket';
  throw counter.fault(at, `expected a decimal number, found ${shown(shot)}`, remedy);
}

export function readIonq(data: unknown, counter: ShotCounter): void {
  if (!counter.options.static) {
    const problem = "IonQ's histogram holds the qubits at the end, and this job measures in mid-circuit";
    throw counter.fault('', problem, "Give qiskit-ionq's counts with --format qiskit, or write the job with --static");
  }
  const outer = isRecord(data) ? data : {};
  const inner = isRecord(outer.data) ? outer.data : outer;
  const table = inner.histogram ?? inner.probabilities ?? data;
  const shots: [at: string, value: bigint, count: unknown][] = [];
  counter.each(table, { shots: outer.shots, shares: true }, (at, shot, count) => {
    shots.push([at, numberOf(at, shot, counter), count]);
  });

  const qubits = counter.measuredQubits;
  const width = counter.qubits;
  // Some clients keep only the measured bits. The two cannot be confused unless no high qubit was ever 1.
  const narrow =
    qubits.some((qubit) => qubit >= qubits.length) && shots.every(([, value]) => value >> BigInt(qubits.length) === 0n);
  if (narrow) counter.warn('every outcome fits the bits of register c, so they are read as those and not as qubits');
  for (const [at, value, count] of shots) {
    const bits = bitsOf(value, narrow ? qubits.length : width);
    if (bits.length > width) throw counter.wrongWidth(at, bits.length, `${width} qubits`);
    counter.add(at, narrow ? bits : qubits.map((qubit) => bits[qubit]).join(''), count);
  }
}
