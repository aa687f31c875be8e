/** Holds a job's form and its programs against a device. */
import { checkChoice, InputError } from '../../../circuits/errors.js';
import { type LayoutName, methodFor } from '../../methods/index.js';
import { decimal } from '../../support/figures.js';
import { type Device, DEVICE_NAMES, type DeviceName, DEVICES } from '../../targets/devices.js';
import { type CircuitOptions, resolveCircuitOptions } from '../../targets/options.js';
import { operationsOf, type ProgramSize } from './program-size.js';

export interface DeviceOptions extends CircuitOptions {
  /** Sets the dialect, the basis and the form, and has the device's limits checked. */
  readonly device?: DeviceName;
}

export function deviceOf({ device }: DeviceOptions): Device | undefined {
  checkChoice('--device', device, DEVICE_NAMES);
  return device && DEVICES[device];
}

/** The device fills in what is not given. A form that it can run is never refused, even if another is better. */
export function circuitFor(options: DeviceOptions & { readonly layout?: LayoutName }): Required<CircuitOptions> {
  const device = deviceOf(options);
  if (!device) return resolveCircuitOptions(options);
  const { title, dialect, bases, dynamic, whyStatic = 'measures only at the end' } = device;
  const { guarded, name } = methodFor(options);
  if (guarded && !dynamic) {
    throw new InputError(
      `--device ${options.device}`,
      `${title} ${whyStatic}, and the ${name} layout's readout depends on its hit`,
      `Use --device ${DEVICE_NAMES.filter((each) => DEVICES[each].dynamic).join(' or ')}, or another --layout`,
    );
  }
  const refuse = (flag: string, problem: string): never => {
    throw new InputError(flag, `${title} ${problem}`, `Drop it: --device ${options.device} sets the form`);
  };
  if ((options.dialect ?? dialect) !== dialect) refuse(`--dialect ${options.dialect}`, `takes the dialect ${dialect}`);
  const { basis = bases[0] } = options;
  if (!bases.includes(basis)) refuse(`--basis ${basis}`, `takes the basis ${bases.join(' or ')}`);
  if (!dynamic && options.uncompute === 'measure') refuse('--uncompute measure', whyStatic);
  if (!dynamic && options.static === false) refuse('static: false', whyStatic);
  return resolveCircuitOptions({ ...options, dialect, basis, static: options.static ?? !dynamic });
}

const SMALLER = 'Use a smaller formula or another device';

function demand(
  device: Device,
  id: string,
  size: number,
  most: number | undefined,
  unit: string,
  remedy: string,
): void {
  if (most === undefined || size <= most) return;
  const [has, takes] = [size, most].map((each) => decimal(each));
  throw new InputError(`the program of ${id}`, `it has ${has} ${unit}, and ${device.title} takes ${takes}`, remedy);
}

/** Known before any gate is made. */
export function checkQubits(device: Device, id: string, qubits: number, { ancillas }: CircuitOptions): void {
  const remedy = ancillas === 'low' ? SMALLER : 'Use --ancillas low, a smaller formula or another device';
  demand(device, id, qubits, device.program.qubits, 'qubits', remedy);
}

export function checkGates(device: Device, id: string, size: ProgramSize, circuit: CircuitOptions): void {
  const { program, batch } = device;
  const { oneQubit, twoQubit, branches } = operationsOf(size);
  demand(device, id, oneQubit + twoQubit, program.gates, 'gates', SMALLER);
  demand(device, id, twoQubit, program.twoQubit?.[circuit.static ? 'static' : 'dynamic'], 'two-qubit gates', SMALLER);
  demand(
    device,
    id,
    size.bitRegisters.length,
    program.bitRegisters,
    'bit registers',
    size.guards ? SMALLER : 'Use --static',
  );
  demand(device, id, branches, batch?.branches, 'branches', size.guards ? SMALLER : 'Use --uncompute unitary');
}

export function checkBytes(device: Device, id: string, bytes: number): void {
  demand(device, id, bytes, device.program.bytes, 'bytes', SMALLER);
}
