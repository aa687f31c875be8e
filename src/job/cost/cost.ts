/** What a job will cost, and how much of it can be expected to work, before anything is submitted. */
import type { InputFormat } from '../../formula/index.js';
import type { Sizing } from '../../methods/contract/parameters.js';
import { layoutFlags, type LayoutName, layoutsWith } from '../../methods/index.js';
import { whole } from '../../support/figures.js';
import { sum } from '../../support/sums.js';
import { BEST_DEVICE, type DeviceName, DEVICES, USUAL_SHOT_CAP } from '../../targets/devices.js';
import type { CircuitOptions } from '../../targets/options.js';
import type { Tariff } from '../../targets/target.js';
import type { Expected, ManifestSketch } from '../manifest/manifest.js';
import type { Batch } from '../write/batches.js';
import { nativeGatesOf, operationsOf, type ProgramSize } from './program-size.js';

/** Below this fidelity the signal is lost: seeing it takes ten thousand times the shots. */
const LEAST_FIDELITY = 0.01;
/** So many submissions of so few shots draw a warning. */
const MANY_SUBMISSIONS = 50;
const FEW_SHOTS = 10;

export interface CostedProgram extends ProgramSize, Pick<ManifestSketch, 'id' | 'file' | 'shots' | 'role'> {
  /** Of its text, where the device limits that. */
  readonly bytes?: number;
}

export interface Range {
  readonly least: number;
  readonly most: number;
}

export interface Price extends Pick<Tariff, 'unit' | 'formula' | 'caveat' | 'date' | 'source'> {
  readonly amount: number;
}

/** What a job's figures are of. */
export interface JobForm {
  readonly layout: LayoutName;
  readonly circuit: CircuitOptions;
  /** A manifest of format 1 does not say. */
  readonly inputFormat: InputFormat | null;
}

export interface JobCost {
  readonly device: DeviceName | null;
  readonly programs: number;
  /** Those of the programs that are there for the correction of noise. */
  readonly twins: number;
  readonly controls: number;
  /** Sub-sketches that have no program, since their output is always 0. */
  readonly silent: number;
  /** OpenQASM files. Fewer than the programs under `--parameters`. */
  readonly files: number;
  /** Submissions. */
  readonly batches: number;
  /** Over all programs. */
  readonly shots: bigint;
  readonly programShots: Range;
  /** Of the widest. */
  readonly qubits: number;
  /** How those were sized: by a scan of the formula, or in one pass from its size alone. */
  readonly sizing: Sizing;
  /** In one program, before any routing; and over all shots. */
  readonly twoQubit: Range & { readonly total: bigint };
  readonly depth: Range;
  /**
   * Only where a shot runs part of its program: the most that one runs. The total above and the fidelity then go by
   * that, and the price by the whole text.
   */
  readonly path?: { readonly twoQubit: number; readonly depth: number };
  /** The probability that no two-qubit gate of a shot fails: in the worst program, and over all shots. */
  readonly fidelity: { readonly least: number; readonly mean: number; readonly twoQubitError: number };
  /** Null where the device has no published formula. */
  readonly price: Price | null;
  /** On an ideal machine. Null unless the job is a whole plan and all its shots are known. */
  readonly expected: Expected | null;
}

export interface Costed {
  readonly device: DeviceName | null;
  readonly sizing: Sizing;
  readonly programs: readonly CostedProgram[];
  readonly batches: readonly Batch[];
  readonly silent: number;
  readonly expected: Expected | null;
}

function rangeOf(values: readonly number[]): Range {
  const most = values.reduce((a, b) => Math.max(a, b), 0);
  return { least: values.reduce((a, b) => Math.min(a, b), most), most };
}

/** The most that one shot runs. */
const pathOf = (program: CostedProgram): NonNullable<JobCost['path']> => program.path ?? program;

function fidelityOf(programs: readonly CostedProgram[], twoQubitError: number): JobCost['fidelity'] {
  const each = programs.map((program) => (1 - twoQubitError) ** pathOf(program).twoQubit);
  const shots = programs.map((program) => Number(program.shots));
  const mean = programs.length === 0 ? 1 : sum(each.map((fidelity, i) => fidelity * shots[i])) / sum(shots);
  return { least: each.reduce((a, b) => Math.min(a, b), 1), mean, twoQubitError };
}

