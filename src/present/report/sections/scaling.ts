import { methodFor } from '../../../methods/index.js';
import { layoutsWith } from '../../../methods/layouts.js';
import { CLASSICAL_RATIOS } from '../../../resources/scaling/claims.js';
import { type Content, markup, type Markup } from '../../markup.js';
import { shortRatio, sizingText } from '../../text/estimate-words.js';
import type { Contents } from '../data/contents.js';
import type { CurveName } from '../data/curves.js';
import { figure, type Key, legend, list, note, paragraph, section, table } from '../elements.js';
import { CURVES, type Marked, scalingFigure } from '../figures/cost.js';
import { brief } from '../figures/plot.js';
import { math, prose } from '../math.js';

const LEAD =
  'This is the space for n variables and m clauses. A break-even is the n from which the quantum sketch stays smaller than a classical one.';

function keysOf({ cost: { options }, curves }: Contents): Key[] {
  const names: Record<CurveName, string> = {
    sketch: `qubits, ${options.layout} layout`,
    whole: 'with its classical bits',
    otherLayout: `qubits, ${methodFor(options).sibling} layout`,
    counters: 'counters for every variable',
    sampling: 'classical sampling sketch',
    bias: 'classical bias sketch',
    squareRoot: '√n bits',
  };
  return (Object.keys(names) as CurveName[])
    .filter((name) => curves[name].length > 0)
    .map((name) => [CURVES[name].dashed ? 'dashed' : 'line', CURVES[name].colour, names[name]]);
}

function crossingsOf({ breakEven: { counters, sampling, squareRoot } }: Contents): (Marked & { row: string[] })[] {
  const against = [
    { ...counters, name: 'counters for every variable', classicalBits: 0n },
    ...(sampling ? [{ ...sampling, name: 'the sampling sketch' }] : []),
    { ...squareRoot, name: '√n bits', classicalBits: 0n },
  ];
  return against.map(({ name, variables, totalQubits, classicalBits, guaranteedRatio }, i) => ({
    letter: 'ABC'[i],
    variables,
    space: totalQubits + classicalBits,
    row: [
      `${'ABC'[i]}: ${name}`,
      brief(variables),
      brief(totalQubits),
      classicalBits > 0n ? brief(classicalBits) : 'left out',
      shortRatio(guaranteedRatio),
    ],
  }));
}

function proofList({ proof, cost }: Contents): Markup | undefined {
  if (!proof?.totalQubits) return undefined;
  const lead = markup`With the constants of the paper's proof for ${math(`eps = ${proof.eps}`)}, an input of this size takes ${brief(proof.totalQubits)} qubits in one pass, against ${brief(cost.totalQubits)} here, ${sizingText(cost.options.sizing)}. That assumes:`;
  return list(lead, proof.assumptions);
}

/** A job is planned to be cheap, so its page shows a break-even only where it is known to mean something. */
function noBreakEven({ breakEven: { guaranteedRatio }, summary, job }: Contents): string | undefined {
  const classical = CLASSICAL_RATIOS[summary.problem ?? 'or'];
  if (guaranteedRatio === null ? !job : guaranteedRatio > classical) return undefined;
  const guarantee = guaranteedRatio === null ? 'no ratio' : `a ratio of only ${shortRatio(guaranteedRatio)}`;
  return (
    `No break-even is shown. In one pass, the options of this ${job ? 'job' : 'page'} guarantee ${guarantee}, and a classical ` +
    `algorithm reaches ${classical.toFixed(4)} in logarithmic space. Being smaller than another sketch would be no advantage there.`
  );
}

function curvesFigure(contents: Contents, crossings: ReturnType<typeof crossingsOf>): Markup {
  const { cost } = contents;
  const { ratio, precision, delta } = cost.options;
  const bias = cost.rivals.bias?.guaranteedRatio;
  const head = ['smaller than', 'from n =', 'qubits there', 'classical bits there', 'guaranteed ratio'];
  const rows = crossings.map(({ row }) => row);
  return figure(
    [legend(keysOf(contents)), scalingFigure(contents, crossings), rows.length > 0 && table(head, rows)],
    `The curves are for ${ratio === undefined ? `a precision of ${precision}` : `a ratio of ${ratio}`} and a chance of failure of ${delta}. `,
    'They are sized in one pass, for the worst unweighted input of each size',
    cost.worstCase ? '. ' : '; the star is the plan for this one, which a scan has fitted to it. ',
    !!bias && `The bias sketch stays small, but guarantees a ratio of only ${shortRatio(bias)}.`,
  );
}

export function scalingSection(contents: Contents): Markup {
  const { breakEven, job } = contents;
  const none = noBreakEven(contents);
  const assumed = list('The curves assume:', breakEven.assumptions);
  const command = markup`<code>qsketch count FILE --layout ${layoutsWith('guaranteesRatio').at(-1)} --ratio R --break-even</code>`;
  const body: Content =
    none === undefined
      ? [
          paragraph(prose(LEAD)),
          curvesFigure(contents, crossingsOf(contents)),
          list('What these break-evens leave out:', breakEven.omissions),
          assumed,
          breakEven.sampling && list('Against the sampling sketch:', breakEven.sampling.assumptions),
        ]
      : [
          paragraph(none),
          note(markup`For a ratio R above that, see ${command}.`),
          !job && [curvesFigure(contents, []), assumed],
        ];
  return section('scaling', 'Scaling and the break-even', ['computed'], body, proofList(contents));
}
