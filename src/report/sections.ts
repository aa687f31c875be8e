/** The page's figures, each with the words that it needs. */
import {
  boundsNotes,
  checkNotes,
  headline,
  rangeText,
  shiftText,
  sizingText,
  spreadText,
  statusOf,
} from '../estimate/words.js';
import { figuresUp, fromLog10, percent } from '../resources/figures.js';
import type { SketchCount, Totals } from '../resources/index.js';
import type { Contents } from './contents.js';
import { otherLayout } from './curves.js';
import { figure, type Key, legend, list, nothing, section, table } from './elements.js';
import { COST_MEASURES, costFigure, CURVE_COLOURS, scalingFigure } from './figures/cost.js';
import { errorFigure, estimateFigure } from './figures/estimate.js';
import { LAW_COLOURS, lawFigure } from './figures/law.js';
import { brief, typeset } from './figures/plot.js';
import { snapshotFigure } from './figures/snapshot.js';
import { type Law, originOf } from './law.js';
import { type Content, type Markup, markup } from './markup.js';

const NO_WEIGHT = 'The formula has no clause, so the optimum is 0 and there is nothing to estimate.';
const NOT_SCORED = 'The formula has no clause of a length that the certificate scores.';
const NO_SKETCH = 'No clause of this formula needs a sub-sketch.';

export function estimateSection({ estimate }: Contents): Markup {
  const { cut, hardClauses, normalLimitError, failed } = estimate;
  const [spread, shift] = [spreadText(estimate), shiftText(estimate)];
  const caption = [
    `Shots were ${estimate.description}`,
    normalLimitError !== undefined && ` (Berry–Esseen bound ${brief(normalLimitError)})`,
    `. The score is shown with its standard error from ${estimate.errorCovers}. `,
    spread !== undefined && `The ${spread}. `,
    `Less a margin for sampling, the score is a lower bound on the optimum; `,
    `with the margin added and divided by the ratio ${estimate.ratio}, an upper one. `,
    'The rounding value is the expected weight that the random assignment satisfies; the bounds do not use it.',
    cut && ` The maximum cut has a weight of ${rangeText(cut, estimate.weightScale)}.`,
    hardClauses > 0 && ` The bounds do not promise to satisfy the ${brief(hardClauses)} hard clauses.`,
  ];
  const notes = [
    ...checkNotes(estimate),
    ...boundsNotes(estimate),
    ...(shift !== undefined && !failed ? [`The shift is ${shift}.`] : []),
  ];
  const { lead, items } = statusOf(estimate);
  const first = headline(estimate);
  const body = [
    first !== undefined && markup`<p><b>${first}</b></p>`,
    !failed && figure(estimateFigure(estimate), caption),
    notes.length > 0 && markup`<p class="note">${notes.join(' ')}</p>`,
    items.length > 0 ? list(lead, items) : markup`<p class="note"><b>${lead}</b></p>`,
  ];
  const shown = estimate.totalWeight === 0 ? nothing(NO_WEIGHT) : body;
  return section('estimate', 'The estimate and its bounds', [originOf(estimate.method)], shown);
}

export function errorSection({ estimate }: Contents): Markup {
  const caption = markup`The rounding value plus these five terms is the score of the median trial.
<b>Rounding:</b> the certificate's score of the snapshot stands in for the rounding value.
<b>Pseudosnapshot:</b> biases come from sampled prefixes and are smoothed.
<b>Impersonation:</b> an endpoint answers for a degree scale that is not its own.
<b>Overflow:</b> a sampled count passes kappa.
These four are computed from tables that the streaming algorithm does not have.
<b>Sampling:</b> the shots differ from their mean.`;
  const body = estimate.totalWeight === 0 ? nothing(NO_WEIGHT) : figure(errorFigure(estimate), caption);
  return section('error', 'Where the error comes from', ['computed', originOf(estimate.method)], body);
}

function binning(bins: number, buckets: number): string {
  if (buckets === 0) return `The certificate rounds by a smooth curve, so biases are put in ${bins} bins, `;
  return bins < buckets
    ? `The certificate's ${buckets} buckets are merged into ${bins}, `
    : `The certificate has ${bins} buckets, `;
}

export function snapshotSection({ heat }: Contents): Markup {
  const bins = heat.edges.length - 1;
  const caption = [
    'What the registers estimate: the weight of literals, and of pairs of literals in one clause, by sign and by the final bias of the variable, from −1 to 1. The first of a pair has the lower-numbered variable. ',
    binning(bins, heat.buckets),
    'drawn equally wide. Grey is 0.',
  ];
  const body = heat.singles.length === 0 ? nothing(NOT_SCORED) : figure(snapshotFigure(heat), caption);
  return section('snapshot', 'The snapshot', ['computed'], body);
}

export function costSection({ cost }: Contents): Markup {
  const sums = (row: Totals): string[] =>
    [row.subSketches, row.registers, row.totalQubits, row.measuredBits, row.workingBits].map(brief);
  const rows = cost.kinds.map((row) => [
    row.kind,
    ...sums(row),
    String(row.qubits),
    typeset(figuresUp(row.atMostPerCircuit.ands)),
  ]);
  const head = [
    'kind',
    'circuits',
    'registers',
    'qubits',
    'measured bits',
    'working bits',
    'qubits each',
    'ANDs each, at most',
  ];
  const caption = [
    'A register is one copy of a circuit, and all run side by side in the one pass. Qubits include ancillas. ',
    cost.worstCase
      ? 'The plan is sized in one pass, from n and m alone, so it has enough copies for any formula of this size.'
      : 'The plan is sized by a scan of this formula, so this is no streaming cost.',
    cost.onePassQubits !== null && ` In one pass it takes ${brief(cost.onePassQubits)} qubits.`,
    cost.caveat !== null && ` ${cost.caveat}`,
  ];
  const keys = COST_MEASURES.map(({ colour, name }): Key => ['dot', colour, name]);
  const body =
    cost.kinds.length === 0
      ? nothing(NO_SKETCH)
      : figure([legend(keys), costFigure(cost), table(head, [...rows, ['total', ...sums(cost), '', '']])], caption);
  return section('cost', 'Cost by kind of sub-sketch', ['computed'], body);
}

