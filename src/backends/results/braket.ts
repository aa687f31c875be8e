/** Braket's results have a column for each measurement, and `measuredQubits` says whose it is. */
import type { ShotCounter } from './shots.js';
import { isRecord, shown } from './values.js';

/** The service's own JSON is in camel case, and the SDK's attributes are in snake case. */
function field(data: Record<string, unknown>, name: string): unknown {
  return data[name] ?? data[name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)] ?? undefined;
}

/** The column of each bit of a static program. A device may sort the qubits, or measure all of them. */
function staticColumns(qubits: readonly unknown[] | undefined, counter: ShotCounter): number[] | undefined {
  if (!qubits) {
    counter.warn('the results have no measuredQubits, so their columns are read in the order of the bit register c');
    return undefined;
  }
  const wanted = counter.measuredQubits;
  return wanted.map((qubit) => {
    const column = qubits.indexOf(qubit);
    if (column >= 0 && column === qubits.lastIndexOf(qubit)) return column;
    throw counter.fault(
      'measuredQubits',
      `qubit ${qubit} is ${column < 0 ? 'missing' : 'repeated'}; the program measures ${wanted.join(', ')}`,
      'Give the results of this program, run unchanged',
    );
  });
}

export function readBraket(data: unknown, counter: ShotCounter): void {
  const fields = isRecord(data) ? data : {};
  const metadata = field(fields, 'taskMetadata');
  const shares = field(fields, 'measurementProbabilities');
  const listed = field(fields, 'measurements') ?? field(fields, 'measurementCounts') ?? fields.counts;
  // Some devices report only each outcome's share of the shots.
  const fromShares = listed === undefined && shares !== undefined;
  const declared = fromShares && isRecord(metadata) ? metadata.shots : fields.shots;
  const qubits = field(fields, 'measuredQubits');
  if (qubits !== undefined && !Array.isArray(qubits)) {
    throw counter.fault('measuredQubits', `expected a list, found ${shown(qubits)}`);
  }

  // A dynamic program measures the same few qubits again and again, and its columns are its bits.
  const columns = counter.options.static ? staticColumns(qubits, counter) : undefined;
  counter.each(listed ?? shares ?? data, { shots: declared, shares: fromShares }, (at, shot, count) => {
    const bits = typeof shot === 'string' ? shot : counter.row(at, shot);
    if (qubits && bits.length !== qubits.length) {
      throw counter.fault(at, `wrong width: ${bits.length} bits for ${qubits.length} measuredQubits`);
    }
    counter.add(at, columns ? columns.map((column) => bits[column]).join('') : bits, count);
  });
}
