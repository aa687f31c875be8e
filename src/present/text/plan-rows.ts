/** The rows and notes that `plan` and `count` share, and those of the cost that `estimate` has too. */
import type { Estimate } from '../../estimate/result.js';
import { isGraph } from '../../formula/formats/names.js';
import { FORMAT_NAMES, type InputFormat, picked } from '../../formula/index.js';
import { LAYOUTS } from '../../methods/index.js';
import type { DesignFacts } from '../../resources/logical/design-facts.js';
import type { PlanCost } from '../../resources/logical/plan-count.js';
import type { PlanSummary } from '../../resources/logical/plan-summary.js';
import { decimal, percent, plural, ROUNDED_FROM, whole } from '../../support/figures.js';
import { type CircuitOptions, resolveCircuitOptions } from '../../targets/options.js';
import { type Fields, lines, type Maybe, present } from './blocks.js';
import { asFlags, circuitText, type GivenOptions, READING, SCAN_NOTE, wordsFor } from './count-words.js';
import { ratioText, sizingText } from './estimate-words.js';

type Described = Pick<DesignFacts, 'inputFormat' | 'variables' | 'clauses' | 'certificate' | 'options' | 'circuit'>;

export function formatText(format: InputFormat | null | undefined): Maybe {
  return format && `${format} (${FORMAT_NAMES[format]})`;
}

/** What was counted. `more` goes on from the variables and clauses. */
export function inputFields(facts: Described, ...more: Maybe[]): Fields {
  const size = present([plural(facts.variables, 'variable'), plural(facts.clauses, 'clause'), ...more]).join(', ');
  return {
    ...(facts.inputFormat ? { formula: `${size}; read as ${FORMAT_NAMES[facts.inputFormat]}` } : { size }),
    layout: `${facts.options.layout} (${wordsFor(facts).credit})`,
  };
}

/** What a ratio is a share of. Max-Cut and a negative directed edge add a constant to the cut. */
function optimumText({ inputFormat }: DesignFacts, problem: GivenOptions['problem']): string {
  if (!(inputFormat ? isGraph(inputFormat) : problem)) return 'the optimum';
  return problem === 'dicut'
    ? 'the optimum, which is the cut if no edge is negative'
    : "the optimum of the graph's clauses, and not of the cut";
}

function ruleText({ terms, fed, taper }: NonNullable<DesignFacts['rule']>): string {
  const sources = fed === 0 ? 'all preloaded' : fed === terms ? 'all fed' : `${fed} fed and ${terms - fed} preloaded`;
  return `${plural(terms, 'term')} for the rounding curve, ${sources}${taper > 0 ? ', with a taper' : ''}`;
}

export function factFields(facts: DesignFacts, { maxDegree, maxLength, problem }: GivenOptions): Fields {
  const { options, totalWeight, weightScale, guaranteedRatio, rule } = facts;
  const weight = weightScale === 1 ? whole(totalWeight) : decimal(Number(totalWeight) / weightScale, 15);
  const weighted = totalWeight !== facts.clauses || weightScale !== 1;
  const input = inputFields(
    facts,
    weighted && `total weight ${options.sizing === 'bound' ? 'up to ' : ''}${weight}`,
    maxDegree !== undefined && `degrees promised up to ${whole(maxDegree)}`,
    maxLength !== undefined && `lengths promised up to ${whole(maxLength)}`,
  );
  const share = ` (the lower bound is at least this share of ${optimumText(facts, problem)})`;
  const goal =
    options.ratio === undefined
      ? `a standard error of ${percent(Number(options.precision))} of the total weight`
      : `a ratio of ${options.ratio}`;
  return {
    ...input,
    goal: `${goal}; the bounds may fail with chance ${options.delta}`,
    ...Object.fromEntries(wordsFor(facts).settings?.(facts) ?? []),
    rule: rule && rule.terms > 0 && ruleText(rule),
    'guaranteed ratio': ratioText(guaranteedRatio) + (guaranteedRatio === null ? '' : share),
  };
}

/** Copies and qubits say how they were sized. */
export function costFields(cost: PlanSummary | PlanCost | Estimate): Fields {
  const { sizing } = cost.options;
  const count = (value: bigint | number | string): string => whole(BigInt(value));
  const onePass = cost.onePassQubits === null ? null : count(cost.onePassQubits);
  return {
    'first pass':
      'addedUp' in cost && 'added up the total weight, which the header leaves open; --total-weight saves it',
    'sub-sketches': count(cost.subSketches),
    copies: `${count(cost.registers)} (${sizingText(sizing)})`,
    'total qubits': `${count(cost.totalQubits)} (${sizingText(sizing, onePass)})`,
    'classical samples': Number(cost.samples) > 0 && `${count(cost.samples)} (they find the part that needs no qubit)`,
  };
}

/** The caveat stays with the claim for any formula. */
export function costNotes({ options, caveat, guaranteedRatio }: DesignFacts): string {
  const presumes = options.sizing === 'bound' && guaranteedRatio !== null;
  return lines(
    'A sub-sketch is one circuit, and a copy is one run of it. All copies read the formula side by side.',
    options.sizing === 'scan' ? SCAN_NOTE : 'These are enough copies to reach the goal on any formula of this size.',
    presumes && 'The ratio also needs the whole weight to come, in clauses that are not empty.',
    caveat,
  );
}

/** The line under figures that depend on the form of the circuits. */
export function circuitFooter(given: CircuitOptions, layout: string | number = LAYOUTS[0]): string {
  return circuitText({ circuit: resolveCircuitOptions(given), options: { layout } });
}

/** The options in force. `largest` is the largest count that was printed. */
export function footer(facts: Described, given: GivenOptions, largest: number | bigint): string {
  const { layout, sizing, ...rest } = facts.options;
  const reading = picked(given, ['problem', ...READING]);
  const certificate = given.certificate ?? facts.certificate;
  return lines(
    `Plan options: ${asFlags({ layout, sizing, certificate, ...rest, ...reading })}`,
    circuitText(facts),
    largest >= ROUNDED_FROM && 'Long numbers are rounded; --json gives every digit.',
  );
}