function circuitTable(count: SketchCount): Markup {
  const { qubits, statements, ands, tCount, twoQubit, depth, toffoliDepth } = count;
  return table(
    [
      'qubits',
      'statements',
      'ANDs',
      'T count',
      'two-qubit gates',
      'depth',
      'Toffoli depth',
      `fidelity at ${count.twoQubitError}`,
    ],
    [
      [
        ...[qubits, statements, ands, tCount, twoQubit, depth, toffoliDepth].map(brief),
        typeset(fromLog10(count.log10Fidelity)),
      ],
    ],
  );
}

/** Five sigmas of a smaller count reach below 0, so that no hit at all would pass. */
const LEAST_HITS = 25;

function verdict({ agrees, sigmas, forbidden, hits, hitChance, shots }: Law): string {
  if (forbidden > 0)
    return `The shots disagree with the law: ${percent(forbidden / hits)} of the hits are ones that it rules out. `;
  if (!agrees) return `The shots disagree with the law by ${sigmas.toFixed(1)} sigmas. `;
  return hitChance * shots < LEAST_HITS
    ? 'That is too few to test the law. '
    : 'The shots pass a five-sigma test against the law. ';
}

function lawBody(law: Law, circuit: SketchCount | undefined): Content {
  const signed = law.bins.some((bin) => bin.sign < 0 && bin.chance + bin.count > 0);
  const size = law.bins.length > 0 ? law.bins[0].to : 0;
  const keys: Key[] = [
    ['bar', LAW_COLOURS.plus, signed ? 'ideal law, sign +1' : 'ideal law'],
    ...(signed ? [['bar', LAW_COLOURS.minus, 'ideal law, sign −1 (downward)'] as const] : []),
    ['dot', LAW_COLOURS.shots, `${brief(law.shots)} shots, ${law.origin}`],
  ];
  const caption = [
    `The ideal law is computed in closed form. Shots were ${law.description}. `,
    `A shot has a hit with chance ${brief(law.hitChance)}; ${brief(law.hits)} did, against ${brief(law.hitChance * law.shots)} expected. `,
    verdict(law),
    size > 1 && `Each bar averages ${brief(size)} queries. `,
    'Whiskers are one standard error. ',
    circuit
      ? `Gates are counted in the program, and the fidelity is the chance that no two-qubit gate fails. Its qubits are ${sizingText(circuit.sizing, circuit.onePassQubits?.toString())}.`
      : 'For the gates of this large program, use `count --sketch`.',
  ];
  const counts = circuit && circuitTable(circuit);
  return [
    markup`<p><code>${law.id}</code> <span class="quiet">(${law.kind}, ${brief(law.queries)} queries)</span></p>`,
    law.hitChance === 0 && law.hits === 0
      ? [nothing('This sub-sketch can have no hit on this formula, and no shot had one.'), counts]
      : figure([legend(keys), lawFigure(law), counts], caption),
  ];
}

export function lawSection({ law, circuit }: Contents): Markup {
  const heading = 'The outcome law of one sub-sketch';
  if (!law) return section('law', heading, ['computed'], nothing(NO_SKETCH));
  return section('law', heading, ['computed', law.origin], lawBody(law, circuit));
}

export function scalingSection({ cost, curves }: Contents): Markup {
  const { breakEven, proof, options } = cost;
  const keys: Key[] = [
    ['line', CURVE_COLOURS.sketch, `qubits, ${options.layout} layout`],
    ['dashed', CURVE_COLOURS.otherLayout, `qubits, ${otherLayout(options.layout)} layout`],
    ['line', CURVE_COLOURS.counters, 'counters for every variable'],
    ['line', CURVE_COLOURS.squareRoot, '√n bits'],
  ];
  const caption = [
    `The whole sketch has fewer qubits than the counters have bits from n = ${brief(breakEven.counters.variables)} on, `,
    `and fewer than √n from n = ${brief(breakEven.squareRoot.variables)} on, at ${options.ratio === undefined ? `a precision of ${options.precision}` : `a ratio of ${options.ratio}`} and a delta of ${options.delta}. `,
    'The curves are sized in one pass, for the worst unweighted formula of each size',
    cost.worstCase ? '.' : '; the star is the plan for this one, which a scan has fitted to it.',
  ];
  const theorem = `With the proof's own constants for eps = ${proof.eps}, a formula of this size takes ${brief(proof.totalQubits)} qubits in one pass, against ${brief(cost.totalQubits)} here, ${sizingText(options.sizing)}. That assumes:`;
  return section(
    'scaling',
    'Scaling and the break-even',
    ['computed'],
    [
      figure([legend(keys), scalingFigure(cost, curves)], caption),
      list('The curves assume:', breakEven.assumptions),
      proof.totalQubits > 0n && list(theorem, proof.assumptions),
    ],
  );
}
