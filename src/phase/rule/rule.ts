/** A finite sum that stands in for the curve: x ~ sum over terms of weight * exp(-damping D) * sin(frequency B). */
export interface Rule {
  readonly terms: readonly RuleTerm[];
  /** Proved: no variable within the rule's range has its x moved by more than this. */
  readonly error: number;
}

export interface RuleTerm {
  /** lambda, above 0, for each tagged unit. */
  readonly damping: number;
  /** theta, above 0, for each tagged unit. */
  readonly frequency: number;
  readonly weight: number;
}
