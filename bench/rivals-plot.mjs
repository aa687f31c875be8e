// What bench/rivals.mjs measures, and its plot of space against n.
import * as Plot from '@observablehq/plot';
import { scoringFor } from '../dist/src/methods/input.js';
import { biasModel, samplingModel, samplingScoring } from '../dist/src/methods/baselines.js';
import { HALO, plot, powerOfTen, WIDTH } from '../dist/src/present/report/figures/plot.js';
import { COLOUR } from '../dist/src/present/palette.js';
import { Scaling } from '../dist/src/resources/scaling/break-even.js';

export const DENSITY = 4;
const RATIO = 0.7172;
const [LEFT, RIGHT, BOTTOM, TOP] = [3, 19, 3, 36];
const smooth = await samplingScoring('or');

/** `upTo` is the largest power of ten of clauses that is run. */
export const SERIES = [
  { name: 'bias, ratio 0.70', algorithm: 'bias', goal: { ratio: 0.7 }, upTo: 6 },
  { name: 'bias, ratio 0.66', algorithm: 'bias', goal: { ratio: 0.66 }, upTo: 8 },
  { name: `sampling, ratio ${RATIO}`, algorithm: 'sampling', goal: { ratio: RATIO }, upTo: 7 },
  { name: 'sampling, precision 0.05', algorithm: 'sampling', goal: { precision: 0.05, delta: 0.1 }, upTo: 8 },
].map((series) => {
  const goal = { delta: 0.01, ...series.goal };
  const bias = series.algorithm === 'bias';
  const model = bias ? biasModel('or', goal) : samplingModel(smooth, goal);
  const bitsAt = (variables) => model.bitsAt({ variables, clauses: DENSITY * variables });
  return { ...series, bitsAt, colour: bias ? COLOUR.green : goal.ratio ? COLOUR.orange : COLOUR.red };
});

async function quantum(name, colour, options) {
  const scaling = new Scaling(await scoringFor(options), DENSITY, options);
  return { name, colour, scaling, bitsAt: (n) => scaling.wholeSpace(n) };
}

/** Both axes hold exponents of ten. */
export async function spacePlot(runs) {
  const phase = await quantum(`quantum, phase, ratio ${RATIO}`, COLOUR.blue, { layout: 'phase', ratio: RATIO });
  const lines = [
    await quantum('quantum, paper, no ratio proved', COLOUR.purple, { layout: 'paper' }),
    await quantum('quantum, shared, no ratio proved', COLOUR.sky, { layout: 'shared' }),
    { name: 'counters for every variable', colour: COLOUR.muted, bitsAt: (n) => phase.scaling.counterBits(n) },
    { ...phase, nudge: 6 },
    await quantum(`quantum, coherent, ratio ${RATIO}`, COLOUR.ink, { layout: 'coherent', ratio: RATIO }),
    ...SERIES,
  ];
  // Each point doubles n, so all lie alike on the teeth of a sawtooth.
  const sizes = Array.from({ length: 54 }, (_, i) => 2 ** (i + 10));
  const marks = lines.flatMap(({ name, colour, bitsAt, nudge = 0 }) => {
    const points = sizes.map((n) => [Math.log10(n), Math.log10(bitsAt(n))]);
    const measured = (runs[name] ?? []).map((run) => [run.clauses / DENSITY, run.classicalBits].map(Math.log10));
    return [
      Plot.line(points, { stroke: colour, strokeWidth: 2, strokeDasharray: '6 3' }),
      Plot.dot(measured, { fill: colour, stroke: COLOUR.ink, strokeWidth: 1, r: 4 }),
      Plot.text([points.at(-1)], { text: () => name, textAnchor: 'start', dx: 8, dy: nudge, fill: COLOUR.ink }),
    ];
  });
  const key = { textAnchor: 'start', dx: 10, fill: COLOUR.ink, ...HALO };
  const axis = { tickFormat: powerOfTen, grid: true, labelAnchor: 'center', labelArrow: 'none' };
  const every = (step, from, to) => Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);
  const layouts = plot('Space against the number of variables, for every algorithm', () => ({
    height: 680,
    marginLeft: 70,
    marginRight: 250,
    marginTop: 16,
    marginBottom: 50,
    x: { ...axis, domain: [LEFT, RIGHT], ticks: every(2, LEFT, RIGHT), label: `variables n, with m = ${DENSITY}n` },
    y: { ...axis, domain: [BOTTOM, TOP], ticks: every(3, BOTTOM, TOP), label: 'qubits and bits', labelOffset: 64 },
    marks: [
      ...marks,
      Plot.dot([[3.9, 22.6]], { fill: COLOUR.muted, stroke: COLOUR.ink, strokeWidth: 1, r: 4 }),
      Plot.text([[4.2, 22.6]], { ...key, text: () => 'measured: the bits that a run held' }),
      Plot.ruleY([21.3], { x1: 3.6, x2: 4.2, stroke: COLOUR.muted, strokeWidth: 2, strokeDasharray: '6 3' }),
      Plot.text([[4.2, 21.3]], { ...key, text: () => 'modelled, in one pass' }),
    ],
  }));
  // The first is the wide one.
  const [svg] = /<svg.*?<\/svg>/s.exec(layouts.text);
  const background = `<rect width="${WIDTH}" height="100%" fill="#fff"/>`;
  return `${svg.replace(/^<svg([^>]*)>/, `<svg xmlns="http://www.w3.org/2000/svg"$1>${background}`)}\n`;
}
