/** What a reader who has not seen the paper needs for the rest of the page. */
import type { Markup } from '../../markup.js';
import { wordsFor } from '../../text/count-words.js';
import type { Contents } from '../data/contents.js';
import { problemOf } from '../data/problem.js';
import { definitions, paragraph, section } from '../elements.js';
import { methodFor } from '../../../methods/index.js';

const WORDS = {
  'Sub-sketch': 'one circuit, made as the input goes by.',
  'Copy, shot': 'one run of a sub-sketch. In a stream, all copies run side by side.',
  Hit: 'a measurement that picks one variable or two. A copy turns its first hit into an output.',
  Score: 'what the mean outputs add up to, with a part that needs no qubit.',
  Certificate: 'a proof that the exact score lies between the best weight and a fixed share of it, the ratio.',
  Bias: 'how one-sided a variable is, from −1 (always negated) to 1 (never negated).',
  Plan: 'the sub-sketches and their copies. It is sized in one pass, for any input of the size, or fitted to this one by a scan beforehand.',
  Labels:
    '“computed” takes no shots; “sampled natively” draws them from a circuit’s exact law, with no gates; “run from circuits” runs the gates; “decoded” reads results from elsewhere.',
};

const GUARDED_HIT =
  'a measurement that picks a clause. After its first hit a copy waits for the end of the input, and a readout gives its output.';

function graphNote({ summary: { graph, problem } }: Contents): string | undefined {
  if (!graph) return undefined;
  const reading = problem === 'and' ? 'an AND of two literals' : 'two clauses';
  return ` It reads a vertex as a variable and an edge as ${reading}. Scores and bounds here are weights of cuts.`;
}

export function guideSection(contents: Contents): Markup {
  const { optimum, meaning, item } = problemOf(contents.summary);
  const { layout } = contents.cost.options;
  const { oneProgram, guarded } = methodFor({ layout });
  return section(
    'guide',
    'How to read this page',
    [],
    paragraph(
      `The ${optimum} is ${meaning}. A streaming algorithm bounds it from one look at each ${item}, without keeping the ${item}s. `,
      `This one keeps qubits instead, in many ${oneProgram ? 'copies of one small circuit' : 'small circuits'}.`,
      graphNote(contents),
    ),
    paragraph(
      `“The paper” is Wang and Yang's, on quantum streaming for Max-kSAT. A layout is a way to build the circuits. This page uses “${layout}”, which is ${wordsFor(contents.cost).credit}.`,
    ),
    definitions({ ...WORDS, ...(guarded && { Hit: GUARDED_HIT }) }),
  );
}
