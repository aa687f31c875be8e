/** The one file that knows the methods by name. */
import { checkChoice, InputError } from '../../circuits/errors.js';
import { coherent } from './coherent/index.js';
import type { Capabilities, Method, Rounding } from './contract/method.js';
import { checkParameters, flagOf, type OptionTable, type Parameters } from './contract/parameters.js';
import { phase, type PhaseFields } from './phase/index.js';
import { paper, shared, type ThresholdFields } from './threshold/index.js';

// Counts set any layout beside the paper's theorem with the constants of its proof.
export { bucketRounding, DEFAULT_EPS, epsOf, type ProofCount, proofCount } from './threshold/index.js';

/** The first is the default. */
const REGISTERED = [shared, paper, phase, coherent] as const;

type Registered = (typeof REGISTERED)[number];
type AllOf<Each> = (Each extends Method<string, infer Own> ? (own: Own) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

export type LayoutName = Registered['name'];
/** The plan options of all methods together. */
export type LayoutOptions = Partial<Parameters & AllOf<Registered>> & { readonly layout?: LayoutName };
/** What the methods add to a manifest's entry. Each has its own alone. */
export type MethodFields = ThresholdFields & Partial<PhaseFields>;

export const METHODS: readonly Method<LayoutName>[] = REGISTERED;
export const LAYOUTS: readonly LayoutName[] = METHODS.map(({ name }) => name);
/** Those that a manifest of format 1 can have. */
export const FIRST_LAYOUTS = [shared.name, paper.name] as const;
/** Every method's own options, by name. */
export const METHOD_OPTIONS: OptionTable<Record<string, number>> = Object.assign(
  {},
  ...METHODS.map(({ options }) => options?.table),
);

/** In the order in which a comparison lists them: the paper's first. */
export function comparedLayouts(): { first: Method<LayoutName>[]; later: Method<LayoutName>[] } {
  const all = ['paper', 'ours'].flatMap((origin) => METHODS.filter(({ words }) => words.origin === origin));
  // Programs rely on the released places of these three and of the classical algorithms after them.
  const isFirst = (method: Method): boolean => [paper, shared, phase].some((each) => each === method);
  return { first: all.filter(isFirst), later: all.filter((method) => !isFirst(method)) };
}

export function layoutsWith(capability: keyof Capabilities): LayoutName[] {
  return METHODS.filter((method) => method[capability]).map(({ name }) => name);
}

export function layoutsTaking(option: string): LayoutName[] {
  return METHODS.filter(({ options }) => options && option in options.table).map(({ name }) => name);
}

export function firstLayoutFor(rounding: Rounding): LayoutName {
  return METHODS.find((method) => method.rounding === rounding)!.name;
}

/** For a remedy. */
export function layoutFlags(layouts: readonly LayoutName[]): string {
  return layouts.map((layout) => `--layout ${layout}`).join(' or ');
}

export function methodFor({ layout = LAYOUTS[0] }: { readonly layout?: string | number }): Method<LayoutName> {
  checkChoice('--layout', layout as string, LAYOUTS);
  return METHODS.find(({ name }) => name === layout)!;
}

/** Refuses a plan option that is out of range, or that the layout would have to ignore. */
export function checkLayoutOptions(given: Partial<Parameters>): void {
  const { name, options, guaranteesRatio } = methodFor(given);
  for (const [option, value] of Object.entries(given)) {
    const [owner] = layoutsTaking(option);
    if (value === undefined || !owner || layoutsTaking(option).includes(name)) continue;
    const problem = `it has no meaning under --layout ${name}, which has no ${methodFor({ layout: owner }).options!.about}`;
    throw new InputError(flagOf(option), problem, `Drop it, or use ${layoutFlags(layoutsTaking(option))}`);
  }
  if (given.ratio !== undefined && !guaranteesRatio) {
    const problem = `no end-to-end ratio is proved for every formula under --layout ${name}`;
    throw new InputError('--ratio', problem, `Use ${layoutFlags(layoutsWith('guaranteesRatio'))}, or --precision`);
  }
  checkParameters(given, options?.table);
}
