/** What the circuits measure: a snapshot under the paper's method, and a rule's pair term in the smooth layouts. */
import { arcsOf } from '../../../certificate/index.js';
import { decimal, plural } from '../../../support/figures.js';
import { type Content, markup, type Markup } from '../../markup.js';
import type { Contents } from '../data/contents.js';
import { problemOf } from '../data/problem.js';
import type { RuleFacts } from '../data/rule.js';
import { facts, figure, folded, type Key, legend, nothing, panels, paragraph, section, table } from '../elements.js';
import { brief, weight } from '../figures/plot.js';
import { curveFigure, missFigure, RULE_COLOURS } from '../figures/rule.js';
import { snapshotFigure } from '../figures/snapshot.js';
import { display, math } from '../math.js';

/** A longer table of terms is folded. */
const SHOWN_TERMS = 4;

export function snapshotSection({ heat, summary }: Contents): Markup | undefined {
  if (!heat) return undefined;
  const bins = heat.edges.length - 1;
  const lead = [
    'The circuits estimate this table, and the certificate scores it. It holds the weight of literals, and of pairs of literals in one clause, by sign and by the final bias of the variable.',
    summary.graph && ' These are weights of the clauses that stand for the edges, and not of cuts.',
  ];
  const body =
    heat.singles.length === 0
      ? nothing('The formula has no clause of a length that the certificate scores.')
      : [
          paragraph(lead),
          figure(
            snapshotFigure(heat),
            'Each frame runs from a bias of −1 to 1. ',
            bins < heat.buckets
              ? `The certificate's ${heat.buckets} buckets of bias are merged into ${bins}, `
              : `The certificate has ${bins} buckets of bias, `,
            'drawn equally wide. A grey cell has no weight. The first of a pair has the lower-numbered variable.',
          ),
        ];
  return section('snapshot', 'The snapshot', ['computed'], body);
}

function termsTable({ rule: { terms, fed } }: RuleFacts): Markup {
  const rows = terms.map(({ weight: size, damping, frequency }, j) => [
    `term ${j}, ${j < fed ? 'fed' : 'preloaded'}`,
    ...[size, damping, frequency].map(brief),
  ]);
  const whole = table(['', 'weight w', 'damping λ', 'frequency θ'], rows);
  return terms.length > SHOWN_TERMS ? folded(`The rule's ${terms.length} terms`, whole) : whole;
}

function ruleBody(rule: RuleFacts): Content {
  const keys: Key[] = [
    ['line', RULE_COLOURS.curve, 'the curve'],
    ['dot', RULE_COLOURS.rule, "the rule, at this input's variables"],
    ['dashed', RULE_COLOURS.bound, 'proved bound on its error'],
  ];
  return [
    paragraph(
      `A circuit can hold an exponential of these counts as an amplitude. So a rule of ${plural(rule.rule.terms.length, 'term')} stands in for the curve:`,
    ),
    display('x ~ sum_j w_j exp(-lambda_j D) sin(theta_j B)'),
    figure(
      [legend(keys), panels([curveFigure(rule), missFigure(rule)])],
      `The rule is proved to be within ${brief(rule.rule.error)} of the curve, and the margin allows for that. On this input it is ${rule.largestMiss === 0 ? 'exact' : `at most ${brief(rule.largestMiss)} away`}.`,
    ),
    rule.rule.taper
      ? paragraph(
          markup`At a literal, each term is then tapered by ${math(`1 - exp(-lambda_j S / ${decimal(rule.rule.taper, 12)})`)}, where ${math('S')} is the degree from that clause on. The figure leaves this out, and the margin allows for it too.`,
        )
      : undefined,
    termsTable(rule),
  ];
}

export function ruleSection({ rule, summary }: Contents): Markup | undefined {
  if (!rule) return undefined;
  const { curve, parts } = rule;
  const arcs = arcsOf(curve).map(
    ({ height, slope, falls }, at) =>
      `${falls ? '- ' : at > 0 ? '+ ' : ''}${decimal(height, 6)} atan {${decimal(slope, 6)} B} over D`,
  );
  const constant = parts.constant - problemOf(summary).offset;
  const needed = rule.points.length > 0 && rule.rule.terms.length > 0;
  return section(
    'rule',
    'The rounding curve and its rule',
    ['computed'],
    paragraph(
      markup`The score imagines each variable set to true with chance ${math('1 / 2 + x')}. Its degree ${math('D')} is a weighted count of its literals, and ${math('B')} is the positive ones less the negative ones:`,
    ),
    display(`x = ${arcs.join(' ')}`),
    paragraph(
      markup`The exact score has three parts. Only the pair term, which multiplies the ${math('x')} of two variables, takes qubits.`,
    ),
    facts({
      'constants, by counters': weight(constant),
      'single variables, by samples': weight(parts.endpoints),
      'pair term, by circuits': weight(parts.pairs),
      'exact score': weight(constant + parts.endpoints + parts.pairs),
    }),
    needed ? ruleBody(rule) : nothing('This input has no pair term, so it needs no rule.'),
  );
}
