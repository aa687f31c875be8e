import * as Plot from '@observablehq/plot';
import { ROUND_OFF } from '../../estimate/frame.js';
import type { Estimate } from '../../estimate/result.js';
import { rangeText } from '../../estimate/words.js';
import type { Markup } from '../markup.js';
import { COLOUR } from '../palette.js';
import { brief, HALO, plot, weight } from './plot.js';

/** The error to two figures, and the score to the same place. */
export function scoreText({ score, standardError }: Estimate): string {
  if (standardError === 0) return weight(score);
  const places = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(standardError))));
  const digits = { minimumFractionDigits: places, maximumFractionDigits: places };
  return `${score.toLocaleString('en-US', digits).replace('-', '−')} ± ${standardError.toLocaleString('en-US', digits)}`;
}

/** The bounds and the score, on the weights from somewhat below them up to the total. */
export function estimateFigure(estimate: Estimate): Markup {
  const { score, lower, upper, standardError, totalWeight, computed } = estimate;
  const rows = [
    { name: 'optimum lies in', from: lower, to: upper, text: rangeText(estimate, estimate.weightScale) },
    {
      name: 'score',
      from: score - standardError,
      to: score + standardError,
      at: score,
      text: scoreText(estimate),
    },
    {
      name: 'rounding value (computed)',
      from: computed.roundingValue,
      to: computed.roundingValue,
      at: computed.roundingValue,
      text: weight(computed.roundingValue),
    },
  ];
  const [interval, sampled, classical] = rows;
  const most = Math.max(totalWeight, sampled.to);
  const lowest = Math.min(...rows.map((row) => row.from));
  const least = Math.max(Math.min(0, lowest), lowest - Math.max(1.2 * (most - lowest), 0.02 * most));
  const onLeft = (row: (typeof rows)[number]): boolean => row.from - least > most - row.to;
  const values = { y: 'name', text: 'text', fill: COLOUR.ink, fontWeight: 600, ...HALO };
  return plot('The bounds on the optimum, the score and the rounding value', {
    height: 190,
    marginLeft: 190,
    marginRight: 30,
    marginTop: 24,
    marginBottom: 44,
    x: {
      domain: [least, most],
      label: 'satisfied weight',
      labelAnchor: 'center',
      labelArrow: 'none',
      grid: true,
      ticks: 6,
      tickFormat: totalWeight < 1e7 ? weight : brief,
    },
    y: { domain: rows.map((row) => row.name), label: null, tickSize: 0, padding: 0.45 },
    marks: [
      Plot.barX([interval], { x1: 'from', x2: 'to', y: 'name', fill: COLOUR.sky, stroke: COLOUR.blue }),
      Plot.ruleY([sampled], { x1: 'from', x2: 'to', y: 'name', stroke: COLOUR.blue, strokeWidth: 2 }),
      Plot.dot([sampled], { x: 'at', y: 'name', fill: COLOUR.blue, r: 5 }),
      Plot.dot([classical], { x: 'at', y: 'name', fill: COLOUR.muted, symbol: 'diamond2', r: 5 }),
      Plot.ruleX([totalWeight], { strokeDasharray: '4 3', stroke: COLOUR.muted }),
      Plot.text([totalWeight], {
        x: Plot.identity,
        text: () => 'total weight',
        frameAnchor: 'top',
        dy: -16,
        fill: COLOUR.muted,
      }),
      Plot.text(rows.filter(onLeft), { ...values, x: 'from', textAnchor: 'end', dx: -12 }),
      Plot.text(
        rows.filter((row) => !onLeft(row)),
        { ...values, x: 'to', textAnchor: 'start', dx: 12 },
      ),
    ],
  });
}

/** The five terms that lead from the rounding value to the score. */
export function errorFigure({ computed, totalWeight }: Estimate): Markup {
  const names = ['rounding', 'pseudosnapshot', 'impersonation', 'overflow', 'sampling'] as const;
  const rows = names.map((name) => {
    const share = computed.errors[name] / totalWeight;
    const percent = Math.abs(share) < ROUND_OFF ? 0 : 100 * share;
    const signed = (value: number): string => `${value > 0 ? '+' : ''}${brief(value)}`;
    return { name, percent, text: percent === 0 ? '0' : `${signed(computed.errors[name])} (${signed(percent)} %)` };
  });
  const reach = 2 * Math.max(...rows.map((row) => Math.abs(row.percent))) || 1;
  const values = { x: 'percent', y: 'name', text: 'text', fill: COLOUR.ink, ...HALO };
  return plot('The error of the score, by cause', {
    height: 210,
    marginLeft: 190,
    marginRight: 30,
    marginTop: 6,
    marginBottom: 44,
    x: {
      domain: [-reach, reach],
      label: 'change in the score (% of the total weight)',
      labelAnchor: 'center',
      labelArrow: 'none',
      grid: true,
      ticks: 6,
      tickFormat: brief,
    },
    y: { domain: names, label: null, tickSize: 0, padding: 0.35 },
    marks: [
      Plot.barX(rows, {
        x: 'percent',
        y: 'name',
        fill: (row) => (row.name === 'sampling' ? COLOUR.blue : COLOUR.muted),
      }),
      Plot.ruleX([0]),
      Plot.text(
        rows.filter((row) => row.percent < 0),
        { ...values, textAnchor: 'end', dx: -8 },
      ),
      Plot.text(
        rows.filter((row) => row.percent >= 0),
        { ...values, textAnchor: 'start', dx: 8 },
      ),
    ],
  });
}