function priceOf({ programs, batches }: Costed, tariff: Tariff): Price {
  const { unit, formula, caveat, date, source, perBatch, perShot, perOperation, pulsesPerCx = 0 } = tariff;
  const rateOf = (program: CostedProgram): number => {
    if (!perOperation) return perShot;
    const { pulses, twoQubit } = nativeGatesOf(program, pulsesPerCx);
    const { measure, reset } = operationsOf(program);
    const spam = program.qubits + measure + reset;
    return perShot + perOperation.oneQubit * pulses + perOperation.twoQubit * twoQubit + perOperation.spam * spam;
  };
  const amount = perBatch * batches.length + sum(programs.map((program) => Number(program.shots) * rateOf(program)));
  return { amount: Math.round(100 * amount) / 100, unit, formula, ...(caveat && { caveat }), date, source };
}

/** @param twoQubitError default: the device's, or else that of the best machine */
export function costOf(job: Costed, twoQubitError?: number): JobCost {
  const { programs } = job;
  const device = job.device ? DEVICES[job.device] : undefined;
  const over = (value: (program: CostedProgram) => number): bigint =>
    programs.reduce((total, program) => total + BigInt(program.shots) * BigInt(value(program)), 0n);
  const longest = (measure: 'twoQubit' | 'depth'): number =>
    rangeOf(programs.map((program) => pathOf(program)[measure])).most;
  return {
    device: job.device,
    programs: programs.length,
    twins: programs.filter(({ role }) => role === 'twin').length,
    controls: programs.filter(({ role }) => role === 'control').length,
    silent: job.silent,
    files: new Set(programs.map(({ file }) => file)).size,
    batches: job.batches.length,
    shots: over(() => 1),
    programShots: rangeOf(programs.map(({ shots }) => Number(shots))),
    qubits: rangeOf(programs.map(({ qubits }) => qubits)).most,
    sizing: job.sizing,
    twoQubit: {
      ...rangeOf(programs.map(({ twoQubit }) => twoQubit)),
      total: over((program) => pathOf(program).twoQubit),
    },
    depth: rangeOf(programs.map(({ depth }) => depth)),
    ...(programs.some(({ path }) => path) && { path: { twoQubit: longest('twoQubit'), depth: longest('depth') } }),
    fidelity: fidelityOf(programs, twoQubitError ?? device?.twoQubitError ?? BEST_DEVICE.twoQubitError!),
    price: device?.tariff ? priceOf(job, device.tariff) : null,
    expected: job.expected,
  };
}

/** What a user should know before paying. */
export function costWarnings(job: Costed): string[] {
  const device = job.device ? DEVICES[job.device] : undefined;
  const { fidelity, twoQubit, path, programShots } = costOf(job);
  const warnings: string[] = [];
  if (fidelity.mean < LEAST_FIDELITY) {
    const [who, whose] = device?.twoQubitError
      ? [`${device.title} cannot`, 'its']
      : ['no device can', `the best machine's (${BEST_DEVICE.title})`];
    warnings.push(
      `${who} run this job with any signal: at ${whose} two-qubit error of ${fidelity.twoQubitError}, ` +
        `under 1 % of the shots pass up to ${whole(path?.twoQubit ?? twoQubit.most)} such gates without a fault. A simulator can run it`,
    );
  }
  if (!device && programShots.most > USUAL_SHOT_CAP) {
    warnings.push(
      `a program has ${whole(programShots.most)} shots, and most services take at most ` +
        `${whole(USUAL_SHOT_CAP)} at once. For one of them, --device NAME splits the shots and --total-shots N sets a budget`,
    );
  }
  const small = job.batches.filter(({ shots, parts }) => Number(shots) * parts.length < FEW_SHOTS).length;
  if (device && !device.simulator && small >= MANY_SUBMISSIONS) {
    warnings.push(
      `${whole(small)} of the ${whole(job.batches.length)} submissions have under ${FEW_SHOTS} shots, ` +
        `and each takes a place in the queue. Under ${layoutFlags(layoutsWith('rule'))}, ` +
        'a coarser --precision gives fewer programs',
    );
  }
  return warnings;
}
