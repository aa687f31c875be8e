/** What only some methods can do. The upper floors ask for each by its name. */
import type { Clause, Formula } from '../../formula/index.js';
import type { Progress } from '../../support/progress.js';
import type { CircuitOptions } from '../../targets/options.js';
import type { Rule } from '../smooth/rule/rule.js';
import type { ClauseStream, Plan, StreamSample } from './plan.js';
import type { Template } from './program.js';
import type { PublicParameters } from './public-parameters.js';
import type { SubSketch } from './sub-sketch.js';

/** The first so many terms are `fed`, and the rest preloaded. A `taper` above 0 fades out the least damped ones. */
export type PlannedRule = Rule & { readonly fed: number; readonly taper?: number };

export interface Capabilities {
  /** Its margin holds for every formula of the declared size, so it can be planned for a `ratio`. */
  readonly guaranteesRatio: true;
  /** A scan would save it little, so it is sized in one pass unless `sizing` says otherwise. */
  readonly onePass: true;
  /** The native backend's shots and their analysis, with no need to hold the clauses. */
  sampleStream(plan: Plan, stream: ClauseStream): Promise<StreamSample>;
  /** What earlier releases planned for the same task, so that their tallies can be finished. */
  formerPlan(plan: Plan, formula: Formula, progress?: Progress): Promise<Plan>;
  /** A plan has at most one sub-sketch, so none needs to be named. */
  readonly oneProgram: true;
  /** Its space grows with the size, with no sawtooth, so a break-even takes few plans to find. */
  readonly growsSteadily: true;
  /** The paper's proof is of its algorithm, so a report sets the proof's constants beside it. */
  readonly paperProof: true;
  /** Its programs branch on their hit, so they have no static form. */
  readonly guarded: true;
  /** Its circuits have shifts, whose gates `lowering` chooses. */
  readonly lowerings: true;
  /** A query hits with probability 0, 1 / M or 2 / M for a register of M labels, whatever the formula. */
  readonly steppedHits: true;
  /** Another layout of the same algorithm, which a report plots beside it. */
  readonly sibling: string;
  /** Its circuits estimate the pair term alone, through a rule. The precision picks the rule, and so the circuits. */
  rule(plan: Plan): PlannedRule;
  /**
   * Ids for noisy machines. The twin has the same mean, from hits of the opposite sign. The control has the same gates,
   * a distribution that depends on no literal's sign, and the output 0. Neither has copies in a plan.
   */
  controls(sketch: SubSketch): { readonly twin: string; readonly control: string };
  /** Its sub-sketches differ only in angles: this one's program with those left open. It reads the clauses once. */
  template(sketch: SubSketch, options: CircuitOptions, clauses: readonly Clause[], name: string): Template;
  /** `PublicParameters.registerBits`, where that follows from the variables alone. */
  registerBits(variableBits: number): number;
  /** Options that trade accuracy for smaller registers, the mildest first. `advice` follows "use". */
  coarsenings(design: PublicParameters): { readonly registerBits: number; readonly advice: string }[];
}
