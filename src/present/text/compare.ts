/** Algorithms side by side, for the terminal. */
import type { Compared, Comparison, Entrant } from '../../compare/compare.js';
import type { HardPairComparison } from '../../compare/separation.js';
import type { Space } from '../../methods/index.js';
import { figures, plural, whole } from '../../support/figures.js';
import { lines, paragraphs, table } from './blocks.js';
import { cutText, exactWeight, rangeText, shortRatio, sizedHow } from './estimate-words.js';

const ORIGINS = { paper: "the paper's", ours: 'ours', classical: 'classical' } as const;
const SIMULATED = 'Quantum shots are simulated from the ideal law. The classical sketches ran on the stream.';
const SCANNED = 'A scan reads the formula first, so only the sizes in one pass are streaming costs.';

const nameOf = ({ algorithm, layout }: Entrant): string => (layout ? `${algorithm}, ${layout}` : algorithm);
const spaceOf = ({ qubits, classicalBits }: Space): string[] => [figures(qubits), figures(classicalBits)];

/** The quantum ones first. */
const inOrder = <Each extends Entrant>(all: readonly Each[]): Each[] =>
  all.toSorted((a, b) => Number(a.layout === null) - Number(b.layout === null));

/** An algorithm's cells and its space. Under a scanned space comes that of one pass. */
function withSpace(cells: readonly string[], each: Compared): string[][] {
  return [
    [...cells, ...spaceOf(each), sizedHow(each.sizing)],
    ...(each.onePass ? [[...cells.map(() => ''), ...spaceOf(each.onePass), 'in one pass']] : []),
  ];
}

function comparisonNotes({ algorithms, hardClauses, skipped }: Comparison, ratio: number | undefined): string {
  const about = (lead: string, chosen: (each: Compared) => boolean): string | false =>
    algorithms.some(chosen) && `${lead}: ${inOrder(algorithms).filter(chosen).map(nameOf).join('; ')}.`;
  return lines(
    'Qubits are those of the default circuit options.',
    `Proved bounds fail with probability at most ${algorithms[0].options.delta} each. ${SIMULATED}`,
    cutText(algorithms[0]),
    hardClauses > 0 && `The bounds do not promise to satisfy the ${plural(hardClauses, 'hard clause')}.`,
    algorithms.some(({ sizing }) => sizing === 'scan') && SCANNED,
    about('Not proved, and widened by a shift from tables that one pass does not have', ({ shift }) => shift !== null),
    about('Only the trivial bounds, which need no sketch', ({ clipped }) => clipped.lower && clipped.upper),
    about('The lower bound is the trivial one', ({ clipped }) => clipped.lower && !clipped.upper),
    about('The upper bound is the trivial one', ({ clipped }) => clipped.upper && !clipped.lower),
    about(
      `Sized for ${ratio}, and short of it since some of the declared weight is missing or empty`,
      ({ options, guaranteedRatio }) => (guaranteedRatio ?? 0) < Number(options.ratio),
    ),
    ratio !== undefined &&
      about(
        `Run at the default precision, since they cannot guarantee ${ratio}`,
        ({ options }) => options.ratio === undefined,
      ),
    ...skipped.map((each) => `Skipped ${nameOf(each)}: ${each.reason}`),
  );
}

export function describeComparison(result: Comparison, { ratio }: { readonly ratio?: number }): string {
  const { algorithms, weightScale } = result;
  const bounded = algorithms[0].cut ? 'maximum cut' : 'optimum';
  const rows = inOrder(algorithms).flatMap((each) => {
    const bounds = [shortRatio(each.guaranteedRatio), rangeText(each.cut ?? each, weightScale)];
    return withSpace([nameOf(each), ORIGINS[each.origin], ...bounds, each.proved ? 'yes' : 'no'], each);
  });
  return paragraphs(
    `Total weight ${exactWeight(result.totalWeight, weightScale)}`,
    table([
      ['algorithm', 'origin', 'guaranteed ratio', bounded, 'proved', 'qubits', 'classical bits', 'sized'],
      ...rows,
    ]),
    comparisonNotes(result, ratio),
    result.noAdvantage,
  );
}

export function describeHardPair({ variables, clauses, optima, algorithms }: HardPairComparison): string {
  const rows = inOrder(algorithms).flatMap(({ satisfiable, frustrated, separates }) => {
    const ranges = [rangeText(satisfiable), rangeText(frustrated)];
    const ratio = shortRatio(satisfiable.guaranteedRatio);
    return withSpace([nameOf(satisfiable), ratio, ...ranges, separates ? 'yes' : 'no'], satisfiable);
  });
  const runs = algorithms.map(({ satisfiable }) => satisfiable);
  const [quantum, baselines] = [runs.filter(({ layout }) => layout), runs.filter(({ layout }) => !layout)];
  const size = ({ qubits, classicalBits }: Space): bigint => qubits + classicalBits;
  const notes = [
    "Told apart: each formula's proved bounds leave out the optimum of the other.",
    SIMULATED,
    quantum.some(({ sizing }) => sizing === 'scan') && SCANNED,
    baselines.every((baseline) => quantum.every((each) => size(each) > 10n * size(baseline))) &&
      'At this size the quantum sketch is by far the largest. `count --break-even` gives the size from which it is smaller than the sampler, and what that figure leaves out.',
  ];
  return paragraphs(
    `Two formulas of ${whole(variables)} variables and ${whole(clauses)} clauses, with the same lengths, degrees and biases.\n` +
      `Their optima differ by a factor of ${(optima.frustrated / optima.satisfiable).toFixed(4)}.`,
    table([
      ['algorithm', 'guaranteed ratio', 'satisfiable', 'frustrated', 'told apart', 'qubits', 'classical bits', 'sized'],
      ['true optimum', '', whole(optima.satisfiable), whole(optima.frustrated)],
      ...rows,
    ]),
    lines(...notes),
  );
}
