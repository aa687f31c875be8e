import type { SketchCount } from '../../../resources/logical/sketch-count.js';
import { fromLog10, percent, plural } from '../../../support/figures.js';
import { type Content, markup, type Markup } from '../../markup.js';
import { wordsFor } from '../../text/count-words.js';
import { sizingText } from '../../text/estimate-words.js';
import type { Contents } from '../data/contents.js';
import type { Distribution } from '../data/distribution.js';
import { facts, figure, type Key, legend, nothing, paragraph, section } from '../elements.js';
import { DISTRIBUTION_COLOURS, distributionFigure } from '../figures/distribution.js';
import { brief, counted, typeset } from '../figures/plot.js';
import { NO_SKETCH } from './cost.js';

/** Five sigmas of a smaller count reach below 0, so that no hit at all would pass. */
const LEAST_HITS = 25;

function circuitTable(count: SketchCount | undefined): Content {
  if (!count) return nothing('For the gates of this large program, use `count --sketch`.');
  const onePass = count.onePassQubits === null ? null : counted(count.onePassQubits);
  const gates = facts({
    qubits: counted(count.qubits),
    statements: counted(count.statements),
    ANDs: counted(count.ands),
    'T count': counted(count.tCount),
    'arbitrary rotations': count.rotations > 0 && counted(count.rotations),
    'two-qubit gates': counted(count.twoQubit),
    depth: counted(count.depth),
    'Toffoli depth': counted(count.toffoliDepth),
    fidelity: typeset(fromLog10(count.log10Fidelity)),
  });
  return figure(
    gates,
    `Gates are counted in the program${count.rotations > 0 ? ', and the T count leaves the rotations out' : ''}. `,
    `The fidelity is the chance that no two-qubit gate fails, if each does with chance ${count.twoQubitError}. `,
    `The qubits are ${sizingText(count.sizing, onePass)}.`,
  );
}

function verdict({ agrees, sigmas, forbidden, hits, hitChance, shots }: Distribution): string {
  if (forbidden > 0)
    return `The shots disagree with the law: ${percent(forbidden / hits)} of the hits are ones that it rules out. `;
  if (!agrees) return `The shots disagree with the law by ${sigmas.toFixed(1)} sigmas. `;
  return hitChance * shots < LEAST_HITS
    ? 'That is too few to test the law. '
    : 'The shots pass a five-sigma test against the law. ';
}

function distributionPlot(distribution: Distribution, query: string): Markup {
  if (distribution.shots === 0) return nothing('Every shot of this sub-sketch was discarded.');
  if (distribution.hitChance === 0 && distribution.hits === 0) {
    return nothing('This sub-sketch can have no hit on this input, and no shot had one.');
  }
  const { blank } = distribution;
  if (blank && distribution.bins.every((bin) => bin.probability + bin.count === 0)) {
    return nothing(
      `No readout can give a sign on this input, and none did, so every output is 0. ${verdict(distribution)}`,
    );
  }
  const signed = distribution.bins.some((bin) => bin.sign < 0 && bin.probability + bin.count > 0);
  const size = distribution.bins[0].to;
  const keys: Key[] = [
    ['bar', DISTRIBUTION_COLOURS.plus, signed ? 'ideal law, sign +1' : 'ideal law'],
    ...(signed ? [['bar', DISTRIBUTION_COLOURS.minus, 'ideal law, sign −1 (downward)'] as const] : []),
    ['dot', DISTRIBUTION_COLOURS.shots, `${typeset(plural(distribution.shots, 'shot'))}, ${distribution.origin}`],
  ];
  return figure(
    [legend(keys), distributionFigure(distribution, query)],
    `The ideal law is computed in closed form. Shots were ${distribution.description}. `,
    `A shot has a hit with chance ${brief(distribution.hitChance)}; ${counted(distribution.hits)} did, against ${brief(distribution.hitChance * distribution.shots)} expected. `,
    blank &&
      `Of them, ${counted(blank.count)} had a readout with no sign and so the output 0, against ${brief(blank.probability * distribution.shots)} expected. Those are not drawn. `,
    verdict(distribution),
    size > 1 && `Each bar averages ${plural(size, query)}. `,
    'Whiskers are one standard error.',
  );
}

export function distributionSection({ distribution, circuit, cost }: Contents): Markup {
  const heading = 'The outcome law of one sub-sketch';
  if (!distribution) return section('law', heading, ['computed'], nothing(NO_SKETCH));
  const query = wordsFor(cost).query ?? 'query';
  const law = distribution.blank
    ? `Each clause that it scores has one measurement that may give a hit, and a readout follows the first. Its law has ${plural(distribution.queries, query)}: for each such clause, one for each pair of literals, with either sign, and one for any other result.`
    : `It makes ${plural(distribution.queries, query)}, each a measurement that may give a hit. Its law is the chance that the first hit comes at each, ${distribution.bins.some(({ sign }) => sign < 0) ? 'with either sign' : 'on an ideal machine'}.`;
  return section(
    'law',
    heading,
    ['computed', distribution.origin],
    paragraph(markup`<code>${distribution.id}</code> is of the kind ${distribution.kind}. ${law}`),
    distributionPlot(distribution, query),
    circuitTable(circuit),
  );
}
