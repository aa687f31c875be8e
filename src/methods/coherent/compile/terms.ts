/**
 * The register in real numbers. A term's two channels always have conjugate amplitudes, so the program keeps the real and
 * the imaginary part of the first, times the root of 2, in one qubit. Every rotation is then an RY.
 */
import type { Counts } from '../../smooth/suffix.js';
import { type Channel, leakSine, type Register, type Vector } from '../register.js';

/** For each value of the `term` qubits, its channel: the constant, or that of the positive frequency. */
function byTerm<T>({ channels }: Register, value: (channel: Channel, p: number) => T): T[] {
  const constants = channels.length % 2;
  const values = constants ? [value(channels[0], 0)] : [];
  for (let p = constants; p < channels.length; p += 2) values.push(value(channels[p], p));
  return values;
}

/** Amplitudes for the `channel` qubits, each term's after a turn by an angle. */
function inParts(register: Register, { re, im }: Vector, angleOf: (channel: Channel) => number): number[] {
  return byTerm(register, (channel, p) => {
    if (channel.source === 'constant') return [re[p], 0];
    const angle = angleOf(channel);
    const [cos, sin] = [Math.SQRT2 * Math.cos(angle), Math.SQRT2 * Math.sin(angle)];
    return [re[p] * cos - im[p] * sin, re[p] * sin + im[p] * cos];
  }).flat();
}

/** The amplitudes of the `term` qubits at the start. The reservoir has the constant's number. */
export function startOf(register: Register): number[] {
  return byTerm(register, ({ source, share }) =>
    Math.sqrt(source === 'constant' ? register.reservoir : source === 'fed' ? 0 : 2 * share),
  );
}

/** f, as far as the last fed term. */
export function feedOf(register: Register, units: number, sign: number, paired: boolean): number[] {
  return inParts(register, register.feed(units, sign, paired), () => 0).slice(0, 2 * (register.scheme.fed + 1));
}

/** RY angles for `part`, each brought into one period before it is added to smaller ones. */
export function turnsOf(register: Register, units: number, sign: number): number[] {
  return byTerm(register, ({ frequency }) => {
    const angle = frequency * sign * units;
    return 2 * (Math.abs(angle) > Math.PI ? Math.atan2(Math.sin(angle), Math.cos(angle)) : angle);
  });
}

/** RY angles for `hit`. */
export function leaksOf(register: Register, units: number): number[] {
  return byTerm(register, ({ damping }) => -2 * Math.atan2(leakSine(damping, units), Math.exp(-damping * units)));
}

/** What a literal's readout projects on: the conjugate of W, turned as the step turned what left. */
export function directionOf(register: Register, units: number, sign: number, suffix: Counts): number[] {
  const { re, im } = register.completion(units, sign, suffix);
  return inParts(register, { re, im: im.map((part) => -part) }, ({ frequency }) => frequency * sign * units);
}
