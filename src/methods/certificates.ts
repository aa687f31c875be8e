/** Which certificate a run uses, and whether it fits the layout and the problem. */
import { InputError } from '../../circuits/errors.js';
import { type AnyScoring, type CertificateInput, loadAnyScoring } from '../certificate/index.js';
import type { Problem, ReadOptions } from '../formula/index.js';
import type { Rounding } from './contract/method.js';
import { type LayoutOptions, methodFor, METHODS } from './layouts.js';

export interface CertificateOptions extends Pick<LayoutOptions, 'layout'>, Pick<ReadOptions, 'problem'> {
  /** The default is by layout and problem. */
  readonly certificate?: CertificateInput;
}

const PROBLEMS: Readonly<Record<Problem, string>> = {
  or: 'ORs (Max-SAT, Max-Cut)',
  and: 'ANDs (Max-2AND, Max-DiCut)',
};

function defaultFor(options: CertificateOptions, problem: Problem): string {
  return methodFor(options).rounding.defaults[problem];
}

function refusal({ name }: AnyScoring, problem: string, remedy: string): InputError {
  return new InputError(`certificate ${JSON.stringify(name)}`, problem, remedy);
}

async function load(options: CertificateOptions, certificate: CertificateInput): Promise<AnyScoring> {
  const scoring = await loadAnyScoring(certificate);
  const method = methodFor(options);
  const others = METHODS.filter(({ rounding }) => rounding.fits(scoring));
  const [other] = others;
  if (other.rounding === method.rounding) return scoring;
  throw refusal(
    scoring,
    `it rounds by ${other.rounding.title}, and --layout ${method.name} needs ${method.rounding.title}`,
    `Use it with --layout ${others.map(({ name }) => name).join(' or ')}, or use --certificate ${defaultFor(options, scoring.problem)}`,
  );
}

/** Loads a named certificate at once, so that a bad one is refused before any input is read. */
export async function scoringByProblem(
  options: CertificateOptions,
): Promise<(problem?: Problem) => Promise<AnyScoring>> {
  const named = options.certificate === undefined ? undefined : await load(options, options.certificate);
  return async (problem = named?.problem ?? 'or') => {
    if (!named) return load(options, defaultFor(options, problem));
    if (named.problem === problem) return named;
    throw refusal(
      named,
      `it is for ${PROBLEMS[named.problem]}, and the input has ${PROBLEMS[problem]}`,
      `Use --certificate ${defaultFor(options, problem)}, or read a graph with --problem ${problem === 'or' ? 'dicut' : 'maxcut'}`,
    );
  };
}

/** @param problem the formula's. Without a formula, that of `--problem` or else of the certificate. */
export async function scoringFor(options: CertificateOptions, problem?: Problem): Promise<AnyScoring> {
  const asked = options.problem && (options.problem === 'dicut' ? 'and' : 'or');
  return (await scoringByProblem(options))(problem ?? asked);
}

/** This certificate if it is of the family, or else the family's own for the same problem. */
export async function scoringIn<Kind extends AnyScoring>(rounding: Rounding<Kind>, scoring: AnyScoring): Promise<Kind> {
  return rounding.fits(scoring) ? scoring : ((await loadAnyScoring(rounding.defaults[scoring.problem])) as Kind);
}
