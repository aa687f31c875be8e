/** What must be said beside a count, the same on the terminal and under a table. */
import { picked, READING_OPTIONS } from '../../formula/index.js';
import { flagOf } from '../../methods/contract/parameters.js';
import { METHOD_OPTIONS, methodFor, type Settings, type Words } from '../../methods/index.js';
import type { PlanOptions } from '../../methods/input.js';
import type { NoiseOptions } from '../../program/fidelity.js';
import type { SynthesisOptions } from '../../program/synthesis.js';
import type { DesignFacts } from '../../resources/logical/design-facts.js';
import type { CircuitOptions } from '../../targets/options.js';

export function wordsFor({ options }: { readonly options: Settings['options'] }): Words {
  return methodFor(options).words;
}

export const SCAN_NOTE =
  'A scan reads the formula first and fits the plan to it. Only a figure sized in one pass is a streaming cost.';

export function synthesisNote({ synthesisError }: SynthesisOptions): string {
  return `T gates for rotations are an estimate, at a synthesis error of ${synthesisError} for each circuit.`;
}

/** Options as they would be typed. */
export function asFlags(options: object): string {
  const quoted = (text: string): string => (/^[\w./+,-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return Object.entries(options)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => (value === true ? flagOf(key) : `${flagOf(key)} ${quoted(String(value))}`))
    .join(' ');
}

export interface GivenOptions extends PlanOptions, CircuitOptions, NoiseOptions, SynthesisOptions {
  readonly eps?: number;
}

/** Those that only a file's reader uses. */
export const READING = READING_OPTIONS.filter((name) => name !== 'problem' && name !== 'legacyColumns');

const CHOICES = [
  ...(['certificate', 'precision', 'ratio', 'delta'] as const),
  ...(Object.keys(METHOD_OPTIONS) as (keyof GivenOptions)[]),
  ...(['seed', 'totalWeight', 'maxDegree', 'maxLength', 'problem', ...READING] as const),
  ...(['dialect', 'lowering', 'static', 'basis', 'uncompute', 'ancillas'] as const),
  ...(['twoQubitError', 'synthesisError', 'eps'] as const),
] satisfies (keyof GivenOptions)[];

/**
 * The options that were given and can change a figure, but for the layout, the sizing, n and m.
 * @param name that of a certificate which was given as a value
 */
export function givenFlags(options: GivenOptions, name: string): string {
  return asFlags({
    ...picked(options, CHOICES),
    ...(typeof options.certificate === 'object' && { certificate: name }),
  });
}

/** Every circuit option in force. */
export function circuitText({ circuit, options }: Pick<DesignFacts, 'circuit' | 'options'>): string {
  const flags = asFlags({ ...circuit, ...(!methodFor(options).lowerings && { lowering: undefined }) });
  return `Circuit options: ${flags}${circuit.static ? '' : ' (dynamic, not --static)'}`;
}
